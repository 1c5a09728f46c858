import { describe, expect, test } from 'vitest'
import { apart, offsetFrom, polar } from '../../src/geometry/planar.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { block, holds, play } from '../support/script.ts'
import { dimension, draw, extrude, set, sketch } from '../support/sketching.ts'

const relate = (kind, ...of) => ({ do: 'relate', sketch: 's', kind, of })
/** Draws through points given as x, y, x, y, … */
const shape = (shape, numbers, options = {}) =>
  draw(
    's',
    shape,
    numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]])),
    options,
  )
const pointsIn = ({ document }) => document.features.get('s').drawing.points.map(({ at }) => at)
const area = (volume) => holds({ part: 'part', volume, faults: 0, valid: true })
const SOLID = extrude('e', 's', { depth: 1 })

/** A plate 10 wide, with a square notch in its far corner. */
const notched = (length, notch) => [
  sketch('s'),
  shape('line', [0, 0, length, 0, length, 10 - notch, length - notch, 10 - notch, length - notch, 10, 0, 10, 0, 0]),
  dimension('s', 'length', ['line-1'], length, 'L'),
]
const sized = (notch) => [
  dimension('s', 'length', ['line-3'], notch),
  dimension('s', 'length', ['line-4'], notch),
  dimension('s', 'length', ['line-6'], 10),
]

describe('a notch stays a notch', () => {
  test.each([
    [100, 95, 2],
    [100, 5, 2],
    [10, 1000, 2],
    [5000, 0.3, 0.1],
  ])('from a length of %d to %d, and back', (from, to, notch) =>
    play([
      notched(from, notch),
      sized(notch),
      SOLID,
      set('s', { L: to }),
      area(10 * to - notch ** 2),
      set('s', { L: from }),
      area(10 * from - notch ** 2),
    ]),
  )

  test.each([95, 5, 0.5])('with no dimensions of its own, at a length of %d', async (L) => {
    const played = await play([notched(100, 2), SOLID, set('s', { L }), holds({ faults: 0 })])
    const [, end, , inner] = pointsIn(played)
    expect(end[0]).toBeCloseTo(L, 6)
    expect(inner[0]).toBeLessThan(L)
    expect(inner[0]).toBeGreaterThan(0)
  })

  test('when its corner is dragged far', async () => {
    const [start, outline] = notched(100, 2)
    const drag = { do: 'drag', sketch: 's', point: [100, 0], to: [40, 0] }
    const { part } = await play([start, outline, sized(2), SOLID, drag])
    expect(part('part').volume).toBeCloseTo(396, 2)
  })

  test('or the sketch is marked, keeps its shape, and can be mended', async () => {
    const { report, editor } = await play([notched(100, 2), sized(2), SOLID, set('s', { L: 1 })])
    expect(report.faults[0]).toEqual({ id: 's', reason: expect.stringMatching(/turning "line-5" over/) })
    expect(report.parts[0].volume).toBeCloseTo(996, 6)
    await play([set('s', { L: 3 }), area(26)], editor)
  })
})

test('a staircase at any slant keeps every step, whatever its dimensions become', () =>
  forAll(25, async (random) => {
    const [slant, ways] = [random.between(0, 2 * Math.PI), [0, 1, 2, 1, 0, 1, 2, 3].slice(0, random.pick([4, 6, 8]))]
    const sizes = () => ways.map(() => 10 ** random.between(-1, 3))
    const cornersOf = (lengths) =>
      ways.reduce((run, way, i) => [...run, polar(run[i], lengths[i], slant + (way * Math.PI) / 2)], [[0, 0]])
    const [drawn, wanted] = [sizes(), sizes()]
    const played = await play([
      sketch('s'),
      draw('s', 'line', cornersOf(drawn), { recognise: false }),
      draw('s', 'line', [[0, 0], polar([0, 0], 7, slant + 2)], { recognise: false, guide: true }),
      ['x', 'y'].map((kind) => dimension('s', kind, [`point-${ways.length + 1}`], undefined)),
      dimension('s', 'angle', ['line-1', `line-${ways.length + 1}`], undefined),
      ways.slice(1).map((_, i) => relate('perpendicular', `line-${i + 1}`, `line-${i + 2}`)),
      ways.map((_, i) => dimension('s', 'length', [`line-${i + 1}`], undefined, `d${i}`)),
      set('s', Object.fromEntries(wanted.map((length, i) => [`d${i}`, length]))),
      holds({ faults: 0 }),
    ])
    expect(pointsIn(played).slice(0, -1)).toEqual(cornersOf(wanted).map((corner) => near(corner, 1e-4)))
  }))

test('a triangle of three lengths keeps its apex above its base', () =>
  forAll(25, async (random) => {
    const triangle = () => {
      const base = 10 ** random.between(0, 3)
      return { base, apex: [base * random.between(-2, 3), base * 10 ** random.between(-1.5, 1)] as const }
    }
    const [from, to] = [triangle(), triangle()]
    const played = await play([
      sketch('s'),
      shape('line', [0, 0, from.base, 0, ...from.apex, 0, 0]),
      ['a', 'b', 'c'].map((name, i) => dimension('s', 'length', [`line-${i + 1}`], undefined, name)),
      set('s', { a: to.base, b: apart(to.apex, [to.base, 0]), c: apart(to.apex, [0, 0]) }),
    ])
    expect(pointsIn(played)).toEqual([near([0, 0]), near([to.base, 0], 1e-4), near(to.apex, 1e-4)])
  }))

test('a slot keeps its round ends outwards at any length and width', () =>
  forAll(12, async (random) => {
    const [heading, size] = [random.between(0, 6), () => 10 ** random.between(-0.5, 2.7)]
    const [length, radius] = [size(), size()]
    await play([
      sketch('s'),
      draw('s', 'slot', [[0, 0], polar([0, 0], size(), heading), polar([0, 0], size(), heading + Math.PI / 2)]),
      dimension('s', 'length', ['line-1'], undefined, 'L'),
      dimension('s', 'radius', ['arc-1'], undefined, 'R'),
      SOLID,
      set('s', { L: length, R: radius }),
      area(2 * radius * length + Math.PI * radius ** 2),
    ])
  }))

test.each([10.01, 12, 2000])('a shallow arc stays the lesser one at a radius of %d', (radius) => {
  const sweep = 2 * Math.asin(10 / radius)
  return play([
    sketch('s'),
    shape('line', [0, 0, 20, 0]),
    shape('arc', [0, 0, 20, 0, 10, 0.5]),
    dimension('s', 'length', ['line-1'], 20),
    dimension('s', 'radius', ['arc-1'], radius),
    SOLID,
    area((radius ** 2 * (sweep - Math.sin(sweep))) / 2),
  ])
})

test.each([20, 3, 900])('a circle stays in the corner that it touches when the corner moves to %d', async (L) => {
  const played = await play([
    sketch('s'),
    shape('rectangle', [0, 0, 100, 10]),
    shape('circle', [99, 9, 99.8, 9], { recognise: false }),
    dimension('s', 'length', ['line-1'], 100, 'L'),
    dimension('s', 'length', ['line-2'], 10),
    dimension('s', 'radius', ['circle-1'], 1),
    ['line-2', 'line-3'].map((line) => relate('tangent', line, 'circle-1')),
    set('s', { L }),
  ])
  expect(pointsIn(played).at(-1)).toEqual(near([L - 1, 9]))
})

test('a small circle stays outside a large one that grows past it', async () => {
  const played = await play([
    sketch('s'),
    shape('circle', [0, 0, 10, 0]),
    shape('circle', [11, 0, 12, 0], { recognise: false }),
    relate('tangent', 'circle-1', 'circle-2'),
    relate('horizontal', 'origin', 'point-1'),
    dimension('s', 'radius', ['circle-2'], 1),
    dimension('s', 'radius', ['circle-1'], 400),
  ])
  expect(pointsIn(played).at(-1)).toEqual(near([401, 0]))
})

test('a circle that touches another from inside does not become the outer one', async () => {
  const { report } = await play([
    sketch('s'),
    shape('circle', [0, 0, 10, 0]),
    shape('circle', [7, 0, 10, 0], { recognise: false }),
    relate('tangent', 'circle-1', 'circle-2'),
    dimension('s', 'radius', ['circle-2'], 3),
    dimension('s', 'radius', ['circle-1'], 2),
  ])
  expect(report.faults).toEqual([{ id: 's', reason: expect.stringMatching(/turning "tangent-1" over/) }])
})

test.each([10.5, 12, 300])('a half circle becomes the lesser arc at a radius of %d', (radius) => {
  const sweep = 2 * Math.asin(10 / radius)
  return play([
    sketch('s'),
    shape('line', [0, 0, 20, 0]),
    shape('arc', [0, 0, 20, 0, 10, 4]),
    dimension('s', 'length', ['line-1'], 20),
    dimension('s', 'radius', ['arc-1'], 10, 'R'),
    SOLID,
    holds({ faults: 0 }),
    set('s', { R: radius }),
    area((radius ** 2 * (sweep - Math.sin(sweep))) / 2),
  ])
})

test('a notch stays a notch when a new relation carries it off', () =>
  play([
    notched(100, 2).slice(0, 2),
    sized(2),
    shape('line', [60, -9, 60, -5], { guide: true }),
    dimension('s', 'x', [[60, -9]], 60),
    relate('coincident', [100, 0], [60, -7]),
    SOLID,
    area(596),
  ]))

test.each([
  ['takes a free rectangle along', [-5, 2, 10, 8], 'point-1', 40, (width) => width > 0],
  [
    'takes one that is held at the origin over it',
    [0, 0, 10, 8],
    'point-1',
    -10,
    (width) => Math.abs(width + 10) < 1e-6,
  ],
])('a coordinate that changes sign %s', async (_, corners, point, x, isRight) => {
  const played = await play([
    sketch('s'),
    shape('rectangle', corners),
    dimension('s', 'x', [point], x),
    holds({ faults: 0 }),
  ])
  const { curves, points } = played.document.features.get('s').drawing
  const [from, to] = [curves[0].from, curves[0].to].map((end) => points.find(({ id }) => id === end).at[0])
  expect(isRight(to - from)).toBe(true)
})

test('a corner swings through a right angle, and one of more than 180° keeps its side', async () => {
  const { editor } = await play([
    sketch('s'),
    shape('line', [0, 0, 40, 0, 30, 10]),
    ['line-1', 'line-2'].map((line) => dimension('s', 'length', [line], 40)),
    dimension('s', 'angle', ['line-1', 'line-2'], 20, 'A'),
  ])
  for (const [A, x] of [
    [150, 40 + 20 * Math.sqrt(3)],
    [210, 40 + 20 * Math.sqrt(3)],
    [30, 40 - 20 * Math.sqrt(3)],
  ])
    expect(pointsIn(await play([set('s', { A })], editor)).at(-1)).toEqual(near([x, 20]))
})

describe('what is measured from a projected edge', () => {
  test.each([20, 6, 800])('stays inside it when the part becomes %d long', async (length) => {
    const played = await play([
      block('part', [100, 40, 10]),
      sketch('s', 'part', { face: [0, 0, 10] }),
      shape('circle', [48, 3, 49, 3]),
      { do: 'project', sketch: 's', edge: [50, 0, 10] },
      dimension('s', 'distance', ['point-1', 'line-1'], 2),
      set('part', { length }),
    ])
    expect(pointsIn(played)[1]).toEqual(near([length / 2 - 2, 3]))
  })

  test.each([40, 50, 100, 160])('keeps to its own end and side when the edge swings to %d°', async (degrees) => {
    const tip = (angle) => polar([0, 0], 50, (-angle * Math.PI) / 180)
    const played = await play([
      sketch('outline'),
      draw('outline', 'line', [[0, 0], [60, 0], tip(20), [0, 0]]),
      ['line-1', 'line-3'].map((line) => dimension('outline', 'length', [line], undefined)),
      dimension('outline', 'angle', ['line-1', 'line-3'], 20, 'A'),
      extrude('plate', 'outline', { depth: 5 }),
      sketch('s', 'part', { face: [30, -2, 5] }),
      draw('s', 'circle', [
        [38, -11],
        [39, -11],
      ]),
      { do: 'project', sketch: 's', edge: [...tip(20).map((value) => value / 2), 5] },
      dimension('s', 'distance', ['point-1', 'line-1'], 3),
      dimension('s', 'distance', ['point-1', tip(20)], 5),
      set('outline', { A: degrees }),
      holds({ faults: 0 }),
    ])
    const centre = pointsIn(played)[1]
    expect([offsetFrom([0, 0], tip(degrees), centre), apart(centre, [0, 0])]).toEqual(near([3, Math.hypot(46, 3)]))
  })
})
