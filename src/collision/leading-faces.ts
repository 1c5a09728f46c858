import type { Body } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import { type ElementType, isFace } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { type Allowance, hierarchyOf, isLeaf, secondChild, triangleOf, trianglesIn, WORDS } from './hierarchy.ts'

/** What a motion must leave unchanged for a face to stay on its own surface: its plane, its axis, its centre. */
const [NOTHING, PLANE, LINE, POINT_ON_LINE, POINT] = [0, 1, 2, 3, 4]
const KEPT: Partial<Record<ElementType, number>> = {
  plane: PLANE,
  cylinder: LINE,
  cone: POINT_ON_LINE,
  torus: POINT_ON_LINE,
  sphere: POINT,
}
/**
 * A face stays on its own surface if it leaves it by less than this share of the move, or than this many millimetres.
 */
const [STRAY, ROUNDING] = [2e-5, 1e-7]
/** How many sets of marks are cached for a body. It seldom moves in more ways than this at once. */
const KEPT_MARKS = 12

interface Marks {
  /**
   * 1 for each face that leads (leaves its own surface in a move), and for each node with a triangle of such a face.
   */
  readonly faces: Uint8Array
  readonly nodes: Uint8Array
}

/** A body's faces, eight numbers to each: what it keeps, its origin, its direction and its size. */
export const facesOf = memoised((body: Body) => {
  const faces = body.elements.filter(isFace)
  const faceOfTriangle = new Int32Array(body.mesh.indices.length / 3).fill(-1)
  for (const [index, { spans }] of faces.entries())
    for (const [start, count] of spans) faceOfTriangle.fill(index, start, start + count)
  const numbers = Float64Array.from(
    faces.flatMap(({ type, origin, direction, bounds }) => [
      KEPT[type] ?? NOTHING,
      ...origin,
      ...direction,
      diagonalOf(bounds),
    ]),
  )
  return { numbers, faceOfTriangle, leads: new Uint8Array(faces.length), known: [] as Marks[] }
})

/** Writes for each face whether it leaves its own surface on the way from `m` to `n`. */
function judge(faces: Float64Array, m: Float64Array, n: Float64Array, leads: Uint8Array): void {
  let turn = 0
  for (let k = 0; k < 9; k++) turn += Math.abs(n[k]! - m[k]!) / 2
  for (let face = 0, at = 0; face < leads.length; face++, at += 8) {
    // The squares of how far its origin goes and its direction tips, and how far the origin goes along that.
    let shifted = 0
    let tipped = 0
    let along = 0
    for (let k = 0; k < 3; k++) {
      let shift = n[9 + k]! - m[9 + k]!
      let tip = 0
      let direction = 0
      for (let i = 0; i < 3; i++) {
        shift += (n[3 * k + i]! - m[3 * k + i]!) * faces[at + 1 + i]!
        tip += (n[3 * k + i]! - m[3 * k + i]!) * faces[at + 4 + i]!
        direction += m[3 * k + i]! * faces[at + 4 + i]!
      }
      shifted += shift * shift
      tipped += tip * tip
      along += shift * direction
    }
    const kept = faces[at]!
    const size = faces[at + 7]!
    const off = kept === PLANE ? along * along : kept === LINE ? shifted - along * along : shifted
    const stray = Math.sqrt(Math.abs(off) + (kept === POINT ? 0 : tipped * size * size))
    leads[face] = kept !== NOTHING && stray <= ROUNDING + STRAY * (Math.sqrt(shifted) + turn * size) ? 0 : 1
  }
}

function marksFor(body: Body, faces: Uint8Array): Marks {
  const hierarchy = hierarchyOf(body)
  const { faceOfTriangle } = facesOf(body)
  const nodes = new Uint8Array(hierarchy.words.length / WORDS)
  // Children come after their parents.
  for (let index = nodes.length - 1; index >= 0; index--) {
    const node = index * WORDS
    if (!isLeaf(hierarchy, node)) nodes[index] = nodes[index + 1]! | nodes[secondChild(hierarchy, node) / WORDS]!
    else
      for (let nth = 0; nth < trianglesIn(hierarchy, node); nth++) {
        const face = faceOfTriangle[triangleOf(hierarchy, node, nth) / 3]!
        nodes[index]! |= face < 0 ? 1 : faces[face]!
      }
  }
  return { faces, nodes }
}

function areSame(a: Uint8Array, b: Uint8Array): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false
  return true
}

/**
 * Marks the nodes of a body's hierarchy that can strike anything as it goes from `m` to `n`. A face that glides along
 * its own surface cannot: the wall of a pin that slides or spins, or the face that a washer turns on. Those are the close
 * fits, which are nearly all of a sweep's work.
 */
export function leadingNodes(body: Body, m: Float64Array, n: Float64Array, allowance: Allowance): Uint8Array {
  const { numbers, leads, known } = facesOf(body)
  judge(numbers, m, n, leads)
  // Charge the same on a cache hit, so that results do not depend on earlier grasps.
  allowance.left -= leads.length >> 1
  for (let nth = 0; nth < known.length; nth++) if (areSame(known[nth]!.faces, leads)) return known[nth]!.nodes
  if (known.unshift(marksFor(body, leads.slice())) > KEPT_MARKS) known.pop()
  return known[0]!.nodes
}
