import { describe, expect, test } from 'vitest'
import { cylinderVolume } from '../support/matchers.ts'
import { block, cylinder, play } from '../support/script.ts'
import { circle, draw, extrude, rectangle, set, sketch } from '../support/sketching.ts'
import { expectVolume, inset, integral, on, roundedBlock, spandrel } from '../support/volumes.ts'

const { PI, sqrt } = Math
const BOX = block('part', [50, 36, 24])
const VOLUME = 50 * 36 * 24
const TOP = { face: [0, 0, 24] }
const UPRIGHTS = [1, -1].flatMap((x) => [1, -1].map((y) => [25 * x, 18 * y, 12]))
const RIB = block('part', [50, 8, 24])
const RIDGES = [
  [0, 4, 24],
  [0, -4, 24],
]
const fillet = (edges, radius, options = {}) => on('fillet', { edges, radius, ...options })
const chamfer = (edges, distance, options = {}) => on('chamfer', { edges, distance, ...options })
const square = (id, [left, front], [right, back], where = TOP) => [
  sketch(id, 'part', where),
  draw(id, 'rectangle', [
    [left, front],
    [right, back],
  ]),
]

describe('blends that use up a face', () => {
  test.each([4, 5, 7])('two fillets of %s on an 8 mm rib', (radius) =>
    expectVolume([RIB, fillet(RIDGES, radius)], 9600 - 100 * integral(0, 4, (x) => inset(radius, x))),
  )

  test.each([4, 6])('two chamfers of %s on an 8 mm rib', (distance) =>
    expectVolume([RIB, chamfer(RIDGES, distance)], 9600 - 100 * 4 * (distance - 2)),
  )

  test('one fillet as wide as its face', () => expectVolume([RIB, fillet([RIDGES[0]], 8)], 9600 - 50 * spandrel(8)))

  test('every edge of a rib, with a ball at each corner', () =>
    expectVolume(
      [
        RIB,
        on('fillet', {
          faces: [
            [0, 4, 12],
            [0, -4, 12],
            [0, 0, 0],
            [0, 0, 24],
          ],
          radius: 4,
        }),
      ],
      roundedBlock([50, 8, 24], 4),
    ))

  test('a dome on a pin', () =>
    expectVolume([cylinder('part', 6, 20), fillet([[6, 0, 20]], 6)], cylinderVolume(6, 14) + (2 / 3) * PI * 216))

  test('both rims of a tube', () =>
    expectVolume(
      [
        cylinder('part', 10, 20),
        on('hole', { at: [0, 0, 20], diameter: 12 }),
        fillet(
          [
            [10, 0, 20],
            [6, 0, 20],
          ],
          2,
        ),
      ],
      PI * 64 * 20 - 2 * spandrel(2) * 2 * PI * 8,
    ))

  test('the floor of a slot', () =>
    expectVolume(
      [
        BOX,
        rectangle('s', [60, 8], TOP),
        extrude('e', 's', { depth: 10, mode: 'subtract' }),
        fillet(
          [
            [0, 4, 14],
            [0, -4, 14],
          ],
          4,
        ),
      ],
      VOLUME - 4000 + 100 * spandrel(4),
    ))

  test('round the top of a square post, in mitres', () =>
    expectVolume(
      [block('part', [8, 8, 24]), on('fillet', { faces: [[0, 0, 24]], radius: 4 })],
      64 * 20 + integral(0, 4, (z) => (8 - 2 * inset(4, z)) ** 2),
    ))
})

describe('round a smaller corner', () => {
  const areaAt = (depth) => (50 - 2 * depth) * (36 - 2 * depth) - 4 * spandrel(Math.max(0, 2 - depth))

  test.each([
    ['fillet', 2, (z) => inset(2, z)],
    ['fillet', 5, (z) => inset(5, z)],
    ['chamfer', 2, (z) => 2 - z],
    ['chamfer', 5, (z) => 5 - z],
  ])('a %s of %s follows a rounding of 2', (type, size, depthAt) =>
    expectVolume(
      [BOX, fillet(UPRIGHTS, 2), { fillet, chamfer }[type]([[0, 18, 24]], size)],
      areaAt(0) * (24 - size) + integral(0, size, (z) => areaAt(depthAt(z))),
    ),
  )

  test('told not to follow, it ends square where its edge does', () =>
    expectVolume(
      [BOX, fillet(UPRIGHTS, 2), fillet([[0, 18, 24]], 1.5, { follow: false })],
      areaAt(0) * 24 - 46 * spandrel(1.5),
    ))
})

describe('what lies in the way of a blend', () => {
  /** The volume of a fillet of a straight edge over a circle whose centre is `away` from that edge. */
  const over = (radius, away, hole) =>
    integral(
      away - hole,
      Math.min(radius, away + hole),
      (y) => 2 * sqrt(hole ** 2 - (y - away) ** 2) * inset(radius, y),
    )

  test.each([4, 8])('a hole %s from its edge stays open', (away) =>
    expectVolume(
      [BOX, on('hole', { at: [3, 18 - away, 24], diameter: 4 }), fillet([[-10, 18, 24]], 8)],
      VOLUME - cylinderVolume(2, 24) - 50 * spandrel(8) + over(8, away, 2),
    ),
  )

  test.each([3, 6])('a hole %s from a wall carries on through the filling', (away) =>
    expectVolume(
      [
        BOX,
        square('s', [-25, 10], [25, 18]),
        extrude('wall', 's', { depth: 10 }),
        on('hole', { at: [3, 10 - away, 24], diameter: 4 }),
        fillet([[-10, 10, 24]], 6),
      ],
      VOLUME + 4000 - cylinderVolume(2, 24) + 50 * spandrel(6) - over(6, away, 2),
    ),
  )

  test.each([4, 8])('a boss %s from its edge is not undercut', (away) =>
    expectVolume(
      [BOX, circle('s', 2, [3, 18 - away], TOP), extrude('boss', 's', { depth: 5 }), fillet([[-10, 18, 24]], 8)],
      VOLUME + cylinderVolume(2, 5) - 50 * spandrel(8) + over(8, away, 2),
    ),
  )

  test('a fillet at the root of a boss runs out at tangent sides', () => {
    const between = (radius) => 2 * radius * Math.asin(8 / radius)
    return expectVolume(
      [
        square('plan', [0, -8], [40, 8], {}),
        extrude('arm', 'plan', { depth: 5 }),
        circle('disc', 8),
        extrude('boss', 'disc', { depth: 15 }),
        fillet([[8, 0, 5]], 3),
      ],
      3200 +
        cylinderVolume(8, 15) -
        cylinderVolume(8, 5) / 2 +
        integral(0, 3, (out) => between(8 + out) * inset(3, out)),
    )
  })

  test('a chamfer opens a thin wall', () =>
    expectVolume(
      [BOX, on('shell', { faces: [[0, 0, 24]], thickness: 1.5 }), chamfer([[0, -18, 0]], 7)],
      VOLUME - 47 * 33 * 22.5 - 24.5 * 50 + 8 * 47,
    ))
})

describe('where a face at its end does not part a blend', () => {
  test('both pieces of an edge that a hole splits are rounded as one', () =>
    expectVolume(
      [
        BOX,
        on('hole', { at: [0, 18 - 1e-3, 24], diameter: 6 }),
        fillet(
          [
            [10, 18, 24],
            [-10, 18, 24],
          ],
          5,
        ),
      ],
      VOLUME -
        cylinderVolume(3, 24) / 2 -
        0.144 -
        50 * spandrel(5) +
        integral(0, 3.001, (y) => 2 * sqrt(Math.max(0, 9 - (y - 1e-3) ** 2)) * inset(5, y)),
    ))

  test('a chamfer goes on round a shaft, past its flat', () => {
    const areaAt = (radius) =>
      PI * radius ** 2 - (radius > 7 ? radius ** 2 * Math.acos(7 / radius) - 7 * sqrt(radius ** 2 - 49) : 0)
    return expectVolume(
      [
        cylinder('part', 10, 24),
        square('s', [7, -10], [12, 10]),
        extrude('flat', 's', { mode: 'subtract', extent: 'through' }),
        chamfer([[-10, 0, 24]], 4),
      ],
      20 * areaAt(10) + integral(6, 10, areaAt),
    )
  })
})

test('a rib that is rounded on all its edges takes the convex ones first, and its root follows round them', () => {
  const plan = (out) => 16 * 2 * (2 + out) + PI * (2 + out) ** 2
  return expectVolume(
    [
      BOX,
      rectangle('s', [20, 4], TOP),
      extrude('rib', 's', { depth: 8 }),
      on('fillet', {
        faces: [
          [0, 2, 28],
          [0, -2, 28],
          [10, 0, 28],
          [-10, 0, 28],
        ],
        radius: 2,
      }),
    ],
    VOLUME + 4 * plan(0) + integral(0, 2, (z) => plan(inset(2, z)) + plan(-inset(2, z))),
  )
})

test('a filling stops at a slot, and leaves the piece of its edge beyond that', () => {
  const corner = [
    [0, 0],
    [24, 0],
    [24, 4],
    [4, 4],
    [4, 30],
    [0, 30],
    [0, 0],
  ]
  const steps = [
    sketch('s'),
    draw('s', 'line', corner),
    extrude('angle', 's', { depth: 20 }),
    sketch('t', 'part', { plane: 'YZ' }),
    draw('t', 'rectangle', [
      [-2, 13],
      [6, 16],
    ]),
    extrude('slot', 't', { mode: 'subtract', extent: 'through' }),
  ]
  return expectVolume([steps, fillet([[4, 4, 5]], 2)], 4000 - 3 * 104 + 13 * spandrel(2))
})

test('an edge of three degrees is not passed over', () => {
  const rise = 20 * Math.tan(PI / 60)
  const outline = [
    [-20, 0],
    [20, 0],
    [20, 10],
    [0, 10 + rise],
    [-20, 10 + rise],
    [-20, 0],
  ]
  return expectVolume(
    [
      sketch('s'),
      draw('s', 'line', outline),
      extrude('e', 's', { depth: 10 }),
      chamfer(
        [
          [0, 10 + rise, 5],
          [20, 0, 5],
        ],
        5,
      ),
    ],
    10 * (400 + 30 * rise - 12.5 * Math.sin(PI / 60) - 12.5),
  )
})

test('a blend that is too large is marked, with its reason and a size that works', async () => {
  const { report, editor } = await play([RIB, fillet([RIDGES[0]], 11, { id: 'round' })])
  const [, most] = report.faults[0].reason.match(/does not fit: it is wider than the face .* ([\d.]+) mm\.$/)
  expect(Number(most)).toBeLessThanOrEqual(8)
  expect((await play([set('round', { radius: Number(most) })], editor)).report.faults).toEqual([])
})
