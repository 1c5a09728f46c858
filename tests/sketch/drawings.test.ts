import { expect, test } from 'vitest'
import { change, drafted, edit, expectArea, plate, relate, shape, size } from '../support/drafting.ts'

const { PI, SQRT2, sin, cos, tan } = Math
const rad = (degrees) => (degrees * PI) / 180
/** What a fillet takes from a corner that turns by an angle. */
const cut = (radius, turn) => radius ** 2 * (tan(rad(turn) / 2) - rad(turn) / 2)

test("the post cap's section is fully constrained by its own numbers, and follows them", async () => {
  const area = (diameter, height) =>
    (diameter / 2) * height - 20 * 8 * (1 - PI / 4) - (21 - 18.5 * tan(rad(4))) * 37 + cut(3, 86)
  const cap = await drafted([
    shape('elliptical-arc', 5, 40, 25, 40, 5, 50, 25, 40, 5, 50),
    shape('line', 5, 50, 0, 50, 0, 35, 18, 35, 20, 0, 25, 0, 25, 40),
    relate('coincident', 'line-2', 'y-axis'),
    relate('coincident', 'line-5', 'x-axis'),
    size('radius', ['ellipse-1', [25, 40]], 20),
    size('radius', ['ellipse-1', 'point-3'], 8),
    size('diameter', ['line-6', 'y-axis'], 49, { id: 'outside' }),
    size('diameter', ['point-7', 'y-axis'], 42),
    size('distance', ['line-1', 'x-axis'], 48, { id: 'height' }),
    size('distance', ['line-3', 'x-axis'], 37),
    size('angle', ['line-4', 'y-axis'], 4),
    edit('sketch-fillet', { of: ['point-6'], radius: 3 }),
  ])
  expectArea(cap, area(49, 48), 2)
  expectArea(await drafted([change({ outside: 120, height: 90 })], cap.editor), area(120, 90), 2)
})

test("the bearing jig's outline is drawn as a half and mirrored, and its bore has a keyway", async () => {
  const area = (span, height) => {
    const corner = span / 2 + 10 * (1 + SQRT2)
    const outline = 30 * (height - 15) + (PI * 15 ** 2) / 2 + (corner - 15) ** 2 - 2 * cut(10, 135) + 2 * cut(12, 45)
    const keyway = 4 * 9 - 2 * Math.sqrt(32) - 36 * Math.asin(1 / 3)
    return outline - 2 * PI * 6.5 ** 2 - PI * 36 - keyway
  }
  const jig = await drafted([
    shape('line', 0, 55, 46, 55, 14, 24, 14, 0),
    shape('tangent-arc', 14, 0, 0, -14),
    relate('coincident', 'point-6', 'origin'),
    ...['point-1', 'point-5'].map((end) => relate('coincident', end, 'y-axis')),
    edit('sketch-fillet', { of: ['point-2'], radius: 10 }),
    edit('sketch-fillet', { of: ['point-3'], radius: 12 }),
    size('diameter', ['arc-1'], 30),
    size('angle', ['line-2', 'y-axis'], 45),
    size('distance', ['line-1', 'arc-1'], 69, { rim: 'far', id: 'height' }),
    shape('circle', 24, 45, 30, 45),
    relate('concentric', 'circle-1', 'arc-2'),
    size('diameter', ['circle-1'], 13),
    edit('sketch-mirror', {
      of: ['line-1', 'line-2', 'line-3', 'arc-1', 'arc-2', 'arc-3', 'circle-1'],
      about: 'y-axis',
    }),
    size('horizontal-distance', ['circle-1', 'circle-2'], 44, { id: 'span' }),
    shape('circle', 0, 0, 6, 0),
    size('diameter', ['circle-3'], 12),
    shape('line', 2, 1, 2, 10, -2, 10, -2, 1),
    ...[
      [2, 2],
      [-2, 2],
      [0, 6],
    ].map((at) => edit('trim', { at })),
    relate('symmetric', [2, 10], [-2, 10], 'y-axis'),
    size('length', ['line-8'], 4),
    size('distance', ['line-8', 'circle-3'], 15, { rim: 'far' }),
  ])
  expectArea(jig, area(44, 69))
  expectArea(await drafted([change({ span: 90, height: 140 })], jig.editor), area(90, 140))
})

test("the corner tie's lug is dimensioned to the top of its round, and keeps the angle of its sharp corner", async () => {
  const area = (height, angle) => {
    const apex = height - 15 + 15 / sin(rad(angle / 2))
    return 75 * apex - 37.5 ** 2 / tan(rad(angle / 2)) - cut(15, 180 - angle)
  }
  const lug = await drafted([
    shape('line', -35, 0, 35, 0, 35, 22, 0, 70, -35, 22, -35, 0),
    relate('midpoint', 'origin', 'line-1'),
    relate('symmetric', 'line-3', 'line-4', 'y-axis'),
    size('length', ['line-1'], 75),
    edit('sketch-fillet', { of: ['point-4'], radius: 15 }),
    size('angle', ['line-3', 'line-4'], 75, { id: 'apex' }),
    size('distance', ['arc-1', 'line-1'], 60, { rim: 'far', id: 'height' }),
  ])
  expectArea(lug, area(60, 75))
  expectArea(await drafted([change({ height: 100, apex: 50 })], lug.editor), area(100, 50))
})

test("the corner tie's base, its side view and its tongue", async () => {
  const base = [
    plate(69, 75),
    edit('sketch-fillet', {
      of: [
        [-34.5, 37.5],
        [-34.5, -37.5],
      ],
      radius: 17,
    }),
  ]
  expectArea(await drafted(base), 69 * 75 - 2 * cut(17, 90))

  const side = await drafted([
    shape('line', 0, 0, 44, -43, 48, -38, 0, 9, 0, 58, -12, 58, -12, 12, -70, 12, -70, 0, 0, 0),
    relate('parallel', 'line-1', 'line-3'),
    relate('perpendicular', 'line-1', 'line-2'),
    relate('coincident', 'line-4', 'y-axis'),
    size('angle', ['line-1', 'x-axis'], 45),
    size('vertical-distance', ['line-1'], 45),
    size('length', ['line-2'], 6),
    size('distance', ['line-5', 'line-9'], 60),
    size('length', ['line-5'], 13),
    size('length', ['line-8'], 13),
    size('length', ['line-9'], 69),
    edit('sketch-fillet', { of: ['point-3'], radius: 16 }),
  ])
  expectArea(side, 69 * 13 + 47 * 13 + (6 * 45) / cos(rad(45)) + 18 + cut(16, 45))
  expect(side.at('point-1')[0]).toBeCloseTo(45)

  const tongue = await drafted([
    shape('line', 0, 30, 0, -30, 25, -30),
    shape('tangent-arc', 25, -30, 25, 30),
    shape('line', 25, 30, 0, 30),
    relate('midpoint', 'origin', 'line-1'),
    size('length', ['line-1'], 75),
    size('horizontal-distance', ['origin', 'arc-1'], '45 / cos(45)', { rim: 'far' }),
  ])
  expectArea(tongue, 75 * (45 * SQRT2 - 37.5) + (PI * 37.5 ** 2) / 2)
})
