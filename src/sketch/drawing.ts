import { leastBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { apart, plus, sweepOf, type Vec2 } from '../geometry/planar.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { nearestShare, pointAlong, type Stroke } from '../geometry/stroke.ts'
import { countingIds } from '../model/ids.ts'
import { Refusal } from '../model/refusal.ts'
import { type Curve, type Drawing, ORIGIN, pointsOf } from '../model/sketch.ts'

const indexOf = memoised(({ points, curves }: Drawing) => ({
  points: new Map(points.map(({ id, at }) => [id, at])),
  curves: new Map(curves.map((curve) => [curve.id, curve])),
}))

export const positionOf = (drawing: Drawing, point: string): Vec2 => indexOf(drawing).points.get(point)!

export const curveIn = (drawing: Drawing, id: string): Curve | undefined => indexOf(drawing).curves.get(id)

export function typeOf(drawing: Drawing, id: string): Curve['type'] | 'point' {
  const type = curveIn(drawing, id)?.type ?? (indexOf(drawing).points.has(id) ? 'point' : undefined)
  if (!type) throw new Refusal(`The sketch has no point or curve "${id}".`)
  return type
}

export const newIdIn = ({ points, curves, relations }: Drawing, stem: string): string =>
  countingIds(stem, (id) => [points, curves, relations].some((items) => items.some((item) => item.id === id)))

export function strokeOf(drawing: Drawing, curve: Curve): Stroke {
  const [first, second, third] = pointsOf(curve).map((point) => positionOf(drawing, point)) as [Vec2, Vec2, Vec2]
  if (curve.type === 'line') return { id: curve.id, from: first, to: second }
  if (curve.type === 'arc')
    return { id: curve.id, from: second, to: third, arc: { centre: first, sweep: sweepOf(first, second, third) } }
  const start = plus(first, [curve.radius, 0])
  return { id: curve.id, from: start, to: start, arc: { centre: first, sweep: FULL_TURN } }
}

export const strokeIn = (drawing: Drawing, id: string): Stroke => strokeOf(drawing, curveIn(drawing, id)!)

export const radiusOf = ({ arc, from }: Stroke): number => apart(arc!.centre, from)

export const nearestOn = (stroke: Stroke, point: Vec2): Vec2 => pointAlong(stroke, nearestShare(stroke, point))

/** The item with the least `miss`, if that is within `reach`. */
export const closest = <Item>(items: readonly Item[], reach: number, miss: (item: Item) => number): Item | undefined =>
  leastBy(items, (item) => (miss(item) <= reach ? miss(item) : Infinity))

export const pointNear = ({ points }: Drawing, at: Vec2, reach: number) =>
  closest(points, reach, (point) => apart(point.at, at))

export const curveNear = (drawing: Drawing, at: Vec2, reach: number): Curve | undefined =>
  closest(drawing.curves, reach, (curve) => apart(nearestOn(strokeOf(drawing, curve), at), at))

/** The id of what a pointer at `at` means: a point before a curve. */
export const itemNear = (drawing: Drawing, at: Vec2, reach: number): string | undefined =>
  (pointNear(drawing, at, reach) ?? curveNear(drawing, at, reach))?.id

/** Removes a curve, a point with its curves, or a relation, and any points and relations that are then orphaned. */
export function erase(drawing: Drawing, id: string): Drawing {
  if (id === ORIGIN) throw new Refusal("A sketch's origin cannot be erased.")
  if (!drawing.relations.some((relation) => relation.id === id)) typeOf(drawing, id)
  const curves = drawing.curves.filter((curve) => curve.id !== id && !pointsOf(curve).includes(id))
  const kept = new Set([ORIGIN, ...curves.flatMap((curve) => [curve.id, ...pointsOf(curve)])])
  return {
    points: drawing.points.filter((point) => kept.has(point.id)),
    curves,
    relations: drawing.relations.filter(
      (relation) => relation.id !== id && relation.of.every((item) => kept.has(item)),
    ),
  }
}
