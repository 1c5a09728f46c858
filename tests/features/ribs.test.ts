import { expect, test } from 'vitest'
import { reasonFor } from '../support/marks.ts'
import { forAll } from '../support/properties.ts'
import { play } from '../support/script.ts'
import { circle, draw, extrude, rectangle, set, sketch } from '../support/sketching.ts'
import { expectVolume, on } from '../support/volumes.ts'

const { PI } = Math
const line = (id, points, plane = 'XZ') => [sketch(id, 'part', { plane }), draw(id, 'line', points)]
const rib = (options = {}) => ({ do: 'rib', id: 'rib', sketch: 'top', ...options })

/** An angle whose inner corner is at the origin, and whose legs end at 40. */
const angle = (plane = 'XZ') => [
  line(
    's',
    [
      [0, 0],
      [0, 40],
      [-5, 40],
      [-5, -5],
      [40, -5],
      [40, 0],
      [0, 0],
    ],
    plane,
  ),
  extrude('angle', 's', { depth: 40, extent: 'symmetric' }),
]
const ANGLE = 425 * 40

test('a line that stops short, or runs on, fills the corner with a drafted rib, whichever way it is drawn', () =>
  forAll(5, async (random) => {
    const [x, y, thickness] = [random.between(10, 35), random.between(10, 35), random.between(1, 5)]
    const [draft, plane] = [random.pick([0, random.between(1, 15)]), random.pick(['XY', 'XZ', 'YZ'])]
    const points = [random.between(-0.05, 0.3), random.between(0.7, 1.05)].map((share) => [share * x, (1 - share) * y])
    const meanDepth = (x * y) / Math.hypot(x, y) / 3
    await expectVolume(
      [angle(plane), line('top', random.pick([points, points.toReversed()]), plane), rib({ thickness, draft })],
      ANGLE + ((x * y) / 2) * (thickness + 2 * meanDepth * Math.tan((draft * PI) / 180)),
    )
  }))

test('a rib may end on the part’s corners, bend, and be an arc', async () => {
  await expectVolume(
    [
      angle(),
      line('top', [
        [0, 40],
        [40, 0],
      ]),
      rib(),
    ],
    ANGLE + 2400,
  )
  await expectVolume(
    [
      angle(),
      line('top', [
        [5, 20],
        [10, 20],
        [20, 10],
      ]),
      rib(),
    ],
    ANGLE + 1200,
  )
  const arc = [
    sketch('top', 'part', { plane: 'XZ' }),
    draw('top', 'arc', [
      [20, 0],
      [0, 20],
      [16, 12],
    ]),
  ]
  await expectVolume([angle(), arc, rib()], ANGLE + 300 * PI)
})

test.each([
  ['ends on', [20, 50]],
  ['points at', [30, 40]],
])('a rib that %s the rim of a round boss goes on level with its top', async (_, start) => {
  const stock = [
    rectangle('plate', [140, 60]),
    extrude('base', 'plate', { depth: 10 }),
    circle('round', 20),
    extrude('boss', 'round', { depth: 50 }),
  ]
  // In plan, the two slivers between the boss and its tangent, across the rib's thickness of 10.
  const slivers = 20 * 10 - (5 * Math.sqrt(20 ** 2 - 5 ** 2) + 20 ** 2 * Math.asin(5 / 20))
  await expectVolume(
    [stock, line('top', [start, [60, 10]]), rib({ thickness: 10 })],
    140 * 60 * 10 + 40 * (PI * 20 ** 2 + (40 / 2) * 10 + slivers),
  )
})

test('a rib that the part does not close in is marked', async () => {
  const steps = [
    angle(),
    line('top', [
      [0, 30],
      [30, 0],
    ]),
    rib(),
  ]
  expect(await reasonFor([steps, set('rib', { thickness: 50 })])).toMatch(/would run past/)
  expect(
    await reasonFor([
      angle(),
      line('top', [
        [0, 30],
        [30, 20],
      ]),
      rib(),
    ]),
  ).toMatch(/would run past/)
  expect(
    await reasonFor([
      angle(),
      line('top', [
        [0, 30],
        [30, 0],
      ]),
      rib({ reverse: true }),
    ]),
  ).toMatch(/would run past/)
  expect(
    await reasonFor([
      angle(),
      line('top', [
        [-3, 30],
        [-2, 10],
      ]),
      rib(),
    ]),
  ).toMatch(/within the part/)
  expect(
    await reasonFor([
      angle(),
      line('top', [
        [0, 9],
        [9, 0],
        [9, 9],
        [0, 9],
      ]),
      rib(),
    ]),
  ).toMatch(/open run/)
})

test('the ribs of a flanged hub run into its boss and its fillet, and give its published mass', async () => {
  const section = [
    [10, 18],
    [36.5, 18],
    [36.5, 0],
    [65, 0],
    [65, 8],
    [42, 8],
    [42, 25],
    [17.5, 25],
    [17.5, 52],
    [10, 52],
    [10, 18],
  ]
  const { part, report } = await play([
    line('s', section),
    { do: 'revolve', sketch: 's', axis: 'y' },
    on('fillet', {
      radius: 3,
      edges: [
        [0, 36.5, 18],
        [0, 65, 8],
        [0, 42, 8],
        [0, 42, 25],
        [0, 17.5, 25],
      ],
    }),
    on('hole', {
      id: 'bolt',
      at: [107.95 / 2, 0, 8],
      style: 'counterbore',
      diameter: 6,
      headDiameter: 13,
      headDepth: 4,
    }),
    on('circular-pattern', { features: ['bolt'], about: 'Z', count: 6 }),
    line('top', [
      [34, 25],
      [17.5, 41.5],
    ]),
    rib({ thickness: 3, draft: 10 }),
    on('circular-pattern', { features: ['rib'], about: 'Z', count: 3 }),
  ])
  expect(report.faults).toEqual([])
  expect(part('part').volume * 2.7e-3).toBeCloseTo(372.99, 1)
})
