import { leastBy } from '../geometry/collections.ts'
import { type Ellipse, splineThrough } from '../geometry/free-curve.ts'
import { memoised } from '../geometry/memo.ts'
import { along, apart, minus, plus, sweepOf, type Vec2 } from '../geometry/planar.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { freeStroke, nearestShare, pointAlong, type Stroke } from '../geometry/stroke.ts'
import { countingIds } from '../model/ids.ts'
import { Refusal } from '../model/refusal.ts'
import { AXES, type Curve, type Drawing, endsOf, isAxis, ORIGIN, pointsOf } from '../model/sketch.ts'

const AXIS_ENDS = AXES.map((axis, index): Drawing['points'][number] => ({ id: `${axis} end`, at: [1 - index, index] }))
const AXIS_LINES = AXES.map((id): Curve => ({ id, type: 'line', from: ORIGIN, to: `${id} end`, construction: true }))

const indexOf = memoised(({ points, curves }: Drawing) => ({
  points: new Map([...AXIS_ENDS, ...points].map(({ id, at }) => [id, at])),
  curves: new Map([...AXIS_LINES, ...curves].map((curve) => [curve.id, curve])),
}))

export const positionOf = (drawing: Drawing, point: string): Vec2 => indexOf(drawing).points.get(point)!

export const curveIn = (drawing: Drawing, id: string): Curve | undefined => indexOf(drawing).curves.get(id)

export function typeOf(drawing: Drawing, id: string): Curve['type'] | 'point' {
  const type = curveIn(drawing, id)?.type ?? (indexOf(drawing).points.has(id) ? 'point' : undefined)
  if (!type) throw new Refusal(`The sketch has no point or curve "${id}".`)
  return type
}

export function newIdIn({ points, curves, relations }: Drawing, stem: string): string {
  const taken = new Set([...points, ...curves, ...relations].map(({ id }) => id))
  return countingIds(stem, (id) => taken.has(id))
}

/** The points of a curve, or the item itself if it is a point. */
export function pointsIn(drawing: Drawing, item: string): string[] {
  const curve = curveIn(drawing, item)
  return curve ? pointsOf(curve) : [item]
}

/** The pairs of a curve's points that must stay apart, and the same way round. */
export function spansOf(curve: Curve): (readonly [string, string])[] {
  const [first, ...rest] = pointsOf(curve) as [string, ...string[]]
  if (!('centre' in curve)) return rest.map((point, index) => [rest[index - 1] ?? first, point])
  const [from, to] = endsOf(curve)
  return [...(from && to ? [[from, to] as const] : []), ...rest.map((point) => [first, point] as const)]
}

/** The least of a curve's sizes. */
export const leastSizeOf = (drawing: Drawing, curve: Curve): number =>
  curve.type === 'circle'
    ? curve.radius
    : Math.min(...spansOf(curve).map(([a, b]) => apart(positionOf(drawing, a), positionOf(drawing, b))))

/** It runs anticlockwise from the end of its first axis. */
export function ellipseThrough(centre: Vec2, first: Vec2, second: Vec2): Ellipse {
  const u = minus(first, centre)
  return { type: 'ellipse', centre, u, v: plus([0, 0], [-u[1], u[0]], apart(centre, second) / apart(centre, first)) }
}

/** The parameter at which an ellipse crosses the ray from its centre through a point. */
export function parameterOn({ centre, u, v }: Ellipse, point: Vec2): number {
  const ray = minus(point, centre)
  return Math.atan2(along(ray, v) / along(v, v), along(ray, u) / along(u, u))
}

export function strokeOf(drawing: Drawing, curve: Curve): Stroke {
  const points = pointsOf(curve).map((point) => positionOf(drawing, point))
  const [first, second, third] = points as [Vec2, Vec2, Vec2]
  if (curve.type === 'spline') {
    const isClosed = curve.from === curve.to
    return freeStroke(curve.id, splineThrough(isClosed ? points.slice(0, -1) : points, isClosed))
  }
  if (curve.type === 'ellipse') {
    const ellipse = ellipseThrough(first, second, third)
    const [start = 0, end = 0] = points.slice(3).map((point) => parameterOn(ellipse, point))
    return freeStroke(curve.id, { ...ellipse, range: [start, end > start ? end : end + FULL_TURN] })
  }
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
  leastBy(items, (item) => {
    const missed = miss(item)
    return missed <= reach ? missed : Infinity
  })

export const pointNear = ({ points }: Drawing, at: Vec2, reach: number) =>
  closest(points, reach, (point) => apart(point.at, at))

/** Of curves that lie on each other it is the oldest, whatever the solver's rounding. */
export const curveNear = (drawing: Drawing, at: Vec2, reach: number): Curve | undefined =>
  closest(
    [...drawing.curves.entries()],
    reach,
    ([age, curve]) => apart(nearestOn(strokeOf(drawing, curve), at), at) + 1e-10 * age,
  )?.[1]

/** The id of what a pointer at `at` means: a point before a curve. */
export const itemNear = (drawing: Drawing, at: Vec2, reach: number): string | undefined =>
  (pointNear(drawing, at, reach) ?? curveNear(drawing, at, reach))?.id

/** Removes a curve, a point with its curves, or a relation, and any points and relations that are then orphaned. */
export function erase(drawing: Drawing, id: string): Drawing {
  if (id === ORIGIN) throw new Refusal("A sketch's origin cannot be erased.")
  if (isAxis(id)) throw new Refusal("A sketch's axes cannot be erased.")
  if (!drawing.relations.some((relation) => relation.id === id)) typeOf(drawing, id)
  const curves = drawing.curves.filter((curve) => curve.id !== id && !pointsOf(curve).includes(id))
  const alone = drawing.points.flatMap((point) =>
    (point.standalone || point.projects) && point.id !== id ? point.id : [],
  )
  const kept = new Set([ORIGIN, ...AXES, ...alone, ...curves.flatMap((curve) => [curve.id, ...pointsOf(curve)])])
  return {
    points: drawing.points.filter((point) => kept.has(point.id)),
    curves,
    relations: drawing.relations.filter(
      (relation) => relation.id !== id && relation.of.every((item) => kept.has(item)),
    ),
  }
}
