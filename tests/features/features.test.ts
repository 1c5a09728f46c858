import { describe, expect, test } from 'vitest'
import { isFace } from '../../src/geometry/element.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { block, cylinder, drop, grasp, holds, move, play, subtract, wait } from '../support/script.ts'
import { hasShared, samplePath } from '../support/shared.ts'
import { circle, draw, extrude, rectangle, SLAB, SLAB_VOLUME, sketch } from '../support/sketching.ts'

const { PI, tan } = Math
const TOP = { face: [0, 0, 20] }
const on = (name, fields) => ({ do: name, part: 'part', ...fields })
const frustum = (a, b, height) => (height * (a + Math.sqrt(a * b) + b)) / 3
const PIN_HOLE = on('hole', { id: 'pin', at: [20, 10, 20], diameter: 4 })
const lean = 20 * tan((10 * PI) / 180)

describe('each feature gives the volume of geometry, a valid solid, and a name for every face', () => {
  test.each([
    [
      'a boss',
      [SLAB, circle('s', 5, [0, 0], TOP), extrude('e', 's', { depth: 7 })],
      SLAB_VOLUME + cylinderVolume(5, 7),
    ],
    [
      'a pocket',
      [SLAB, circle('s', 5, [0, 0], TOP), extrude('e', 's', { depth: 7, mode: 'subtract' })],
      SLAB_VOLUME - cylinderVolume(5, 7),
    ],
    [
      'a cut through all',
      [SLAB, circle('s', 5, [0, 10], { plane: 'YZ' }), extrude('e', 's', { extent: 'through', mode: 'subtract' })],
      SLAB_VOLUME - cylinderVolume(5, 60),
    ],
    [
      'an extrusion to a face',
      [SLAB, circle('s', 5, [0, 0], { offset: 32 }), extrude('e', 's', { to: [9, 9, 20] })],
      SLAB_VOLUME + cylinderVolume(5, 12),
    ],
    [
      'an extrusion to a slanted face',
      [
        { do: 'add', id: 'part', shape: 'wedge', size: [60, 40, 30] },
        circle('s', 5, [0, 0], { offset: 40 }),
        extrude('e', 's', { to: [0, 0, 15] }),
      ],
      36_000 + cylinderVolume(5, 25),
    ],
    [
      'a part revolution',
      [circle('s', 3, [20, 0], { plane: 'XZ' }), { do: 'revolve', sketch: 's', axis: 'y', angle: 90 }],
      9 * PI * 10 * PI,
    ],
    [
      'a full revolution',
      [
        sketch('s'),
        draw('s', 'rectangle', [
          [0, 5],
          [10, 8],
        ]),
        { do: 'revolve', sketch: 's', axis: 'x' },
      ],
      PI * (64 - 25) * 10,
    ],
    [
      'a tube swept round a bend',
      [
        circle('s', 4),
        draw('s', 'circle', [
          [0, 0],
          [3, 0],
        ]),
        sketch('p', 'part', { plane: 'XZ' }),
        draw('p', 'line', [
          [0, 0],
          [0, 30],
        ]),
        draw('p', 'arc', [
          [0, 30],
          [40, 30],
          [20, 50],
        ]),
        { do: 'sweep', sketch: 's', path: 'p' },
      ],
      7 * PI * (30 + 20 * PI),
    ],
    [
      'a bar swept round a mitred corner, part of the way',
      [
        rectangle('s', [4, 4]),
        sketch('p', 'part', { plane: 'XZ' }),
        draw('p', 'line', [
          [0, 0],
          [0, 30],
          [70, 30],
        ]),
        { do: 'sweep', sketch: 's', path: 'p', share: 50 },
      ],
      16 * 50,
    ],
    [
      'a loft',
      [rectangle('a', [40, 40]), rectangle('b', [10, 10], { offset: 30 }), { do: 'loft', sketches: ['a', 'b'] }],
      frustum(1600, 100, 30),
    ],
    ['a fillet', [SLAB, on('fillet', { edges: [[0, 20, 20]], radius: 5 })], SLAB_VOLUME - (1 - PI / 4) * 25 * 60],
    [
      "a chamfer of all a face's edges",
      [SLAB, on('chamfer', { faces: [[0, 0, 20]], distance: 2 })],
      SLAB_VOLUME - (2 * 200 - (4 * 8) / 3),
    ],
    ['a shell', [SLAB, on('shell', { faces: [[0, 0, 20]], thickness: 2 })], SLAB_VOLUME - 56 * 36 * 18],
    [
      'a draft',
      [SLAB, on('draft', { faces: [[30, 0, 9]], neutral: { face: [0, 0, 0] }, angle: 10 })],
      SLAB_VOLUME - (lean * 20 * 40) / 2,
    ],
    [
      'a blind tapped hole',
      [SLAB, on('hole', { at: [5, 5, 20], size: 'M6', tapped: true, depth: 12 })],
      SLAB_VOLUME - cylinderVolume(2.5, 12),
    ],
    [
      'a counterbore',
      [SLAB, on('hole', { at: [5, 5, 20], size: 'M6', style: 'counterbore' })],
      SLAB_VOLUME - cylinderVolume(5.5, 6.4) - cylinderVolume(3.3, 13.6),
    ],
    [
      'a countersink in a side',
      [SLAB, on('hole', { at: [30, 0, 10], size: 'M4', style: 'countersink' })],
      SLAB_VOLUME - frustum(PI * 4.7 ** 2, PI * 2.25 ** 2, 2.45) - cylinderVolume(2.25, 57.55),
    ],
    ['a pull', [SLAB, PIN_HOLE, on('push', { ...TOP, distance: 5 })], 60_000 - cylinderVolume(2, 25)],
    ['a push', [SLAB, on('push', { ...TOP, distance: -5 })], 36_000],
    [
      'a row',
      [
        SLAB,
        PIN_HOLE,
        on('linear-pattern', { features: ['pin'], along: { edge: [0, 20, 20] }, count: 5, spacing: -10 }),
      ],
      SLAB_VOLUME - 5 * cylinderVolume(2, 20),
    ],
    [
      'half a ring',
      [
        SLAB,
        on('hole', { id: 'pin', at: [12, 0, 20], diameter: 4 }),
        on('circular-pattern', { features: ['pin'], about: 'Z', count: 4, angle: 180 }),
      ],
      SLAB_VOLUME - 4 * cylinderVolume(2, 20),
    ],
    [
      'a mirrored Boolean',
      [
        SLAB,
        cylinder('drill', 3, 40, [20, 0, -5]),
        subtract('part', 'drill'),
        on('mirror', { features: ['drill'], plane: 'YZ' }),
      ],
      SLAB_VOLUME - 2 * cylinderVolume(3, 20),
    ],
    [
      'a mirrored solid',
      [SLAB, PIN_HOLE, on('mirror', { plane: { face: [30, 0, 9] } })],
      2 * (SLAB_VOLUME - cylinderVolume(2, 20)),
    ],
  ])('%s', async (_, steps, volume) => {
    const { report, editor } = await play(steps)
    expect(report).toMatchObject({ faults: [], parts: [{ valid: true }] })
    expect(report.parts[0].volume / volume).toBeCloseTo(1, 6)
    const faces = editor.state.model.system.instances.get('part')!.body.elements.filter(isFace)
    expect(faces.filter(({ id }) => id.includes('unnamed'))).toEqual([])
  })
})

test('a pulled face is still the same face to what stands on it', () =>
  play([
    SLAB,
    block('cube', [5, 5, 5], [0, 0, 40]),
    { do: 'constrain', kind: 'against', a: { part: 'cube', face: [0, 0, 0] }, b: { part: 'part', ...TOP } },
    on('push', { ...TOP, distance: 6 }),
    holds({ part: 'cube', at: [0, 0, 26], lost: 0 }),
  ]))

test('a handle sets its value by hand, as one undo step', async () => {
  const dragged = [SLAB, grasp('part', { feature: 'slab', handle: 'depth' }), move([4, -3, 12.1]), wait(900), drop]
  await play([
    dragged,
    holds({ part: 'part', volume: 60 * 40 * 32 }),
    { do: 'undo' },
    holds({ part: 'part', volume: SLAB_VOLUME }),
  ])
})

test('while a handle is dragged, the kernel previews the result and the document stays as it was', async () => {
  const { editor, document } = await play([
    SLAB,
    grasp('part', { feature: 'slab', handle: 'depth' }),
    move([0, 0, 10]),
    wait(900),
  ])
  editor.refreshPreview()
  await expect.poll(() => editor.state.preview?.system.instances.get('part')!.body.volume).toBeCloseTo(60 * 40 * 30)
  expect(editor.state.model.document).toBe(document)
})

test.each([
  [on('fillet', { edges: [[0, 20, 20]], radius: 25 }), /fillet of 25 mm does not fit/],
  [on('chamfer', { edges: [[0, 20, 20]], distance: 0 }), /greater than zero/],
  [on('shell', { faces: [[0, 0, 20]], thickness: 21 }), /Walls of 21 mm do not fit/],
  [on('hole', { at: [0, 0, 20], x: 200 }), /would cut nothing/],
  [on('linear-pattern', { along: 'X', count: 2.5, spacing: 5 }), /whole number/],
  [{ do: 'revolve', sketch: 'outline', axis: 'x' }, /crosses the axis/],
])('a feature that cannot be built is marked, and those after it still are: %#', async (step, reason) => {
  const { report, part } = await play([SLAB, { ...step, id: 'bad' }, PIN_HOLE])
  expect(report.faults).toEqual([{ id: 'bad', reason: expect.stringMatching(reason) }])
  expect(part('part').volume).toBeCloseTo(SLAB_VOLUME - cylinderVolume(2, 20), 5)
})

test.skipIf(!hasShared)('features work on an imported part (needs the sample files)', async () => {
  const part = 'plate-1'
  const before = await play([{ do: 'import', file: samplePath('as1-oc-214.step') }])
  const after = await play(
    [
      { do: 'hole', part, at: [90, 20, 20], diameter: 10 },
      { do: 'fillet', part, edges: [[90, 0, 20]], radius: 4 },
      { do: 'push', part, face: [90, 150, 10], distance: 5 },
    ],
    before.editor,
  )
  expect(after.report.faults).toEqual([])
  expect([after.part(part).volume - before.part(part).volume]).toEqual(
    near([5 * 180 * 20 - cylinderVolume(5, 20) - (1 - PI / 4) * 16 * 180], 0.05),
  )
})
