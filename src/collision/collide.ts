import type { PlacedPart } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import { gapBetween, gapToPoint, placeBox } from '../geometry/box.ts'
import { bvhOf, castRay } from '../geometry/core.ts'
import { invert, type Pose, relativeTo, toWorld } from '../geometry/pose.ts'
import { dot, unit, type Vec3 } from '../geometry/vector.ts'
import { CrossingSearch } from './crossing.ts'
import { Neighbourhood } from './neighbourhood.ts'

export type Collision = readonly [string, string]

/** Along no face or edge of an ordinary part. */
const SKEW = unit([0.57, 0.31, 0.76])

export function contains(body: Body, point: Vec3): boolean {
  if (body.solids === 0 || gapToPoint(body.bounds, point) > 0) return false
  const normal = castRay(bvhOf(body), point, SKEW)?.face?.normal
  return normal !== undefined && dot(normal.toArray(), SKEW) > 0
}

function swallows(outer: Body, inner: Body, relative: Pose): boolean {
  const { heart } = inner.core
  return heart !== undefined && contains(outer, toWorld(relative, heart))
}

type Placed = Pick<PlacedPart, 'body' | 'pose'>

/** `collide` a piece at a time. It gives no answer while the search is unfinished. */
export function collideWithin(
  a: Placed,
  b: Placed,
  search: CrossingSearch,
  allowance: { left: number },
): boolean | undefined {
  const relative = relativeTo(a.pose, b.pose)
  if (a.body.mesh.indices.length === 0 || b.body.mesh.indices.length === 0) return false
  if (gapBetween(a.body.bounds, placeBox(b.body.bounds, relative)) > 0) return false
  return (
    swallows(a.body, b.body, relative) ||
    swallows(b.body, a.body, invert(relative)) ||
    search.proceed(a.body, b.body, relative, allowance)
  )
}

/** Whether two parts share any volume. Touching does not count. */
export const collide = (a: Placed, b: Placed): boolean => collideWithin(a, b, new CrossingSearch(), { left: Infinity })!

/** Every pair of parts that collide, in the parts' own order. */
export function allCollisions(parts: readonly PlacedPart[]): Collision[] {
  const neighbourhood = new Neighbourhood(parts)
  const order = new Map(parts.map(({ id }, index) => [id, index]))
  return parts.flatMap((part, index) =>
    neighbourhood
      .near(part, 0)
      .filter((other) => order.get(other.id)! > index && collide(part, other))
      .sort((x, y) => order.get(x.id)! - order.get(y.id)!)
      .map((other): Collision => [part.id, other.id]),
  )
}
