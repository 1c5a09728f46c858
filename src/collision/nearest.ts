import type { Body } from '../geometry/body.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { type Hierarchy, hierarchyOf, isLeaf, secondChild, triangleOf, trianglesIn, WORDS } from './hierarchy.ts'

const sought = new Float64Array(3)
/** A triangle's corners, as seen from the point that is sought. */
const corners = new Float64Array(9)
/** The way to the nearest point so far, and the square of its length. */
const nearest = new Float64Array(4)
/** The squares of the distances to two boxes. */
const gaps = new Float64Array(2)
let nearestTriangle = -1

function writeGap(boxes: Float32Array, node: number, at: number): void {
  let squared = 0
  for (let k = 0; k < 3; k++)
    squared += Math.max(0, boxes[node + k]! - sought[k]!, sought[k]! - boxes[node + 3 + k]!) ** 2
  gaps[at] = squared
}

/** Tries the nearest point of the side between two corners. */
function isSideNearer(from: number, to: number): boolean {
  const c = corners
  const x = c[to]! - c[from]!
  const y = c[to + 1]! - c[from + 1]!
  const z = c[to + 2]! - c[from + 2]!
  const along = -(c[from]! * x + c[from + 1]! * y + c[from + 2]! * z) / (x * x + y * y + z * z || 1)
  const share = Math.min(1, Math.max(0, along))
  const squared = (c[from]! + share * x) ** 2 + (c[from + 1]! + share * y) ** 2 + (c[from + 2]! + share * z) ** 2
  if (squared >= nearest[3]!) return false
  for (let k = 0; k < 3; k++) nearest[k] = c[from + k]! + share * (c[to + k]! - c[from + k]!)
  nearest[3] = squared
  return true
}

/** Tries the foot of the perpendicular, if that is within the triangle. */
function isFootNearer(): boolean {
  const c = corners
  const x = (c[4]! - c[1]!) * (c[8]! - c[2]!) - (c[5]! - c[2]!) * (c[7]! - c[1]!)
  const y = (c[5]! - c[2]!) * (c[6]! - c[0]!) - (c[3]! - c[0]!) * (c[8]! - c[2]!)
  const z = (c[3]! - c[0]!) * (c[7]! - c[1]!) - (c[4]! - c[1]!) * (c[6]! - c[0]!)
  for (let i = 0, j = 3; i < 9; i += 3, j = (j + 3) % 9) {
    const turn =
      x * (c[i + 1]! * c[j + 2]! - c[i + 2]! * c[j + 1]!) +
      y * (c[i + 2]! * c[j]! - c[i]! * c[j + 2]!) +
      z * (c[i]! * c[j + 1]! - c[i + 1]! * c[j]!)
    if (turn <= 0) return false
  }
  const height = x * c[0]! + y * c[1]! + z * c[2]!
  const share = height / (x * x + y * y + z * z)
  if (!(share * height < nearest[3]!)) return false
  nearest[0] = share * x
  nearest[1] = share * y
  nearest[2] = share * z
  nearest[3] = share * height
  return true
}

function visit(hierarchy: Hierarchy, node: number): void {
  const { boxes, indices, positions } = hierarchy
  writeGap(boxes, node, 0)
  if (gaps[0]! >= nearest[3]!) return
  if (!isLeaf(hierarchy, node)) {
    const second = secondChild(hierarchy, node)
    writeGap(boxes, node + WORDS, 0)
    writeGap(boxes, second, 1)
    const isSecondNearer = gaps[1]! < gaps[0]!
    visit(hierarchy, isSecondNearer ? second : node + WORDS)
    visit(hierarchy, isSecondNearer ? node + WORDS : second)
    return
  }
  for (let nth = 0; nth < trianglesIn(hierarchy, node); nth++) {
    const first = triangleOf(hierarchy, node, nth)
    for (let corner = 0; corner < 3; corner++)
      for (let k = 0; k < 3; k++) corners[3 * corner + k] = positions[3 * indices[first + corner]! + k]! - sought[k]!
    if (isFootNearer()) nearestTriangle = first / 3
    else for (let from = 0; from < 9; from += 3) if (isSideNearer(from, (from + 3) % 9)) nearestTriangle = first / 3
  }
}

/** The nearest point of a collision mesh, if it is within `reach`. three-mesh-bvh's search allocates at every box. */
export function nearestOnCollisionMesh(
  body: Body,
  point: Vec3,
  reach: number,
): { point: Vec3; distance: number; triangle: number } | undefined {
  sought.set(point)
  nearest[3] = reach * reach
  nearestTriangle = -1
  visit(hierarchyOf(body), 0)
  if (nearestTriangle < 0) return undefined
  return {
    point: [point[0] + nearest[0]!, point[1] + nearest[1]!, point[2] + nearest[2]!],
    distance: Math.sqrt(nearest[3]),
    triangle: nearestTriangle,
  }
}
