import type { Body } from '../geometry/body.ts'
import { scratchVector, writeMoved } from '../geometry/relative-matrix.ts'
import { unit, type Vec3 } from '../geometry/vector.ts'
import type { Allowance } from './hierarchy.ts'
import { Piercing } from './piercing.ts'

/** A ray direction that is unlikely to be parallel to any face or edge. */
const SKEW = unit([0.57, 0.31, 0.76])
const AT_ORIGIN = [0, 0] as const

const piercing = new Piercing()
const moved = scratchVector()

/** Whether a point in a body's coordinates is inside its collision mesh. */
export function contains(body: Body, point: Vec3): boolean {
  piercing.cast(body, point, SKEW, AT_ORIGIN)
  return piercing.startsInside
}

/** Whether the inner point of `inner`, placed by `m`, is inside `outer`. This finds a part wholly inside another. */
export function swallows(outer: Body, inner: Body, m: Float64Array, allowance: Allowance): boolean {
  const { innerPoint } = inner.collisionMesh
  if (!innerPoint) return false
  writeMoved(m, innerPoint, moved)
  const isInside = contains(outer, moved)
  allowance.left -= piercing.effort
  return isInside
}
