import { describe, expect, test } from 'vitest'
import { change, drafted, edit, expectArea, plate, relate, shape, size } from '../support/drafting.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'
import { draw, extrude, parameter } from '../support/sketching.ts'

const { PI, sin, cos, sqrt } = Math
const CORNERS = ['point-1', 'point-2', 'point-3', 'point-4']
const rounded = (wide, high, radius) => wide * high - (4 - PI) * radius ** 2

describe('corners', () => {
  test('fillets keep the sizes that went to the corners, and are marked once they no longer fit', async () => {
    const { editor } = await drafted([
      plate(40, 20),
      parameter('r', 3),
      edit('sketch-fillet', { of: CORNERS, radius: 'r' }),
    ])
    expectArea(await drafted([change({ wide: 300 }), parameter('r', 9)], editor), rounded(300, 20, 9))
    expect((await drafted([parameter('r', 12)], editor)).fault).toMatch(/turning ".*" over/)
  })

  test('chamfers have one dimension', async () => {
    const { editor } = await drafted([plate(40, 20), edit('sketch-chamfer', { of: CORNERS, distance: 2, id: 'c' })])
    expectArea(await drafted([change({ high: 200, c: 15 })], editor), 40 * 200 - 2 * 15 ** 2)
  })

  test('a corner between a line and an arc', async () => {
    const half = [
      shape('circle', 0, 0, 20, 0),
      size('radius', ['circle-1'], 20),
      shape('line', -20, 0, 20, 0),
      relate('coincident', 'line-1', 'x-axis'),
      edit('trim', { at: [0, -20] }),
    ]
    const filleted = await drafted([half, edit('sketch-fillet', { of: ['point-2'], radius: 5 })])
    const [x, angle] = [sqrt(15 ** 2 - 25), Math.asin(1 / 3)]
    expectArea(filleted, 200 * (PI - angle) + 2.5 * x + 12.5 * (PI / 2 + angle))
    const turn = 2 * Math.asin(0.1)
    expectArea(
      await drafted([half, edit('sketch-chamfer', { of: ['point-1'], distance: 4 })]),
      200 * (PI - turn) + 160 * sin(turn),
    )
  })
})

describe('an offset', () => {
  test('of a rounded plate follows its sizes, however far they go', async () => {
    const { editor } = await drafted([
      plate(40, 20),
      edit('sketch-fillet', { of: CORNERS, radius: 5, id: 'r' }),
      edit('sketch-offset', { of: ['line-1'], distance: 2, towards: [0, 0], id: 'wall' }),
    ])
    await forAll(3, async ({ between }) => {
      const [wide, high] = [between(10, 400), between(10, 400)]
      const r = between(0.05, 0.45) * Math.min(wide, high)
      const wall = between(0.1, 0.9) * r
      expectArea(
        await drafted([change({ wide, high, r, wall })], editor),
        rounded(wide, high, r) - rounded(wide - 2 * wall, high - 2 * wall, r - wall),
        4,
      )
    })
    expect((await drafted([change({ wide: 40, high: 20, r: 5, wall: 6 })], editor)).fault).toBeDefined()
  })

  test('goes outwards by default, with sharp corners, and may itself be filleted', async () => {
    const { editor } = await drafted([
      plate(40, 20),
      edit('sketch-offset', { of: ['line-2'], distance: 3, id: 'wall' }),
      edit('sketch-fillet', { of: [[23, 13]], radius: 2 }),
    ])
    expectArea(await drafted([change({ wall: 50 })], editor), 140 * 120 - 800 - (4 - PI))
  })

  test('of an open chain ends straight across, and of a circle is a circle', async () => {
    const { at, freedom } = await drafted([
      shape('line', 0, 0, 30, 0),
      shape('tangent-arc', 30, 0, 40, 10),
      size('length', ['line-1'], 30),
      size('radius', ['arc-1'], 10),
      size('y', ['point-2'], 8),
      edit('sketch-offset', { of: ['arc-1'], distance: 1, towards: [10, 5], id: 'wall' }),
      change({ wall: 5 }),
    ])
    expect([at('point-4'), at('point-6'), freedom]).toEqual([near([0, 5]), near([30 + sqrt(24), 9]), 0])
    const ring = [
      shape('circle', 0, 0, 5, 0),
      size('radius', ['circle-1'], 5),
      edit('sketch-offset', { of: ['circle-1'], distance: 2 }),
    ]
    expectArea(await drafted(ring), 24 * PI)
  })
})

describe('patterns', () => {
  const hole = [
    shape('circle', 30, 0, 32, 0),
    size('x', [[30, 0]], 30),
    size('y', [[30, 0]], 0),
    size('radius', ['circle-1'], 2, { id: 'r' }),
  ]
  const centresOf = ({ drawing, at }) =>
    drawing.curves.flatMap(({ type, centre }) => (type === 'circle' ? [at(centre)] : []))

  test('a circular one follows its count, its angle and its original', async () => {
    const { editor } = await drafted([
      plate(100, 100),
      hole,
      parameter('n', 2),
      edit('sketch-circular-pattern', { of: ['circle-1'], about: 'origin', count: 'n', id: 'ring' }),
      extrude('bar', 's', { depth: 1 }),
    ])
    for (const [n, ring, step] of [
      [6, 360, 60],
      [3, 360, 120],
      [3, -100, -50],
      [2, 360, 180],
    ]) {
      const now = await drafted([parameter('n', n), change({ ring, r: 3 })], editor)
      expectArea(now, 10_000 - 9 * PI * n)
      expect(now.part('part').volume).toBeCloseTo(10_000 - 9 * PI * n, 2)
      expect(centresOf(now)).toEqual(
        Array.from({ length: n }, (_, i) => near([30 * cos((i * step * PI) / 180), 30 * sin((i * step * PI) / 180)])),
      )
    }
    expect((await drafted([parameter('n', 2.5)], editor)).fault).toMatch(/whole number/)
  })

  test('a linear one goes along a line, either way', async () => {
    const { editor } = await drafted([
      hole,
      draw(
        's',
        'line',
        [
          [0, 0],
          [3, 4],
        ],
        { guide: true },
      ),
      size('x', ['point-2'], 3),
      size('y', ['point-2'], 4),
      edit('sketch-linear-pattern', { of: ['circle-1'], along: 'line-1', count: 2, spacing: 10, id: 'row' }),
    ])
    const now = await drafted([change({ row: -50, 'row-count': 3 })], editor)
    expect([centresOf(now), now.freedom]).toEqual([[near([30, 0]), near([0, -40]), near([-30, -80])], 0])
    const needed = await drafted(
      [shape('point', 70, 70), relate('horizontal', [70, 70], [-30, -80]), change({ 'row-count': 2 })],
      editor,
    )
    expect(needed.fault).toMatch(/needs an instance/)
  })

  test('slots go round, and stay slots', async () => {
    const { editor } = await drafted([
      shape('slot', 20, 0, 30, 0, 25, 2),
      relate('coincident', 'point-1', 'x-axis'),
      size('x', ['point-1'], 20),
      size('length', ['line-1'], 10, { id: 'long' }),
      size('radius', ['arc-1'], 2, { id: 'r' }),
      edit('sketch-circular-pattern', { of: ['arc-1', 'arc-2', 'line-2', 'line-3'], about: 'origin', count: 5 }),
    ])
    expectArea(await drafted([change({ long: 80, r: 4 })], editor), 5 * (640 + 16 * PI))
  })
})

describe('trim and extend', () => {
  test('a notch is cut from a plate by a circle, and both keep their dimensions', async () => {
    const { editor } = await drafted([
      plate(40, 20),
      shape('circle', 0, 10, 5, 10),
      relate('coincident', [0, 10], 'y-axis'),
      size('radius', ['circle-1'], 5, { id: 'r' }),
      edit('trim', { at: [0, 15] }),
      edit('trim', { at: [2, 10] }),
    ])
    expectArea(await drafted([change({ wide: 200, high: 90, r: 60 })], editor), 18_000 - 1800 * PI)
  })

  test('circles are trimmed to their tangents', async () => {
    const { editor } = await drafted([
      shape('circle', 0, 0, 5, 0),
      shape('circle', 30, 0, 35, 0),
      shape('line', 0, 5, 30, 5),
      shape('line', 0, -5, 30, -5),
      ...['horizontal-1', 'horizontal-2'].map((item) => edit('erase', { item })),
      ...['line-1', 'line-2'].flatMap((line) =>
        ['circle-1', 'circle-2'].map((circle) => relate('tangent', line, circle)),
      ),
      relate('coincident', 'point-1', 'x-axis'),
      edit('trim', { at: [5, 0] }),
      edit('trim', { at: [25, 0] }),
      size('x', ['point-1'], 30),
      size('radius', ['circle-1'], 5, { id: 'r' }),
      size('radius', ['circle-2'], 5),
    ])
    const lean = Math.asin(0.5)
    expectArea(
      await drafted([change({ r: 20 })], editor),
      25 * 30 * cos(lean) + 400 * (PI / 2 + lean) + 25 * (PI / 2 - lean),
    )
  })

  test('a line and an arc reach the next curve, and stay on it', async () => {
    const { drawing, at } = await drafted([
      plate(40, 20),
      shape('line', -5, -7, 5, -7),
      size('y', [[-5, -7]], -7),
      edit('extend', { at: [4, -7] }),
      change({ wide: 60 }),
    ])
    expect(at(drawing.curves.at(-1).to)).toEqual(near([30, -7]))
    const bent = await drafted([
      shape('line', -20, 6, -1, 6),
      shape('arc', 10, 0, 8, 6, Math.sqrt(91), 3),
      edit('extend', { at: [8, 6] }),
    ])
    expect(bent.at(bent.drawing.curves[1].to)).toEqual(near([-8, 6]))
  })
})

test('a mirror image about a sloping line follows the line', async () => {
  const { at, freedom } = await drafted([
    draw(
      's',
      'line',
      [
        [0, 0],
        [10, 10],
      ],
      { guide: true },
    ),
    size('length', ['line-1'], 10),
    size('angle', ['line-1', 'x-axis'], 45, { id: 'slope' }),
    shape('line', 0, 0, 20, 0),
    size('length', ['line-2'], 20),
    edit('sketch-mirror', { of: ['line-2'], about: 'line-1' }),
    change({ slope: 15 }),
  ])
  expect([at('point-3'), freedom]).toEqual([near([20 * cos(PI / 6), 10]), 0])
})

test.each([
  [edit('sketch-fillet', { of: ['point-1'], radius: 25 }), /does not fit between/],
  [edit('sketch-fillet', { of: ['origin'], radius: 2 }), /just two curves/],
  [edit('sketch-chamfer', { of: ['point-1'], distance: -1 }), /greater than zero/],
  [edit('sketch-offset', { of: ['line-1'], distance: 11, towards: [0, 0] }), /leaves nothing of/],
  [edit('sketch-offset', { of: ['line-1', 'line-3'], distance: 1, chain: false }), /does not join on/],
  [edit('sketch-mirror', { of: ['line-1'], about: 'y-axis' }), /its own mirror image/],
  [edit('sketch-mirror', { of: ['line-1'], about: 'origin' }), /about a line/],
  [edit('sketch-linear-pattern', { of: ['line-1'], along: 'y-axis', count: 5000, spacing: 1 }), /from 2 to 100/],
  [edit('sketch-linear-pattern', { of: ['line-1'], along: 'y-axis', count: 2, spacing: 0 }), /must not be zero/],
  [edit('extend', { at: [19, 10] }), /No curve lies ahead/],
  [edit('trim', { at: [99, 99] }), /no curve at/],
])('%j is refused with the reason', async (step, reason) => {
  await expect(drafted([plate(40, 20), step])).rejects.toThrow(reason)
})

test('a half that ends on the mirror line is held there', async () => {
  const half = await drafted([
    shape('line', 0, 10, 20, 10, 20, -10, 0, -10),
    edit('sketch-mirror', { of: ['line-1', 'line-2', 'line-3'], about: 'y-axis' }),
    size('distance', ['line-2', 'line-5'], 100),
    size('length', ['line-2'], 30),
    size('y', ['point-1'], 10),
  ])
  expectArea(half, 3000)
  expect(half.at('point-1')).toEqual(near([0, 10]))
})
