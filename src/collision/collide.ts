import { Matrix4, type Triangle } from 'three'
import type { PlacedPart } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import { gapBetween, gapToPoint, placeBox } from '../geometry/box.ts'
import { bvhOf, castRay } from '../geometry/core.ts'
import { invert, type Pose, relativeTo, toWorld } from '../geometry/pose.ts'
import { toMatrix } from '../geometry/pose-matrix.ts'
import { dot, unit, type Vec3 } from '../geometry/vector.ts'
import { Neighbourhood } from './neighbourhood.ts'

export type Collision = readonly [string, string]

/** Along no face or edge of an ordinary part. */
const SKEW = unit([0.57, 0.31, 0.76])
const matrix = new Matrix4()

export function contains(body: Body, point: Vec3): boolean {
  if (body.solids === 0 || gapToPoint(body.bounds, point) > 0) return false
  const normal = castRay(bvhOf(body), point, SKEW)?.face?.normal
  return normal !== undefined && dot(normal.toArray(), SKEW) > 0
}

function swallows(outer: Body, inner: Body, relative: Pose): boolean {
  const { heart } = inner.core
  return heart !== undefined && contains(outer, toWorld(relative, heart))
}

/** Whether `other` reaches the plane of `triangle`. Most near pairs fail this, at a tenth of the cost of the full test. */
function straddles({ a, b, c }: Triangle, other: Triangle): boolean {
  const x = (b.y - a.y) * (c.z - a.z) - (b.z - a.z) * (c.y - a.y)
  const y = (b.z - a.z) * (c.x - a.x) - (b.x - a.x) * (c.z - a.z)
  const z = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
  const first = x * (other.a.x - a.x) + y * (other.a.y - a.y) + z * (other.a.z - a.z)
  const second = x * (other.b.x - a.x) + y * (other.b.y - a.y) + z * (other.b.z - a.z)
  const third = x * (other.c.x - a.x) + y * (other.c.y - a.y) + z * (other.c.z - a.z)
  return first * second <= 0 || first * third <= 0
}

/** Whether two parts share any volume. Touching does not count. `effort` counts the pairs of triangles compared. */
export function collide(
  a: Pick<PlacedPart, 'body' | 'pose'>,
  b: Pick<PlacedPart, 'body' | 'pose'>,
  effort = { triangles: 0 },
): boolean {
  const relative = relativeTo(a.pose, b.pose)
  if (a.body.mesh.indices.length === 0 || b.body.mesh.indices.length === 0) return false
  if (gapBetween(a.body.bounds, placeBox(b.body.bounds, relative)) > 0) return false
  return (
    swallows(a.body, b.body, relative) ||
    swallows(b.body, a.body, invert(relative)) ||
    bvhOf(a.body).bvhcast(bvhOf(b.body), toMatrix(relative, matrix), {
      intersectsTriangles(mine, theirs) {
        effort.triangles++
        return straddles(mine, theirs) && straddles(theirs, mine) && mine.intersectsTriangle(theirs)
      },
    })
  )
}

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
