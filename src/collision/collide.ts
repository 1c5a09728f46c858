import type { PlacedInstance } from '../constraints/system.ts'
import { writeRelative } from '../geometry/relative-matrix.ts'
import { swallows } from './containment.ts'
import { CrossingSearch } from './crossing.ts'
import { type Allowance, hasTriangles, UNLIMITED } from './hierarchy.ts'
import { Neighbourhood } from './neighbourhood.ts'

export { contains } from './containment.ts'

export type Collision = readonly [string, string]

type Placed = Pick<PlacedInstance, 'body' | 'pose'>

const matrix = new Float64Array(12)

function holds(outer: Placed, inner: Placed, allowance: Allowance): boolean {
  writeRelative(outer.pose, inner.pose, matrix)
  return swallows(outer.body, inner.body, matrix, allowance)
}

/** `collide`, within a work allowance. It returns undefined while the search is unfinished. */
export function collideWithin(a: Placed, b: Placed, search: CrossingSearch, allowance: Allowance): boolean | undefined {
  if (!hasTriangles(a.body) || !hasTriangles(b.body)) return false
  if (!search.isUnderWay && (holds(a, b, allowance) || holds(b, a, allowance))) return true
  return search.proceed(a.body, b.body, b.pose, allowance, a.pose)
}

/** Whether two parts share any volume. Touching does not count. */
export const collide = (a: Placed, b: Placed): boolean =>
  collideWithin(a, b, new CrossingSearch(), { left: UNLIMITED })!

/** Every pair of parts that collide, in the parts' own order. */
export function allCollisions(parts: readonly PlacedInstance[]): Collision[] {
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
