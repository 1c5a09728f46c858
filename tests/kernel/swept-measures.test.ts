import { expect, test } from 'vitest'
import { integralOf } from '../../src/geometry/integral.ts'
import { areaWithin, lengthOf } from '../../src/geometry/stroke.ts'
import { strokeIn } from '../../src/sketch/drawing.ts'
import { shape } from '../support/drafting.ts'
import { near } from '../support/matchers.ts'
import { play } from '../support/script.ts'
import { extrude, sketch } from '../support/sketching.ts'

const { PI, cos, sin } = Math

const star = Array.from({ length: 17 }, (_, i) => [
  40 + (i % 2 ? 10 : 20) * cos((i * PI) / 8),
  (i % 2 ? 10 : 20) * sin((i * PI) / 8),
])

/** Each has its centroid at (40, 0). Its area and its length come from thousands of chords, not from the kernel. */
const CURVES = [
  ['ellipse-1', shape('ellipse', 40, 0, 70, 0, 40, 3)],
  ['spline-1', shape('spline', 55, 0, 40, 12, 25, 0, 40, -12, 55, 0)],
  ['spline-1', shape('spline', ...star.flat())],
]

async function measured(curve, drawn, feature) {
  const { document, part, reports } = await play([sketch('s'), drawn, feature, { do: 'measure', part: 'part' }])
  return { stroke: strokeIn(document.features.get('s').drawing, curve), ...part('part'), area: reports.at(-1).area }
}

test.for(CURVES)('an extruded %s has its true volume, centroid and area', async ([curve, drawn]) => {
  const { stroke, volume, centroid, area } = await measured(curve, drawn, extrude('e', 's', { depth: 10 }))
  const base = Math.abs(areaWithin([stroke]))
  expect([volume / (10 * base), area / (2 * base + 10 * lengthOf(stroke))]).toEqual(near([1, 1], 2e-5))
  expect(centroid).toEqual(near([40, 0, 5], 1e-4))
})

test.for(CURVES)("a revolved %s has the volume and the area of Pappus's theorems", async ([curve, drawn]) => {
  const { stroke, volume, area } = await measured(curve, drawn, { do: 'revolve', sketch: 's', axis: 'y' })
  expect([volume / Math.abs(areaWithin([stroke])), area / lengthOf(stroke)].map((way) => way / (80 * PI))).toEqual(
    near([1, 1], 5e-5),
  )
})

test('an integral is exact, even across a kink', () => {
  expect(integralOf(sin, 0, PI)).toBeCloseTo(2, 8)
  expect(integralOf((t) => Math.abs(t - 1 / 3), 0, 1)).toBeCloseTo(5 / 18, 8)
})

test('an extruded ellipse is shelled', async () => {
  const shell = { do: 'shell', part: 'part', faces: [[0, 0, 30]], thickness: 2 }
  const drawn = shape('ellipse', 0, 0, 50, 0, 0, 35)
  const { document, part, report } = await play([sketch('s'), drawn, extrude('e', 's', { depth: 30 }), shell])
  // Steiner's formula gives the area within a parallel curve.
  const wall = 2 * lengthOf(strokeIn(document.features.get('s').drawing, 'ellipse-1')) - 4 * PI
  expect(report.faults).toEqual([])
  expect(part('part').volume / (28 * wall + 2 * 1750 * PI)).toBeCloseTo(1, 3)
})
