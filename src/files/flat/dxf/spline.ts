import type { Matrix4 } from 'three'
import { pointAtParameter, splineThrough } from '../../../geometry/free-curve.ts'
import { apart, type Vec2 } from '../../../geometry/planar.ts'
import type { Vec3 } from '../../../geometry/vector.ts'
import { Refusal } from '../../../model/refusal.ts'
import type { Tracing } from '../tracing.ts'
import { type DxfRecord, numberOf, numbersOf, pointOf, runsOf } from './records.ts'

const HIGHEST_DEGREE = 25

/** De Boor's algorithm in the span that starts at a knot. Each pole is weighted: [wx, wy, wz, w]. */
function deBoor(poles: readonly number[][], knots: readonly number[], degree: number, span: number, t: number): Vec3 {
  const blend = poles.slice(span - degree, span + 1)
  for (let round = 1; round <= degree; round++)
    for (let j = degree; j >= round; j--) {
      const low = knots[span - degree + j]!
      const share = (t - low) / (knots[span + 1 + j - round]! - low)
      blend[j] = blend[j]!.map((value, k) => share * value + (1 - share) * blend[j - 1]![k]!)
    }
  const [x, y, z, w] = blend[degree] as [number, number, number, number]
  return [x / w, y / w, z / w]
}

function traceByPoles(tracing: Tracing, matrix: Matrix4, record: DxfRecord, points: readonly Vec3[]): void {
  const [degree, knots, weights] = [numberOf(record, 71, 3), numbersOf(record, 40), numbersOf(record, 41)]
  const isSound =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= Math.min(HIGHEST_DEGREE, points.length - 1) &&
    knots.length === points.length + degree + 1 &&
    knots.every((knot, i) => i === 0 || knot >= knots[i - 1]!) &&
    [0, points.length].includes(weights.length) &&
    weights.every((weight) => weight > 0)
  if (!isSound) throw new Refusal(`The spline at line ${record.groups[0]![2]} has knots or weights that do not fit it.`)
  const poles = points.map((point, i) => [...point, 1].map((value) => value * (weights[i] ?? 1)))
  // A knot that is repeated as often as the degree may be a corner, so a run of spans ends there.
  const runs: number[][] = []
  for (let span = degree; span < points.length; span++) {
    if (knots[span] === knots[span + 1]) continue
    if (runs.length === 0 || knots[span - degree + 1] === knots[span]) runs.push([])
    runs.at(-1)!.push(span)
  }
  for (const spans of runs) {
    const at = (share: number) => {
      const index = Math.min(spans.length - 1, Math.floor(share * spans.length))
      const [low, high] = [knots[spans[index]!]!, knots[spans[index]! + 1]!]
      return deBoor(poles, knots, degree, spans[index]!, low + (share * spans.length - index) * (high - low))
    }
    tracing.curve(matrix, at, spans.length)
  }
}

/** A cubic by chord lengths, with the end tangents if they are given. DXF does not say which curve is meant. */
function traceByFitPoints(tracing: Tracing, matrix: Matrix4, record: DxfRecord): void {
  const given = runsOf(record, 11).map((run) => pointOf(run, 11))
  const flat = given.map(([x, y]): Vec2 => [x, y])
  const points = flat.filter((point, i) => i === 0 || apart(point, flat[i - 1]!) > 0)
  if (points.length < 2) return tracing.leaveOut('splines with no points')
  const isClosed = (numberOf(record, 70) & 1) === 1 && points.length > 2
  if (isClosed && apart(points[0]!, points.at(-1)!) < 1e-9) points.pop()
  const tangents = [12, 13].map((code): Vec2 | undefined => {
    const [x, y] = pointOf(record, code)
    return isClosed || !(x || y) ? undefined : [x / Math.hypot(x, y), y / Math.hypot(x, y)]
  })
  tracing.warn('A spline has only fit points, so between them it may differ from the original.')
  const spline = splineThrough(points, isClosed, tangents)
  const at = (share: number): Vec3 => [...pointAtParameter(spline, share * spline.range[1]), given[0]![2]]
  tracing.curve(matrix, at, points.length)
}

export function traceSpline(tracing: Tracing, matrix: Matrix4, record: DxfRecord): void {
  const poles = runsOf(record, 10).map((run) => pointOf(run, 10))
  tracing.outline(() =>
    poles.length > 0 ? traceByPoles(tracing, matrix, record, poles) : traceByFitPoints(tracing, matrix, record),
  )
}
