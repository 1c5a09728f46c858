import { describe, expect, test } from 'vitest'
import { cylinderVolume } from '../support/matchers.ts'
import { block, cylinder, play } from '../support/script.ts'
import { circle, draw, extrude, rectangle, set, sketch } from '../support/sketching.ts'
import { expectVolume, inset, integral, on, roundedBlock, spandrel } from '../support/volumes.ts'

const { PI, SQRT2 } = Math
const SIZE = [50, 36, 24]
const BOX = block('part', SIZE)
const VOLUME = 50 * 36 * 24
const UPRIGHTS = [1, -1].flatMap((x) => [1, -1].map((y) => [25 * x, 18 * y, 12]))
const ALL = [
  [0, 0, 24],
  [0, 0, 0],
  [25, 0, 12],
  [-25, 0, 12],
]
const BOTTOM = { face: [0, 0, 0] }
const shell = (thickness, options = {}) => on('shell', { id: 'walls', faces: [[0, 0, 24]], thickness, ...options })
const CAVITY = 44 * 30 * 21

describe('3 mm walls', () => {
  test.each([1.5, 3, 5])('inside upright roundings of %s', (radius) =>
    expectVolume(
      [BOX, on('fillet', { edges: UPRIGHTS, radius }), shell(3)],
      VOLUME - 4 * spandrel(radius) * 24 - CAVITY + 4 * spandrel(Math.max(0, radius - 3)) * 21,
    ),
  )

  test.each([1.5, 3])('inside a box rounded all over by %s run straight up to the opening', (radius) =>
    expectVolume([BOX, on('fillet', { faces: ALL, radius }), shell(3)], roundedBlock(SIZE, radius) - CAVITY),
  )

  test('are cut straight through where the opening is tangent to them', () =>
    expectVolume(
      [BOX, on('fillet', { faces: ALL, radius: 5 }), shell(3)],
      roundedBlock(SIZE, 5) - roundedBlock([44, 30, 18], 2) - 40 * 26 * 3,
    ))

  test.each([1, 3 * (2 - SQRT2), 3, 6])('inside upright chamfers of %s', (distance) =>
    expectVolume(
      [BOX, on('chamfer', { edges: UPRIGHTS, distance }), shell(3)],
      VOLUME - 2 * distance ** 2 * 24 - CAVITY + 2 * Math.max(0, distance - 3 * (2 - SQRT2)) ** 2 * 21,
    ),
  )

  const footed = (radius, height, foot, insetAt) =>
    cylinderVolume(radius, height - foot) + integral(0, foot, (z) => PI * (radius - insetAt(foot, z)) ** 2)

  test.each([2, 3, 7])('of a cup with a foot rounded by %s', (radius) =>
    expectVolume(
      [cylinder('part', 15, 24), on('fillet', { edges: [[15, 0, 0]], radius }), shell(3)],
      footed(15, 24, radius, inset) - footed(12, 21, Math.max(0, radius - 3), inset),
    ),
  )

  test.each([1, 5])('of a cup with a foot chamfered by %s', (distance) => {
    const slope = (foot, z) => foot - z
    return expectVolume(
      [cylinder('part', 15, 24), on('chamfer', { edges: [[15, 0, 0]], distance }), shell(3)],
      footed(15, 24, distance, slope) - footed(12, 21, Math.max(0, distance - 3 * (2 - SQRT2)), slope),
    )
  })

  test.each([2, 3, 5])('leave solid as much of a boss of radius %s as is within them', (radius) =>
    expectVolume(
      [BOX, circle('s', radius, [4, 2], BOTTOM), extrude('boss', 's', { depth: 9 }), shell(3)],
      VOLUME + cylinderVolume(radius, 9) - CAVITY - cylinderVolume(Math.max(0, radius - 3), 9),
    ),
  )

  test.each([2, 6, 8])('leave solid as much of a rib %s wide as is within them', (width) =>
    expectVolume(
      [BOX, rectangle('s', [30, width], BOTTOM), extrude('rib', 's', { depth: 9 }), shell(3)],
      VOLUME + 30 * width * 9 - CAVITY - 24 * Math.max(0, width - 6) * 9,
    ),
  )

  test('dip into a thin boss with a fillet at its root', () =>
    expectVolume(
      [
        BOX,
        circle('s', 2, [0, 0], BOTTOM),
        extrude('boss', 's', { depth: 9 }),
        on('fillet', { edges: [[2, 0, 0]], radius: 1.5 }),
        shell(3),
      ],
      VOLUME +
        cylinderVolume(2, 9) -
        CAVITY +
        integral(2, 3.5, (out) => 2 * PI * out * inset(1.5, out - 2)) -
        integral(0, 3.5, (out) => 2 * PI * out * inset(4.5, out + 1)),
    ))

  test('keep a lip at a chamfer beside an opening that is tangent elsewhere', () =>
    expectVolume(
      [
        BOX,
        on('fillet', { edges: [[0, 18, 24]], radius: 5 }),
        on('chamfer', { edges: [[0, -18, 24]], distance: 6 }),
        shell(3),
      ],
      // In section: the cavity under the top, less the chamfer's wall and the fillet's, whose inner radius is 2.
      VOLUME - 50 * (spandrel(5) + 18) - 44 * (30 * 21 - (3 + 3 * SQRT2) ** 2 / 2 - 2 * 3 - spandrel(2)),
    ))

  test('reach the opening all round a countersink', () => {
    const sleeve = (z) => PI * Math.max(5, z - 20 + 3 * SQRT2) ** 2
    return expectVolume(
      [
        BOX,
        on('fillet', { edges: UPRIGHTS, radius: 1 }),
        on('hole', { at: [0, 0, 24], style: 'countersink', diameter: 4, headDiameter: 8 }),
        shell(3, { faces: [[15, 0, 24]] }),
      ],
      VOLUME -
        96 * spandrel(1) -
        cylinderVolume(2, 22) -
        integral(2, 4, (radius) => PI * radius ** 2) -
        CAVITY +
        integral(3, 24, sleeve),
    )
  })

  test('join where the sleeves of two holes overlap', () => {
    const lens = 2 * 25 * Math.acos(4 / 5) - 4 * 6
    return expectVolume(
      [BOX, [-4, 4].map((x) => on('hole', { at: [x, 0, 0], diameter: 4, depth: 10 })), shell(3)],
      VOLUME - 2 * cylinderVolume(2, 10) - CAVITY + (2 * PI * 25 - lens) * 10,
    )
  })

  test('part the cavity in two where a slot brings them together', () =>
    expectVolume(
      [BOX, rectangle('s', [4, 50], BOTTOM), extrude('slot', 's', { depth: 22, mode: 'subtract' }), shell(3)],
      VOLUME - 4 * 36 * 22 - 34 * 30 * 21,
    ))
})

describe('walls outwards', () => {
  const outwards = { outwards: true }

  test('have sharp corners round a block', () => expectVolume([BOX, shell(3, outwards)], 56 * 42 * 27 - VOLUME))

  test('round a box that is rounded all over', () =>
    expectVolume(
      [BOX, on('fillet', { faces: ALL, radius: 2 }), shell(3, outwards)],
      roundedBlock([56, 42, 30], 5) - roundedBlock(SIZE, 2) - 46 * 32 * 3,
    ))

  test('fill a hole that is narrower than two of them', () =>
    expectVolume(
      [BOX, on('hole', { at: [5, 0, 0], diameter: 4, depth: 10 }), shell(3, outwards)],
      56 * 42 * 27 - VOLUME + cylinderVolume(2, 10),
    ))
})

describe('a loft', () => {
  const ends = {
    faces: [
      [0, 0, 0],
      [0, 0, 60],
    ],
  }
  const lofted = (low, high) => [low, high, { do: 'loft', sketches: ['low', 'high'] }]

  test('between circles has the walls of a cone', () => {
    const level = 2 * Math.hypot(1, 10 / 60)
    return expectVolume(
      [lofted(circle('low', 20), circle('high', 10, [0, 0], { offset: 60 })), shell(2, ends)],
      integral(0, 60, (z) => PI * ((20 - z / 6) ** 2 - (20 - z / 6 - level) ** 2)),
      1e-4,
    )
  })

  test.each([2, -2])('on a collar, whose edge fades from convex to concave, takes walls of %s', (thickness) => {
    const slot = (id, offset, half, radius) => [
      sketch(id, 'part', { offset }),
      draw(id, 'slot', [
        [-half, 0],
        [half, 0],
        [0, radius],
      ]),
    ]
    const areaOf = (radius) => 20 * radius + PI * radius ** 2
    return expectVolume(
      [
        slot('base', 0, 5, 16),
        extrude('collar', 'base', { depth: 15 }),
        lofted(slot('low', 15, 5, 16), slot('high', 60, 20, 7)),
        shell(2, { ...ends, outwards: thickness < 0 }),
        rectangle('keep', [99, 99]),
        extrude('slab', 'keep', { depth: 10, mode: 'intersect' }),
      ],
      10 * Math.abs(areaOf(16) - areaOf(16 - thickness)),
      2e-5,
    )
  })

  test('from a square to a circle has walls of their thickness', async () => {
    const solid = lofted(rectangle('low', [40, 40]), circle('high', 12, [0, 0], { offset: 60 }))
    const volumeAt = async (...steps) => {
      const { report, part } = await play([solid, ...steps])
      expect(report.faults).toEqual([])
      return part('part').volume
    }
    // A tube's girth shrinks evenly with depth, so its volume is a quadratic in the thickness, with no constant.
    const [one, two, three] = [
      await volumeAt(shell(1, ends)),
      await volumeAt(shell(2, ends)),
      await volumeAt(shell(3, ends)),
    ]
    expect(three / (3 * two - 3 * one)).toBeCloseTo(1, 3)
    expect(one).toBeGreaterThan(60 * 2 * PI * 12)
    expect(one).toBeLessThan(60 * 160)
  })
})

test('walls that leave no cavity are marked, with a thickness that works', async () => {
  const { report, editor } = await play([BOX, shell(19)])
  const [, most] = report.faults[0].reason.match(/do not fit: they would leave no cavity.* ([\d.]+) mm\.$/)
  expect(Number(most)).toBeLessThan(18)
  expect((await play([set('walls', { thickness: Number(most) })], editor)).report.faults).toEqual([])
})

test('a dome parts the sides of a rounded bar across it, and their offsets still meet', () => {
  /** A hemisphere and a bar, each `wall` smaller. */
  const filled = (wall) => {
    const [dome, half, radius] = [40 - wall, 15 - wall, 8 - wall]
    const beyondDome = (y) => {
      const height = 44 - wall - inset(radius, Math.min(radius, half - y))
      const round = Math.sqrt(dome ** 2 - y ** 2)
      const top = Math.min(height, round)
      return (90 - 2 * wall) * height - top * Math.sqrt(round ** 2 - top ** 2) - round ** 2 * Math.asin(top / round)
    }
    return (2 / 3) * PI * dome ** 3 + 2 * integral(0, half, beyondDome)
  }
  return expectVolume(
    [
      sketch('quarter', 'part', { plane: 'XZ' }),
      draw('quarter', 'line', [
        [0, 40],
        [0, 0],
        [40, 0],
      ]),
      draw('quarter', 'arc', [
        [40, 0],
        [0, 40],
        [24, 32],
      ]),
      { do: 'revolve', sketch: 'quarter', axis: 'y' },
      rectangle('plan', [90, 30]),
      extrude('bar', 'plan', { depth: 44 }),
      on('fillet', {
        edges: [
          [0, 15, 44],
          [0, -15, 44],
        ],
        radius: 8,
      }),
      shell(3, { faces: [[0, 0, 0]] }),
    ],
    filled(0) - filled(3),
    1e-5,
  )
})
