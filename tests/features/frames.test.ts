import { expect, test } from 'vitest'
import { carriedFrame, frameOn, normalOf } from '../../src/geometry/planar.ts'
import { aboutAxis, rotate, turnBetween } from '../../src/geometry/rotation.ts'
import { angleBetween, negate, norm, X_AXIS, Y_AXIS, Z_AXIS } from '../../src/geometry/vector.ts'
import { cylinderVolume, near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { block, holds, play } from '../support/script.ts'
import { circle, draw, extrude, set, sketch } from '../support/sketching.ts'

test('a frame turns by as much as its plane does, and no more', () =>
  forAll(300, (random) => {
    const normal = random.pick([Z_AXIS, negate(Z_AXIS), X_AXIS, random.direction()])
    const seat = frameOn(random.within(100), normal)
    const turned = rotate(random.rotation(10 ** random.between(-8, 0.49)), normal)
    const frame = carriedFrame(seat, random.within(100), turned)
    expect(normalOf(frame)).toEqual(near(turned, 1e-9))
    expect(norm(turnBetween(seat.rotation, frame.rotation))).toBeCloseTo(angleBetween(normal, turned), 9)
  }))

test.each([
  [20, [30, 0, 10]],
  [20, [-30, 0, 10]],
  [20, [0, 20, 10]],
  [20, [0, -20, 10]],
  [0, [30, 0, 10]],
  [0, [0, -20, 10]],
])(
  'a hole and a pocket at z = %d stay near their places as the face leans from %j, and come back',
  async (z, neutral) => {
    const { editor, part } = await play([
      block('part', [60, 40, 20]),
      { do: 'draft', id: 'lean', part: 'part', faces: [[0, 0, z]], neutral: { face: neutral }, angle: 0 },
      { do: 'hole', part: 'part', at: [15, 5, z], diameter: 6, depth: 4 },
      circle('ring', 2, [-12, 8], { face: [0, 0, z] }),
      extrude('pocket', 'ring', { depth: 4, mode: 'subtract' }),
    ])
    const floors = () =>
      editor.state.model.system.instances
        .get('part')
        .body.elements.filter(({ id }) => /^(hole-1\/floor|pocket\/(start|end))$/.test(id))
        .map(({ origin }) => origin)
    const level = floors()
    expect(level).toHaveLength(2)
    for (const angle of [0.01, -1, 1]) {
      await play([set('lean', { angle }), holds({ faults: 0 })], editor)
      expect(floors()).toEqual(level.map(([x, y]) => near([x, y, null], 0.5)))
    }
    await play(
      [set('lean', { angle: 0 }), holds({ part: 'part', centroid: part('part').centroid, within: 1e-9 })],
      editor,
    )
  },
)

test.each([
  ['x', X_AXIS, [0, 30, 10, 40]],
  ['y', Y_AXIS, [30, 0, 40, 10]],
] as const)('a hole in the end of a ring about %s goes round with it', async (name, about, [x0, y0, x1, y1]) => {
  const spot = (degrees) => rotate(aboutAxis(about, (degrees * Math.PI) / 180), [x0 + 3, y0 + 6, 0])
  const { editor } = await play([
    sketch('s'),
    draw('s', 'rectangle', [
      [x0, y0],
      [x1, y1],
    ]),
    { do: 'revolve', id: 'ring', sketch: 's', axis: name, angle: 90 },
    { do: 'hole', id: 'bore', part: 'part', at: spot(90), diameter: 2, depth: 1 },
  ])
  for (const angle of [270, 180, 30, 300]) {
    await play(
      [
        set('ring', { angle }),
        holds({ part: 'part', volume: (3500 * angle * Math.PI) / 180 - cylinderVolume(1, 1), faults: 0 }),
      ],
      editor,
    )
    const { elements } = editor.state.model.system.instances.get('part').body
    expect(elements.find(({ id }) => id === 'bore/wall|ring/end@edge').origin).toEqual(near(spot(angle)))
  }
})

test('a row keeps its way along an edge that turns past 45°', async () => {
  const { editor } = await play([
    { do: 'add', id: 'part', shape: 'wedge', size: [60, 20, 50] },
    { do: 'hole', id: 'hole', part: 'part', at: [-15, -10, 15], diameter: 4 },
    { do: 'linear-pattern', part: 'part', features: ['hole'], along: { edge: [0, -10, 25] }, count: 2, spacing: 10 },
  ])
  const copyAt = async (height) => {
    await play([set('part', { height }), holds({ faults: 0 })], editor)
    const { elements } = editor.state.model.system.instances.get('part').body
    return elements.find(({ id, type }) => type === 'cylinder' && id.includes('pattern')).origin
  }
  expect(await copyAt(45)).toEqual(near([-7, 0, 9]))
  expect(await copyAt(80)).toEqual(near([-9, 0, 7]))
})
