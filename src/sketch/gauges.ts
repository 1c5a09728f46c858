import { along, apart, headingOf, minus, polar, type Vec2 } from '../geometry/planar.ts'
import { toDegrees } from '../geometry/scalar.ts'
import { isCircle, pointAlong } from '../geometry/stroke.ts'
import { footOn, wholeMeetings } from '../geometry/stroke-meetings.ts'
import type { Drawing, SketchRelation } from '../model/sketch.ts'
import { curveIn, nearestOn, pointsIn, positionOf, radiusOf, strokeIn } from './drawing.ts'
import { findForm, measureIn } from './relations.ts'

/** What a dimension measures, as far as drawing it goes. */
export type Gauge =
  /** Along `way`. With a `factor` of 2 it is a diameter, of which this is the half beyond the axis at `from`. */
  | { readonly type: 'span'; readonly from: Vec2; readonly to: Vec2; readonly way: Vec2; readonly factor: number }
  /** A rim, which may be pointed at from any of the `headings` from its centre. */
  | {
      readonly type: 'rim'
      readonly centre: Vec2
      readonly radius: number
      readonly headings: readonly number[]
      readonly factor: number
    }
  | {
      readonly type: 'angle'
      readonly corner: Vec2
      readonly radius: number
      readonly start: number
      readonly sweep: number
    }

const ORIGIN: Vec2 = [0, 0]
const DIAGONALS = [1, 3, 7, 5].map((eighths) => (eighths * Math.PI) / 4)

const span = (from: Vec2, to: Vec2, factor = 1, heading = headingOf(from, to)): Gauge => ({
  type: 'span',
  from,
  to,
  factor,
  way: polar(ORIGIN, 1, heading),
})

export const middleOf = (drawing: Drawing, item: string): Vec2 =>
  curveIn(drawing, item)
    ? pointAlong(strokeIn(drawing, item), curveIn(drawing, item)!.type === 'circle' ? 0.125 : 0.5)
    : positionOf(drawing, item)

const pointedAt = (centre: Vec2): Gauge => ({ type: 'rim', centre, radius: 0, headings: DIAGONALS, factor: 1 })

function rimOf(drawing: Drawing, curve: string, factor: number): Gauge {
  const stroke = strokeIn(drawing, curve)
  const { centre } = stroke.arc!
  const headings = isCircle(stroke)
    ? DIAGONALS
    : [0.5, 0.25, 0.75].map((share) => headingOf(centre, pointAlong(stroke, share)))
  return { type: 'rim', centre, radius: radiusOf(stroke), headings, factor }
}

/** Of the two corners beside the first line's middle, it is the one that has the dimension's size. */
function cornerOf(drawing: Drawing, a: string, b: string, degrees: number): Gauge {
  const [middle, other] = [middleOf(drawing, a), strokeIn(drawing, b)]
  const [corner] = wholeMeetings(strokeIn(drawing, a), other)
  if (!corner) return pointedAt(middle)
  const leg = apart(corner, middle) > 1e-6 ? middle : strokeIn(drawing, a).to
  const start = headingOf(corner, leg)
  const turn = headingOf(other.from, other.to) - start
  const [one, opposite] = [turn, turn + Math.PI].map((each) => Math.atan2(Math.sin(each), Math.cos(each))) as [
    number,
    number,
  ]
  const miss = (sweep: number) => Math.abs(Math.abs(toDegrees(sweep)) - degrees)
  return {
    type: 'angle',
    corner,
    radius: apart(corner, leg),
    start,
    sweep: miss(one) <= miss(opposite) ? one : opposite,
  }
}

export function gaugeOf(drawing: Drawing, relation: SketchRelation): Gauge {
  const { kind, of, count } = relation
  const found = findForm(drawing, relation)
  if (!found || count) return pointedAt(middleOf(drawing, of.at(-1)!))
  const { form, a, b } = found
  const [first, second] = pointsIn(drawing, a).map((point) => positionOf(drawing, point)) as [Vec2, Vec2]
  const factor = kind === 'diameter' ? 2 : 1
  if (kind === 'x' || kind === 'y') return span(ORIGIN, first, 1, kind === 'x' ? 0 : Math.PI / 2)
  if (kind === 'length') return span(first, second)
  if (kind === 'angle') return cornerOf(drawing, a, b, measureIn(drawing, relation)!)
  if (kind === 'offset') return span(middleOf(drawing, a), nearestOn(strokeIn(drawing, b), middleOf(drawing, a)))
  if (form.ends) {
    const [from, to] = form.ends(drawing, a, b, relation)
    if (kind === 'distance') return span(from, to)
    const heading = kind === 'horizontal-distance' ? 0 : Math.PI / 2
    return along(minus(to, from), polar(ORIGIN, 1, heading)) < 0
      ? span(to, from, 1, heading)
      : span(from, to, 1, heading)
  }
  if (!b) return rimOf(drawing, a, factor)
  if (!curveIn(drawing, b)) return span(first, positionOf(drawing, b), factor)
  const { from, to } = strokeIn(drawing, b)
  const [foot, square] = [footOn(from, to, first), headingOf(from, to) + Math.PI / 2]
  const isAhead = along(minus(first, foot), polar(ORIGIN, 1, square)) >= 0
  return span(foot, first, factor, isAhead ? square : square + Math.PI)
}
