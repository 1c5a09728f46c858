import type { Body } from '../geometry/body.ts'
import { unit, type Vec3 } from '../geometry/vector.ts'
import {
  type Allowance,
  type Hierarchy,
  hasTriangles,
  hierarchyOf,
  isLeaf,
  secondChild,
  triangleOf,
  trianglesIn,
  WORDS,
} from './hierarchy.ts'

/** The way of the ray: along no face or edge of an ordinary part. Every component is positive. */
const SKEW = Float64Array.from(unit([0.57, 0.31, 0.76]))
const origin = new Float64Array(3)
/** How far along the ray the nearest triangle so far is, and a number that is negative if the ray leaves through it. */
const nearest = new Float64Array(2)

function reaches(boxes: Float32Array, node: number): boolean {
  let enter = 0
  let leave = nearest[0]!
  for (let k = 0; k < 3; k++) {
    enter = Math.max(enter, (boxes[node + k]! - origin[k]!) / SKEW[k]!)
    leave = Math.min(leave, (boxes[node + 3 + k]! - origin[k]!) / SKEW[k]!)
  }
  return enter <= leave
}

/** Solves origin + length × SKEW = a + u (b − a) + v (c − a) by Cramer's rule. */
function strike({ positions: p, indices }: Hierarchy, first: number): void {
  const a = 3 * indices[first]!
  const b = 3 * indices[first + 1]!
  const c = 3 * indices[first + 2]!
  let determinant = 0
  let length = 0
  let u = 0
  let v = 0
  for (let k = 0; k < 3; k++) {
    const i = (k + 1) % 3
    const j = (k + 2) % 3
    const normal = (p[b + i]! - p[a + i]!) * (p[c + j]! - p[a + j]!) - (p[b + j]! - p[a + j]!) * (p[c + i]! - p[a + i]!)
    const moment = (origin[i]! - p[a + i]!) * SKEW[j]! - (origin[j]! - p[a + j]!) * SKEW[i]!
    determinant -= SKEW[k]! * normal
    length += (origin[k]! - p[a + k]!) * normal
    u += (p[c + k]! - p[a + k]!) * moment
    v -= (p[b + k]! - p[a + k]!) * moment
  }
  length /= determinant
  if (!(u / determinant >= 0 && v / determinant >= 0 && (u + v) / determinant <= 1)) return
  if (length < 0 || length >= nearest[0]!) return
  nearest[0] = length
  nearest[1] = determinant
}

/** Follows the ray through a node, and says what that cost. */
function cast(hierarchy: Hierarchy, node: number): number {
  if (!reaches(hierarchy.boxes, node)) return 1
  if (!isLeaf(hierarchy, node)) return 1 + cast(hierarchy, node + WORDS) + cast(hierarchy, secondChild(hierarchy, node))
  const count = trianglesIn(hierarchy, node)
  for (let nth = 0; nth < count; nth++) strike(hierarchy, triangleOf(hierarchy, node, nth))
  return 1 + count
}

function containsOrigin(body: Body, allowance?: Allowance): boolean {
  if (body.solids === 0 || !hasTriangles(body)) return false
  const hierarchy = hierarchyOf(body)
  const { boxes } = hierarchy
  for (let k = 0; k < 3; k++) if (origin[k]! < boxes[k]! || origin[k]! > boxes[3 + k]!) return false
  nearest[0] = Infinity
  nearest[1] = 0
  const cost = cast(hierarchy, 0)
  if (allowance) allowance.left -= cost
  return nearest[1] < 0
}

/** Whether a point in a body's coordinates is inside its core. */
export function contains(body: Body, point: Vec3): boolean {
  origin.set(point)
  return containsOrigin(body)
}

/** Whether the heart of `inner`, which `m` places in `outer`, is inside that. No surfaces need cross for it to be. */
export function swallows(outer: Body, inner: Body, m: Float64Array, allowance: Allowance): boolean {
  const { heart } = inner.core
  if (!heart) return false
  for (let k = 0; k < 3; k++)
    origin[k] = m[3 * k]! * heart[0] + m[3 * k + 1]! * heart[1] + m[3 * k + 2]! * heart[2] + m[9 + k]!
  return containsOrigin(outer, allowance)
}
