import { describe, expect, test } from 'vitest'
import { handlesOf } from '../../src/evaluation/handles.ts'
import { findElement } from '../../src/geometry/body.ts'
import { lift } from '../../src/geometry/planar.ts'
import { designerAt } from '../support/pointing.ts'
import { seeded } from '../support/random.ts'
import { block, cylinder, holds, play, subtract } from '../support/script.ts'

const PLATE = block('plate', [100, 60, 10])
const hole = (id, at, fields = {}) => ({ do: 'hole', id, part: 'plate', at, ...fields })
const set = (id, values) => ({ do: 'set', id, ...values })
const near = (point) => point.map((value) => (value === null ? expect.any(Number) : expect.closeTo(value, 6)))
const wallOf = (editor, id) => findElement(editor.state.model.system.instances.get('plate').body, `${id}/wall`)
const expectAt = (editor, id, [x, y]) => expect(wallOf(editor, id).origin).toEqual(near([x, y, null]))

const BOSS = [
  { do: 'sketch', id: 'ring', part: 'plate', face: [0, 0, 10] },
  {
    do: 'draw',
    sketch: 'ring',
    shape: 'circle',
    points: [
      [20, 5],
      [30, 5],
    ],
  },
  { do: 'dimension', sketch: 'ring', kind: 'x', of: ['point-1'], id: 'across' },
  { do: 'dimension', sketch: 'ring', kind: 'y', of: ['point-1'], id: 'up' },
  { do: 'extrude', id: 'boss', sketch: 'ring', depth: 8 },
]

describe('in scripts', () => {
  test.each([
    ['an arc', { edge: [30, 5, 18] }],
    ['a round face', { face: [30, 5, 14] }],
    ['a point of a sketch', { sketch: 'ring', item: 'point-1' }],
  ])('a hole centred on %s follows it, and a plain one stays', async (_, centre) => {
    const { editor } = await play([
      PLATE,
      BOSS,
      hole('bore', [21, 6, 18], { centre }),
      hole('plain', [-30, 0, 10]),
      set('ring', { across: 5, up: -8 }),
    ])
    expectAt(editor, 'bore', [5, -8])
    expectAt(editor, 'plain', [-30, 0])
  })

  test('distances take expressions, follow their edges, and have arrows', async () => {
    const from = [{ edge: [50, 0, 10] }, { face: [0, -30, 5] }]
    const { editor } = await play([
      PLATE,
      { do: 'parameter', name: 'inset', value: 8 },
      hole('bolt', [40, -18, 10], { from, distance1: 'inset' }),
      set('plate', { size: [140, 80, 10] }),
      { do: 'parameter', name: 'inset', value: 15 },
    ])
    expectAt(editor, 'bolt', [55, -28])
    const handles = await editor.consult((context) => handlesOf(context, 'plate', 'bolt'))
    expect(handles).toMatchObject([
      { field: 'distance1', direction: near([-1, 0, 0]) },
      { field: 'distance2', direction: near([0, 1, 0]) },
      { field: 'diameter' },
    ])
  })

  test('a hole stays in line with another, at its distance, until its own X is set', async () => {
    const first = { face: [-27.25, 10, 5] }
    const { editor } = await play([
      PLATE,
      hole('first', [-30, 10, 10]),
      hole('second', [0, 11, 10], { inLine: [first], from: [first], distance1: 25 }),
      set('first', { x: -20, y: -5 }),
    ])
    expectAt(editor, 'second', [5, -5])
    await play([set('second', { x: 30 }), set('first', { x: -35, y: 12 })], editor)
    expectAt(editor, 'second', [30, 12])
    await play([{ do: 'undo' }, { do: 'undo' }, set('first', { x: 0 })], editor)
    expectAt(editor, 'second', [25, -5])
  })

  test('distances hold from the sloping sides of any triangle, on any plane', async () => {
    const { between, pick } = seeded(3)
    for (let round = 0; round < 5; round++) {
      const corners = [
        [between(-60, -40), between(-40, -20)],
        [between(40, 60), between(-40, -20)],
        [between(-20, 20), between(40, 60)],
      ]
      const { editor, document } = await play([
        { do: 'sketch', id: 'outline', part: 'plate', plane: pick(['XY', 'XZ', 'YZ']) },
        { do: 'draw', sketch: 'outline', shape: 'line', points: [...corners, corners[0]] },
        { do: 'extrude', sketch: 'outline', depth: 6 },
      ])
      const { frame } = document.features.get('outline')
      const sides = [1, 2].map((i) => [corners[i], corners[(i + 1) % 3]])
      const from = sides.map(([a, b]) => ({ edge: lift(frame, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], 6) }))
      const distances = [between(8, 18), between(8, 18)]
      await play(
        [hole('bolt', lift(frame, [0, 0], 6), { from, distance1: distances[0], distance2: distances[1] })],
        editor,
      )
      const { x, y } = editor.state.model.document.features.get('bolt').values
      const inside = ([[ax, ay], [bx, by]]) =>
        ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay)
      expect(sides.map(inside)).toEqual(near(distances))
      expect(wallOf(editor, 'bolt').origin).toEqual(near(lift(frame, [x, y], 3)))
    }
  })

  test('a hole is marked when what locates it is lost, or fixes no place', async () => {
    const { report, editor } = await play([
      PLATE,
      BOSS,
      hole('side', [-30, 0, 10], { inLine: [{ face: [30, 5, 14] }] }),
      hole('twice', [-10, 0, 10], { from: [{ edge: [50, 0, 10] }, { edge: [-50, 0, 10] }] }),
      hole('askew', [0, -30, 5], { centre: { edge: [30, 5, 18] } }),
      { do: 'suppress', id: 'boss' },
    ])
    expect(report.faults.map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/^Lost/),
      expect.stringMatching(/same way/),
      expect.any(String),
    ])
    expectAt(editor, 'side', [-30, 5])
    const after = await play([{ do: 'unsuppress', id: 'boss' }], editor)
    expect(after.report.faults).toMatchObject([
      { id: 'twice' },
      { id: 'askew', reason: expect.stringMatching(/square to its face/) },
    ])
  })

  test('an expression for X takes over, even if it comes to where the hole is', async () => {
    const { editor } = await play([
      PLATE,
      { do: 'parameter', name: 'across', value: 40 },
      hole('bolt', [40, 20, 10], { from: [{ edge: [50, 0, 10] }, { edge: [0, 30, 10] }] }),
      set('bolt', { x: 'across' }),
      set('plate', { size: [120, 80, 10] }),
    ])
    expectAt(editor, 'bolt', [40, 30])
  })

  test.each([
    [{ distance1: 5 }, /"distance1"/],
    [{ height: 5 }, /"height"/],
    [{ from: [{ edge: [50, 0, 10] }], x: 5 }, /"x"/],
    [{ from: [{ edge: [50, 0, 10] }], centre: 'origin' }, /twice over/],
  ])('%j is refused, since some of it would have no effect', (fields, reason) =>
    expect(play([PLATE, hole('bolt', [0, 0, 10], fields)])).rejects.toThrow(reason),
  )

  test('a hole that its constraints take off the part is marked', async () => {
    const { report } = await play([
      PLATE,
      hole('bolt', [40, 0, 10], { from: [{ edge: [50, 0, 10] }], distance1: 70 }),
      set('plate', { length: 50 }),
    ])
    expect(report.faults).toMatchObject([{ id: 'bolt', reason: expect.stringMatching(/cut nothing/) }])
  })
})

/** What a drill of radius `r` takes from the axis of a shaft of radius `R` outwards, by the midpoint rule. */
function spoke(R, r) {
  const count = 2000
  const angles = Array.from({ length: count }, (_, i) => ((i + 0.5) / count - 0.5) * Math.PI)
  return angles.reduce(
    (total, t) => total + (2 * (r * Math.cos(t)) ** 2 * Math.sqrt(R ** 2 - (r * Math.sin(t)) ** 2) * Math.PI) / count,
    0,
  )
}

describe('forms', () => {
  const SHAFT = cylinder('plate', 15, 60)
  const whole = Math.PI * 15 ** 2 * 60
  const volume = (value) => holds({ part: 'plate', volume: value, tolerance: 1e-5, valid: true, faults: 0 })

  test.each([0, 37, 90, 180])('a radial hole at %d° goes through a shaft, or to a depth', async (angle) => {
    const { editor } = await play([
      SHAFT,
      hole('pin', [0, 15, 45], { diameter: 6, angle, from: [{ face: [0, 0, 60] }] }),
      volume(whole - 2 * spoke(15, 3)),
      hole('seat', [15, 0, 20], { style: 'counterbore', diameter: 4, headDiameter: 10, headDepth: 5, depth: 9, angle }),
      volume(whole - 2 * spoke(15, 3) - (spoke(15, 5) - Math.PI * 25 * 10) - Math.PI * 4 * 4),
      set('plate', { height: 80 }),
    ])
    const [cosine, sine] = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180))
    expect(wallOf(editor, 'pin').origin[2]).toBeCloseTo(65, 6)
    expect(wallOf(editor, 'seat').origin).toEqual(near([8 * cosine, 8 * sine, 20]))
  })

  test('from a bore, a radial hole goes out through one wall', () =>
    play([
      SHAFT,
      cylinder('core', 8, 62, [0, 0, -1]),
      subtract('plate', 'core'),
      hole('oil', [0, 8, 30], { diameter: 6 }),
      volume(whole - Math.PI * 64 * 60 - spoke(15, 3) + spoke(8, 3)),
    ]))

  test('a radial hole past the end of its face is marked', async () => {
    const { report } = await play([SHAFT, hole('pin', [15, 0, 50]), set('plate', { height: 40 })])
    expect(report.faults).toMatchObject([{ reason: expect.stringMatching(/past the end/) }])
  })

  test('a drill point is a cone beyond the depth', () =>
    play([
      PLATE,
      hole('blind', [0, 0, 10], { diameter: 8, depth: 5, pointAngle: 118 }),
      volume(60000 - Math.PI * 16 * (5 + 4 / Math.tan((59 * Math.PI) / 180) / 3)),
    ]))

  test('inch screws have their drills, and a countersink of 82°', async () => {
    const { editor } = await play([PLATE, hole('clear', [0, 0, 10], { size: '1/4-20', style: 'countersink' })])
    const [r, R] = [0.281 * 12.7, 0.531 * 12.7]
    const sunk = (R - r) / Math.tan((41 * Math.PI) / 180)
    await play(
      [
        volume(60000 - Math.PI * (r * r * (10 - sunk) + (sunk * (R * R + R * r + r * r)) / 3)),
        hole('tap', [30, 0, 10], { size: '#6-32', tapped: true }),
      ],
      editor,
    )
    expect(wallOf(editor, 'tap').radius).toBeCloseTo(0.1065 * 12.7, 6)
  })
})

describe('by pointing', () => {
  test('a hole takes the centre of an arc, the nearest edges, and the line of another hole', async () => {
    const { press, click, editor, rows, type, feature } = await designerAt([PLATE, BOSS])
    for (const point of [
      [21, 6, 18],
      [-40.2, -21.9, 10],
      [-19.9, -21.3, 10],
    ]) {
      await press('shape', 'Hole')
      await click(point)
    }
    expect([1, 2, 3].map((n) => feature(`hole-${n}`).locators.map(({ kind }) => kind))).toEqual([
      ['centre'],
      ['distance', 'distance'],
      ['in-line', 'distance'],
    ])
    expect(rows()).toEqual(expect.arrayContaining(['Distance 1', 'X', 'Y']))
    await type('Distance 1', '40')
    await type('Screw', '1/4')
    await play([set('plate', { size: [120, 80, 10] }), set('ring', { across: 30 })], editor)
    expectAt(editor, 'hole-1', [30, 5])
    expectAt(editor, 'hole-2', [-50, -32])
    expectAt(editor, 'hole-3', [-20, -32])
    expect(wallOf(editor, 'hole-3').radius).toBeCloseTo(0.281 * 12.7, 6)
    await type('X', '3')
    await type('Y', '4')
    expectAt(editor, 'hole-3', [3, 4])
  })

  test('it takes a point of a sketch, but no circle that is not parallel to its face', async () => {
    const { press, click, feature } = await designerAt([
      PLATE,
      hole('side', [20.3, -30, 5], { depth: 20.4 }),
      { do: 'sketch', id: 'marks', part: 'plate', face: [0, 0, 10] },
      {
        do: 'draw',
        sketch: 'marks',
        shape: 'line',
        points: [
          [-20.3, 7.7],
          [-5, 20],
        ],
        guide: true,
      },
    ])
    for (const point of [
      [21.1, -9, 10],
      [-21, 7, 10],
    ]) {
      await press('shape', 'Hole')
      await click(point)
    }
    expect(feature('hole-1').values).toMatchObject({ x: 21, y: -9 })
    expect(feature('hole-2')).toMatchObject({ locators: [{ kind: 'centre' }], values: { x: -20.3, y: 7.7 } })
  })

  test('on a shaft, it keeps its height from the nearer end', async () => {
    const { press, click, editor, feature } = await designerAt([cylinder('plate', 15, 60)])
    await press('shape', 'Hole')
    await click([0.2, 15, 48.2], [0, 1, 0])
    expect(feature('hole-1').values).toMatchObject({ height: 12, angle: 90 })
    await play([set('plate', { height: 90 })], editor)
    expect(wallOf(editor, 'hole-1').origin).toEqual(near([0, null, 78]))
  })

  test('its buttons give it other constraints, but none on itself', async () => {
    const { studio, press, click, editor } = await designerAt([PLATE, BOSS, hole('bolt', [-30, 10, 10])])
    studio.announce({ summary: '', select: 'plate', feature: 'bolt' })
    await press('part', 'Measure from')
    await click([49.5, -15, 10])
    await click([-10, -29.5, 10])
    await play([set('plate', { size: [110, 70, 10] })], editor)
    expectAt(editor, 'bolt', [-25, 5])
    await press('part', 'Centre on')
    await expect(click([-21.5, 5, 10])).rejects.toThrow(/before "bolt"/)
    await press('part', 'Centre on')
    await click([29.5, 5, 18])
    expectAt(editor, 'bolt', [20, 5])
  })
})
