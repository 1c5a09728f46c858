import { leastBy } from './collections.ts'
import { along, apart, between, headingOf, leftOf, minus, polar, sweepOf, type Vec2 } from './planar.ts'
import { FULL_TURN, type Range, sum } from './scalar.ts'

/** A line, or an arc that turns about `centre` by `sweep` radians (anticlockwise if positive; a full turn is a circle). */
export interface Stroke {
  readonly id: string
  readonly from: Vec2
  readonly to: Vec2
  readonly arc?: { readonly centre: Vec2; readonly sweep: number }
}

export const isCircle = ({ arc }: Stroke): boolean => Math.abs(arc?.sweep ?? 0) >= FULL_TURN

export const pointAlong = ({ from, to, arc }: Stroke, share: number): Vec2 =>
  arc
    ? polar(arc.centre, apart(arc.centre, from), headingOf(arc.centre, from) + share * arc.sweep)
    : between(from, to, share)

export const lengthOf = ({ from, to, arc }: Stroke): number =>
  arc ? Math.abs(arc.sweep) * apart(arc.centre, from) : apart(from, to)

export const backwards = ({ id, from, to, arc }: Stroke): Stroke => ({
  id,
  from: to,
  to: from,
  ...(arc && { arc: { ...arc, sweep: -arc.sweep } }),
})

/** Points from its start to its end, `perTurn` of them to a full circle. */
export function polylineOf(stroke: Stroke, perTurn: number): Vec2[] {
  const count = Math.max(1, Math.ceil((perTurn * Math.abs(stroke.arc?.sweep ?? 0)) / FULL_TURN))
  return Array.from({ length: count + 1 }, (_, i) => pointAlong(stroke, i / count))
}

/** The part of a stroke between two shares of its length, which may lie beyond its ends. */
export const stretchOf = (stroke: Stroke, from: number, to: number): Stroke => ({
  id: stroke.id,
  from: pointAlong(stroke, from),
  to: pointAlong(stroke, to),
  ...(stroke.arc && { arc: { centre: stroke.arc.centre, sweep: (to - from) * stroke.arc.sweep } }),
})

/**
 * The part of a stroke at X > 0, which is all that can be revolved about the Y axis. If there are several, it is the
 * one with the greatest X between the fractions `first` and `last` of the stroke's length.
 */
export function rightOfAxis(stroke: Stroke, [first, last]: Range = [0, 1]): Stroke | undefined {
  const xAt = (share: number) => pointAlong(stroke, share)[0]
  const shares = Array.from({ length: 33 }, (_, i) => i / 32)
  const furthest = leastBy(
    shares.map((share) => first + share * (last - first)),
    (share) => -xAt(share),
  )!
  if (xAt(furthest) < 1e-6) return undefined
  const edge = (outside: number | undefined, otherwise: number) => {
    if (outside === undefined) return otherwise
    let [good, bad] = [furthest, outside]
    for (let i = 0; i < 55; i++) {
      const middle = (good + bad) / 2
      if (xAt(middle) > 0) good = middle
      else bad = middle
    }
    return good
  }
  const left = shares.filter((share) => xAt(share) < -1e-9)
  const [before, after] = [left.findLast((share) => share < furthest), left.find((share) => share > furthest)]
  return left.length === 0 ? stroke : stretchOf(stroke, edge(before, 0), edge(after, 1))
}

/** The area within a closed loop, which is positive if the loop runs anticlockwise. */
export const areaWithin = (loop: readonly Stroke[]): number =>
  sum(
    loop.map(({ from, to, arc }) => {
      const segment = arc ? apart(arc.centre, from) ** 2 * (arc.sweep - Math.sin(arc.sweep)) : 0
      return (leftOf(minus(from, loop[0]!.from), minus(to, loop[0]!.from)) + segment) / 2
    }),
  )

/** The signed angle that a stroke subtends at a point. Seen from inside its circle, an arc's may exceed a half turn. */
function angleSeen(stroke: Stroke, point: Vec2): number {
  const { from, to, arc } = stroke
  const [u, v] = [minus(from, point), minus(to, point)]
  if (!arc || apart(arc.centre, point) >= apart(arc.centre, from)) return Math.atan2(leftOf(u, v), along(u, v))
  if (isCircle(stroke)) return arc.sweep
  return arc.sweep > 0 ? sweepOf(point, from, to) : -sweepOf(point, to, from)
}

/** Whether a closed loop winds round a point that is not on it. */
export const encloses = (loop: readonly Stroke[], point: Vec2): boolean =>
  Math.abs(sum(loop.map((stroke) => angleSeen(stroke, point)))) > Math.PI

/** Candidates for a stroke's extreme points along a heading: its ends, and an arc's tangent points. */
export function extremesOf({ from, to, arc }: Stroke, heading: number): Vec2[] {
  if (!arc) return [from, to]
  const poles = [heading, heading + Math.PI].map((angle) => polar(arc.centre, apart(arc.centre, from), angle))
  const start = arc.sweep > 0 ? from : to
  return [from, to, ...poles.filter((pole) => sweepOf(arc.centre, start, pole) < Math.abs(arc.sweep))]
}
