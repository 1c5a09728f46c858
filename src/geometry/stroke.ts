import { type Box, boxAround, gapToPoint } from './box.ts'
import { leastBy } from './collections.ts'
import { type FreeCurve, piecesIn, pointAtParameter } from './free-curve.ts'
import { memoised } from './memo.ts'
import {
  along,
  apart,
  between,
  headingOf,
  leftOf,
  minus,
  plus,
  polar,
  shareAlong,
  sweepOf,
  type Vec2,
} from './planar.ts'
import { clamp, FULL_TURN, type Range, sum } from './scalar.ts'

/**
 * A line; or an arc that turns about `centre` by `sweep` radians (anticlockwise if positive; a full turn is a circle); or
 * a stretch of an ellipse or a spline. A share of a stroke is one of its length, except on those, where it is of the range.
 */
export interface Stroke {
  readonly id: string
  readonly from: Vec2
  readonly to: Vec2
  readonly arc?: { readonly centre: Vec2; readonly sweep: number }
  readonly free?: FreeCurve
}

/** Points to a turn, for what has no formula on a free curve. Its chords then stray by a few millionths of its size. */
const FINE = 1024

export const isCircle = ({ arc }: Stroke): boolean => Math.abs(arc?.sweep ?? 0) >= FULL_TURN

export const isStraight = ({ arc, free }: Stroke): boolean => !arc && !free

const parameterAt = ({ range: [first, last] }: FreeCurve, share: number) => first + share * (last - first)

export function pointAlong({ from, to, arc, free }: Stroke, share: number): Vec2 {
  if (free) return pointAtParameter(free, parameterAt(free, share))
  return arc
    ? polar(arc.centre, apart(arc.centre, from), headingOf(arc.centre, from) + share * arc.sweep)
    : between(from, to, share)
}

/** The rate of `pointAlong` with the share. */
export const velocityAt = (stroke: Stroke, share: number): Vec2 =>
  plus([0, 0], minus(pointAlong(stroke, share + 1e-6), pointAlong(stroke, share - 1e-6)), 0.5e6)

export const freeStroke = (id: string, free: FreeCurve): Stroke => ({
  id,
  from: pointAtParameter(free, free.range[0]),
  to: pointAtParameter(free, free.range[1]),
  free,
})

/** A free curve as many short lines, and any other stroke as it is. */
const flattened = memoised((stroke: Stroke): Stroke[] => {
  if (!stroke.free) return [stroke]
  const points = [stroke.from, ...polylineOf(stroke, FINE).slice(1, -1), stroke.to]
  return points.slice(1).map((to, i) => ({ id: stroke.id, from: points[i]!, to }))
})

export function lengthOf(stroke: Stroke): number {
  const { from, to, arc, free } = stroke
  if (free) return sum(flattened(stroke).map(lengthOf))
  return arc ? Math.abs(arc.sweep) * apart(arc.centre, from) : apart(from, to)
}

export const backwards = ({ id, from, to, arc, free }: Stroke): Stroke => ({
  id,
  from: to,
  to: from,
  ...(arc && { arc: { ...arc, sweep: -arc.sweep } }),
  ...(free && { free: { ...free, range: [free.range[1], free.range[0]] } }),
})

export const reversed = (chain: readonly Stroke[]): Stroke[] => chain.toReversed().map(backwards)

/** A stroke that is slid, turned or scaled by `place`, but not mirrored. */
export function mappedStroke({ id, from, to, arc, free }: Stroke, place: (point: Vec2) => Vec2): Stroke {
  const carried = (vector: Vec2) => minus(place(vector), place([0, 0]))
  return {
    id,
    from: place(from),
    to: place(to),
    ...(arc && { arc: { ...arc, centre: place(arc.centre) } }),
    ...(free && {
      free:
        free.type === 'ellipse'
          ? { ...free, centre: place(free.centre), u: carried(free.u), v: carried(free.v) }
          : { ...free, poles: free.poles.map(place) },
    }),
  }
}

/** Points from its start to its end, `perTurn` of them to a full circle. */
export function polylineOf(stroke: Stroke, perTurn: number): Vec2[] {
  const turns = stroke.free ? piecesIn(stroke.free) / 4 : Math.abs(stroke.arc?.sweep ?? 0) / FULL_TURN
  const count = Math.max(1, Math.ceil(perTurn * turns))
  return Array.from({ length: count + 1 }, (_, i) => pointAlong(stroke, i / count))
}

/** The part of a stroke between two shares, which may lie beyond its ends. */
export const stretchOf = (stroke: Stroke, from: number, to: number): Stroke => ({
  id: stroke.id,
  from: pointAlong(stroke, from),
  to: pointAlong(stroke, to),
  ...(stroke.arc && { arc: { centre: stroke.arc.centre, sweep: (to - from) * stroke.arc.sweep } }),
  ...(stroke.free && {
    free: { ...stroke.free, range: [parameterAt(stroke.free, from), parameterAt(stroke.free, to)] },
  }),
})

/** The share at which a free curve has the least `cost`: the best of its samples, and then a golden-section search. */
function leastAlong(stroke: Stroke, cost: (point: Vec2) => number): number {
  const costs = polylineOf(stroke, 64).map(cost)
  const costAt = (share: number) => cost(pointAlong(stroke, share))
  const dips = costs.flatMap((own, i) => {
    if (own > (costs[i - 1] ?? Infinity) || own > (costs[i + 1] ?? Infinity)) return []
    let [low, high] = [Math.max(0, i - 1) / (costs.length - 1), Math.min(1, (i + 1) / (costs.length - 1))]
    while (high - low > 1e-12) {
      const inset = 0.382 * (high - low)
      if (costAt(low + inset) < costAt(high - inset)) high -= inset
      else low += inset
    }
    return (low + high) / 2
  })
  return leastBy(dips, costAt) ?? 0
}

/** The share, from 0 to 1, at which a stroke comes nearest to a point. */
export function nearestShare(stroke: Stroke, point: Vec2): number {
  const { from, to, arc, free } = stroke
  if (free) return leastAlong(stroke, (on) => apart(on, point))
  if (!arc) return clamp(shareAlong(from, to, point), [0, 1])
  const share =
    (arc.sweep > 0 ? sweepOf(arc.centre, from, point) : sweepOf(arc.centre, point, from)) / Math.abs(arc.sweep)
  return share <= 1 ? share : Number(apart(to, point) < apart(from, point))
}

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
    loop.flatMap(flattened).map(({ from, to, arc }) => {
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

/** From outside its box, a free curve subtends what its chord does. */
const seenFrom = (point: Vec2, stroke: Stroke): Stroke[] =>
  stroke.free && gapToBox(stroke, point) === 0 ? flattened(stroke) : [stroke]

/** How many times a closed loop winds anticlockwise round a point that is not on it. */
export const windingOf = (loop: readonly Stroke[], point: Vec2): number =>
  Math.round(
    sum(loop.flatMap((stroke) => seenFrom(point, stroke)).map((stroke) => angleSeen(stroke, point))) / FULL_TURN,
  )

export const encloses = (loop: readonly Stroke[], point: Vec2): boolean => windingOf(loop, point) !== 0

/** Candidates for a stroke's extreme points along a heading: its ends, and an arc's tangent points. */
export function extremesOf(stroke: Stroke, heading: number): Vec2[] {
  const { from, to, arc, free } = stroke
  if (free)
    return [1, -1].map((way) =>
      pointAlong(
        stroke,
        leastAlong(stroke, (on) => along(on, polar([0, 0], way, heading))),
      ),
    )
  if (!arc) return [from, to]
  const poles = [heading, heading + Math.PI].map((angle) => polar(arc.centre, apart(arc.centre, from), angle))
  const start = arc.sweep > 0 ? from : to
  return [from, to, ...poles.filter((pole) => sweepOf(arc.centre, start, pole) < Math.abs(arc.sweep))]
}

/** Flat, at Z = 0. */
export const boxOf = memoised(
  (stroke: Stroke): Box =>
    boxAround([0, Math.PI / 2].flatMap((heading) => extremesOf(stroke, heading)).map(([x, y]) => [x, y, 0])),
)

export const boxAt = ([x, y]: Vec2): Box => ({ min: [x, y, 0], max: [x, y, 0] })

/** How far a point is from a stroke's box, and so at least from the stroke. */
export const gapToBox = (stroke: Stroke, [x, y]: Vec2): number => gapToPoint(boxOf(stroke), [x, y, 0])
