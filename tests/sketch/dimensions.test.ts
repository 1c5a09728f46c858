import { describe, expect, test } from 'vitest'
import { integrityFault } from '../../src/model/integrity.ts'
import { drawingSchema } from '../../src/model/sketch.ts'
import { loadSolver } from '../../src/sketch/solver.ts'
import { change, drafted, edit, expectArea, plate, relate, shape, size } from '../support/drafting.ts'
import { near } from '../support/matchers.ts'
import { extrude } from '../support/sketching.ts'

const { PI } = Math

describe('a distance to a circle of radius 5 that is on the X axis', () => {
  const hole = [
    shape('circle', 30, 0, 35, 0),
    size('radius', ['circle-1'], 5),
    relate('coincident', 'point-1', 'x-axis'),
  ]
  const hub = [shape('circle', 0, 0, 8, 0), size('radius', ['circle-2'], 8)]
  const rim = [shape('circle', 0, 0, 400, 0), size('radius', ['circle-2'], 400)]
  test.each([
    ['distance', 'y-axis', undefined, [], 0],
    ['distance', 'y-axis', 'near', [], 5],
    ['distance', 'y-axis', 'far', [], -5],
    ['distance', 'origin', undefined, [], 0],
    ['distance', 'origin', 'near', [], 5],
    ['distance', 'circle-2', 'near', hub, 13],
    ['distance', 'circle-2', 'far', hub, -13],
    ['horizontal-distance', 'circle-2', 'far', hub, -13],
    ['horizontal-distance', 'origin', 'near', [], 5],
  ])('%s from %s, to its %s rim, stays on its side', async (kind, other, to, more, beyond) => {
    const { editor } = await drafted([hole, more, size(kind, [other, 'circle-1'], 25, { rim: to, id: 'gap' })])
    for (const gap of [900, 14]) {
      const { at, freedom, document } = await drafted([change({ gap })], editor)
      expect([at('point-1'), freedom, integrityFault(document)]).toEqual([near([gap + beyond, 0]), 0, undefined])
    }
  })

  test('inside another circle, the near rims give the wall', async () => {
    const { at } = await drafted([hole, rim, size('distance', ['circle-1', 'circle-2'], 3, { rim: 'near' })])
    expect(at('point-1')).toEqual(near([392, 0]))
    const wall = [hub.slice(0, 1), shape('circle', 0, 0, 5, 0), size('radius', ['circle-1'], 8)]
    expectArea(await drafted([wall, size('distance', ['circle-1', 'circle-2'], 1, { rim: 'near' })]), PI * 15)
  })
})

test('a slot takes its overall length and its width', async () => {
  const slot = await drafted([
    shape('slot', -10, 0, 10, 0, 0, 4),
    relate('midpoint', 'origin', 'line-1'),
    size('distance', ['arc-1', 'arc-2'], 50, { rim: 'far', id: 'overall' }),
    size('diameter', ['arc-1'], 12),
  ])
  expectArea(slot, 38 * 12 + 36 * PI)
  expect((await drafted([change({ overall: 10 })], slot.editor)).fault).toBeDefined()
})

test('a point stays without a curve, and may be symmetric with another about a line', async () => {
  const { at, drawing } = await drafted([
    shape('point', 10, 2, 3, 12),
    shape('line', 0, 0, 20, 21),
    shape('circle', 50, 50, 55, 50),
    edit('erase', { item: 'circle-1' }),
    size('angle', ['line-1', 'x-axis'], 45),
    size('x', ['point-1'], 10),
    size('y', ['point-1'], 2),
    relate('symmetric', 'point-1', 'point-2', 'line-1'),
  ])
  expect([at('point-2'), drawing.points.length]).toEqual([near([2, 10]), 4])
  expect(drawingSchema.parse(JSON.parse(JSON.stringify(drawing)))).toEqual(drawing)
})

test('projected points and arcs are fixed, and others follow them', async () => {
  const drawingAt = (radius) => ({
    points: [
      { id: 'origin', at: [0, 0] },
      { id: 'a', at: [radius, 0] },
      { id: 'b', at: [0, radius] },
      { id: 'corner', at: [radius, radius], projects: 'vertex' },
      { id: 'on', at: [Math.SQRT1_2 * 10, Math.SQRT1_2 * 10], standalone: true },
    ],
    curves: [
      { id: 'arc', type: 'arc', centre: 'origin', from: 'a', to: 'b', projects: 'edge' },
      { id: 'ray', type: 'line', from: 'origin', to: 'corner' },
    ],
    relations: ['arc', 'ray'].map((curve) => ({ id: `on ${curve}`, kind: 'coincident', of: ['on', curve] })),
  })
  const { drawing, freedom } = (await loadSolver())(drawingAt(10), {}, { projected: drawingAt(50) })
  expect([drawing.points[4].at, freedom]).toEqual([near([Math.SQRT1_2 * 50, Math.SQRT1_2 * 50]), 0])
  expect(drawing.points[3]).toEqual({ id: 'corner', at: [50, 50], projects: 'vertex' })
})

describe('ellipses and splines', () => {
  const oval = [
    shape('ellipse', 0, 0, 20, 0, 0, 10),
    size('diameter', ['ellipse-1', 'point-1'], 40, { id: 'across' }),
    size('diameter', ['ellipse-1', 'point-2'], 20),
  ]

  test("an ellipse's axes may pass each other, and a point and a tangent stay on it", async () => {
    const { editor } = await drafted([
      oval,
      shape('point', 12, 8),
      relate('horizontal', 'origin', 'point-1'),
      size('y', ['point-3'], 8),
      { ...shape('line', 0, 22, 23, 0), guide: true },
      relate('coincident', 'point-4', 'y-axis'),
      relate('coincident', 'point-5', 'x-axis'),
      size('angle', ['line-1', 'x-axis'], 45),
      relate('tangent', 'line-1', 'ellipse-1'),
      extrude('bar', 's', { depth: 3 }),
    ])
    for (const across of [20, 6, 300]) {
      const { at, part, freedom } = await drafted([change({ across })], editor)
      expect([at('point-3'), at('point-4'), freedom]).toEqual([
        near([0.3 * across, 8]),
        near([0, Math.hypot(across / 2, 10)]),
        0,
      ])
      expect(part('part').volume / (PI * across * 15)).toBeCloseTo(1, 4)
    }
  })

  test('a line and an arc go on smoothly from the ends of an elliptical arc', async () => {
    const { at, fault } = await drafted([
      shape('elliptical-arc', 0, 0, 20, 0, 0, 10, 16, 6, -16, 6),
      oval.slice(1),
      size('y', ['point-3'], 6, { id: 'level' }),
      shape('line', 16, 6, 26, 0),
      relate('coincident', 'point-5', 'x-axis'),
      relate('tangent', 'line-1', 'ellipse-1'),
      shape('tangent-arc', -16, 6, -18, 1),
      size('y', ['point-4'], 6),
      relate('coincident', 'point-7', 'x-axis'),
      change({ level: 8 }),
    ])
    // A tangent meets the axis at a² / x, and a normal at x (1 − b² / a²).
    expect([fault, at('point-5'), at('point-7')]).toEqual([undefined, near([400 / 12, 0]), near([-12, 0])])
  })

  test('an ellipse is trimmed to a half, whose mirror image closes it again', async () => {
    const half = await drafted([
      oval,
      shape('line', 0, -15, 0, 15),
      relate('coincident', 'line-1', 'y-axis'),
      edit('trim', { at: [-20, 0] }),
    ])
    const whole = [
      edit('guide', { curve: 'line-1' }),
      edit('sketch-mirror', { of: ['ellipse-1'], about: 'y-axis' }),
      change({ across: 60 }),
    ]
    const { fault, area } = await drafted(whole, half.editor)
    expect([fault, area()]).toEqual([undefined, expect.closeTo(PI * 300, 1)])
  })

  test('a spline follows its points', async () => {
    const { area, part } = await drafted([
      shape('spline', 0, 0, 10, 5, 20, 0),
      shape('line', 20, 0, 0, 0),
      size('length', ['line-1'], 20),
      size('x', ['point-1'], 10),
      size('y', ['point-1'], 8),
      extrude('bar', 's', { depth: 2 }),
    ])
    // With equal chords x is linear, and y = h (3t − t³) / 2, whose mean is 5h / 8.
    expect(area()).toBeCloseTo(20 * 5, 3)
    expect(part('part').volume).toBeCloseTo(20 * 5 * 2, 0)
    const closed = await drafted([shape('spline', 10, 0, 0, 10, -10, 0, 0, -10, 10, 0)])
    expect(closed.freedom).toBe(8)
    // Each of its four pieces has handles of half the radius, and so sweeps 61/80 of the radius squared.
    expect(closed.area()).toBeCloseTo(305, 1)
  })
})

test.each([
  [size('length', ['x-axis'], 5), /cannot apply to an axis/],
  [size('distance', ['line-1', 'origin'], 5, { rim: 'far' }), /Only a distance to a circle/],
  [relate('symmetric', 'line-1', 'line-3'), /line and line and line/],
  [edit('erase', { item: 'y-axis' }), /axes cannot be erased/],
  [shape('tangent-arc', 70, 70, 80, 90), /starts at the end/],
  [shape('spline', 1, 1, 1, 1, 5, 5), /no size/],
  [shape('ellipse', 0, 0, 5, 0, 9, 0), /no size/],
])('%j is refused with the reason', async (step, reason) => {
  await expect(drafted([plate(40, 20), step])).rejects.toThrow(reason)
})

test.each([
  ['away from it', [2, 20, 12, 0]],
  ['towards it', [12, 0, 2, 20]],
])(
  'an angle between lines that do not meet is at the corner that they point to, with one drawn %s',
  async (_, right) => {
    const { at } = await drafted([
      shape('line', -2, 20, -12, 0),
      shape('line', ...right),
      relate('symmetric', 'line-1', 'line-2', 'y-axis'),
      size('x', ['point-1'], -2),
      size('y', ['point-1'], 20),
      size('y', ['point-2'], 0),
      size('angle', ['line-1', 'line-2'], 60, { corner: true }),
    ])
    expect(at('point-2')).toEqual(near([-2 - 20 * Math.tan(Math.PI / 6), 0]))
  },
)

test('a circle may be concentric with a point', async () => {
  const drawn = await drafted([
    shape('circle', 3, 4, 10, 4),
    relate('concentric', 'circle-1', 'origin'),
    size('radius', ['circle-1'], 5),
  ])
  expectArea(drawn, 25 * Math.PI)
  expect(drawn.at('point-1')).toEqual(near([0, 0]))
})

test('without "corner", lines that do not meet are measured between their directions', async () => {
  const { area } = await drafted([
    shape('line', 5, 0, 30, 0, 20, 20, 5, 5, 5, 0),
    size('angle', ['line-1', 'line-3'], 135),
  ])
  expect(area()).toBeCloseTo(287.5)
})
