import { describe, expect, test } from 'vitest'
import { operationRecipe, recipeOf } from '../../src/model/recipe.ts'
import { cylinderVolume } from '../support/matchers.ts'
import { block, play } from '../support/script.ts'
import { hasShared, kernel, openSample } from '../support/shared.ts'
import { circle, draw, extrude, rectangle, set, sketch } from '../support/sketching.ts'
import { expectVolume, on } from '../support/volumes.ts'

const { PI } = Math
const BAR = block('part', [80, 24, 12])
const VOLUME = 80 * 24 * 12

test('a mirrored dome, which merging its faces would spoil, is whole', () =>
  expectVolume(
    [
      sketch('half', 'part', { plane: 'YZ', offset: 20 }),
      draw('half', 'line', [
        [0, 25],
        [0, 0],
        [25, 0],
      ]),
      draw('half', 'arc', [
        [25, 0],
        [0, 25],
        [15, 20],
      ]),
      extrude('run', 'half', { depth: -20 }),
      { do: 'revolve', sketch: 'half', axis: 'line-1', angle: 90 },
      on('mirror', { plane: 'XZ' }),
    ],
    cylinderVolume(25, 20) / 2 + (PI * 25 ** 3) / 3,
  ))

describe('through all', () => {
  const crossing = (16 * 3 ** 3) / 3

  test('goes through for each copy of a cut', () =>
    expectVolume(
      [
        BAR,
        circle('s', 3, [0, 6], { plane: 'XZ' }),
        extrude('bore', 's', { mode: 'subtract', extent: 'through' }),
        on('circular-pattern', { features: ['bore'], about: 'Z', count: 2, angle: 90 }),
      ],
      VOLUME - cylinderVolume(3, 104) + crossing,
    ))

  test('goes through for each copy of a hole, where the part has grown since', () =>
    expectVolume(
      [
        BAR,
        on('hole', { id: 'hole', at: [-30, 0, 12], diameter: 6 }),
        rectangle('s', [20, 20], { face: [0, 0, 0] }),
        extrude('foot', 's', { depth: 15 }),
        on('linear-pattern', { features: ['hole'], along: 'X', count: 3, spacing: 30 }),
      ],
      VOLUME + 6000 - cylinderVolume(3, 12 + 27 + 12),
    ))

  test('ends a boss flush, for each copy and after an edit', async () => {
    const steps = [
      BAR,
      circle('s', 3, [0, 12], { plane: 'XZ' }),
      extrude('bead', 's', { extent: 'through' }),
      on('circular-pattern', { features: ['bead'], about: 'Z', count: 2, angle: 90 }),
    ]
    await expectVolume(steps, VOLUME + (cylinderVolume(3, 104) - crossing) / 2)
    await expectVolume(
      [steps, set('part', { width: 24.3 })],
      80 * 24.3 * 12 + (cylinderVolume(3, 104.3) - crossing) / 2,
    )
  })

  test('ends a boss flush with the crown of a round part', () =>
    expectVolume(
      [
        { do: 'add', id: 'part', shape: 'sphere', radius: 10 },
        rectangle('s', [30, 30]),
        extrude('box', 's', { extent: 'through' }),
      ],
      30 * 30 * 20,
    ))

  test('is marked where a boss has nothing to go through', async () => {
    const { report } = await play([
      BAR,
      circle('s', 3, [0, 0], { face: [0, 0, 12] }),
      extrude('boss', 's', { extent: 'through' }),
    ])
    expect(report.faults).toEqual([{ id: 'boss', reason: expect.stringMatching(/nothing of the part that way/) }])
  })
})

test('a sweep that runs through itself is marked', async () => {
  const { report } = await play([
    circle('s', 2, [0, 0], { plane: 'YZ' }),
    sketch('path'),
    draw('path', 'line', [
      [0, 0],
      [30, 0],
      [30, 15],
      [15, 15],
      [15, -10],
    ]),
    { do: 'sweep', id: 'pipe', sketch: 's', path: 'path' },
  ])
  expect(report.faults).toEqual([{ id: 'pipe', reason: expect.stringMatching(/pass through itself near \(1\d/) }])
})

test('a draft past the apex of a pin is marked, with the angle at which it closes', async () => {
  const { report } = await play([
    { do: 'add', id: 'part', shape: 'cylinder', radius: 3, height: 30 },
    on('draft', { faces: [[3, 0, 10]], neutral: { face: [0, 0, 0] }, angle: 12 }),
  ])
  const [, most] = report.faults[0].reason.match(/close to a point.* ([\d.]+)°\.$/)
  expect(Number(most)).toBeLessThanOrEqual((Math.atan(0.1) * 180) / PI)
})

test.skipIf(!hasShared)('a feature leaves the shape before it as it was (needs the sample files)', async () => {
  const editor = await openSample('catia-body.step')
  const { document } = editor.state.model
  const [{ part }] = document.instances.values()
  const stock = recipeOf(document, part)
  for (const edge of ['f10|f7@edge', 'f12|f8@edge']) {
    const chamfer = { type: 'chamfer', name: 'bevel', edges: [edge], size: 0.3, follow: true }
    expect((await kernel.build(operationRecipe(chamfer, stock))).valid).toBe(true)
    expect((await kernel.measure(stock, [])).valid).toBe(true)
  }
})
