import { Matrix4, type Triangle } from 'three'
import { ExtendedTriangle } from 'three-mesh-bvh'
import type { Body } from '../geometry/body.ts'
import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import { toMatrix } from '../geometry/pose-matrix.ts'

/**
 * three-mesh-bvh's serialised nodes are eight words each: a box's least and greatest corners; then the way to the second
 * child (the first follows), or for a leaf its first triangle; and last, for a leaf, this flag over its count.
 */
const [WORDS, LEAF] = [8, 0xffff]
/** What comparing two triangles costs, where comparing two boxes costs 1. */
const TRIANGLE_COST = 2

const treeOf = memoised(({ core: { hierarchy, positions }, mesh: { indices } }: Body) => ({
  boxes: new Float32Array(hierarchy.roots[0]!),
  words: new Uint32Array(hierarchy.roots[0]!),
  order: hierarchy.indirectBuffer!,
  positions,
  indices,
}))
type Tree = ReturnType<typeof treeOf>

const matrix = new Matrix4()
const [mine, theirs] = [new ExtendedTriangle(), new ExtendedTriangle()]

function load(triangle: ExtendedTriangle, { order, indices, positions }: Tree, index: number): void {
  const first = 3 * order[index]!
  triangle.a.fromArray(positions, 3 * indices[first]!)
  triangle.b.fromArray(positions, 3 * indices[first + 1]!)
  triangle.c.fromArray(positions, 3 * indices[first + 2]!)
  triangle.needsUpdate = true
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

function leavesCross(a: Tree, i: number, b: Tree, j: number): boolean {
  for (let n = 0; n < (b.words[j + 7]! & LEAF); n++) {
    load(theirs, b, b.words[j + 6]! + n)
    theirs.a.applyMatrix4(matrix)
    theirs.b.applyMatrix4(matrix)
    theirs.c.applyMatrix4(matrix)
    for (let k = 0; k < (a.words[i + 7]! & LEAF); k++) {
      load(mine, a, a.words[i + 6]! + k)
      if (straddles(mine, theirs) && straddles(theirs, mine) && mine.intersectsTriangle(theirs)) return true
    }
  }
  return false
}

/** Twice the half-sizes of the two boxes, and twice the way from the first's middle to the second's. */
const [sizeA, sizeB, between] = [new Float64Array(3), new Float64Array(3), new Float64Array(3)]

/** Whether one of the six axes of two boxes separates them. */
function areApart(a: Float32Array, i: number, b: Float32Array, j: number): boolean {
  const m = matrix.elements
  const x = b[j]! + b[j + 3]!
  const y = b[j + 1]! + b[j + 4]!
  const z = b[j + 2]! + b[j + 5]!
  for (let k = 0; k < 3; k++) {
    sizeA[k] = a[i + 3 + k]! - a[i + k]!
    sizeB[k] = b[j + 3 + k]! - b[j + k]!
    between[k] = m[k]! * x + m[4 + k]! * y + m[8 + k]! * z + 2 * m[12 + k]! - a[i + k]! - a[i + 3 + k]!
  }
  for (let k = 0; k < 3; k++) {
    const reachOfB = Math.abs(m[k]!) * sizeB[0]! + Math.abs(m[4 + k]!) * sizeB[1]! + Math.abs(m[8 + k]!) * sizeB[2]!
    if (Math.abs(between[k]!) > sizeA[k]! + reachOfB) return true
    const reachOfA =
      Math.abs(m[4 * k]!) * sizeA[0]! + Math.abs(m[4 * k + 1]!) * sizeA[1]! + Math.abs(m[4 * k + 2]!) * sizeA[2]!
    if (
      Math.abs(m[4 * k]! * between[0]! + m[4 * k + 1]! * between[1]! + m[4 * k + 2]! * between[2]!) >
      sizeB[k]! + reachOfA
    )
      return true
  }
  return false
}

/**
 * A search of two bodies' hierarchies for triangles that cross. The library's own cannot be interrupted, and for a close
 * fit takes longer than a frame. This one goes on where it stopped, and looks first where it last found a crossing.
 */
export class CrossingSearch {
  /** Pairs of nodes that are yet to be compared. */
  private readonly pending: number[] = []

  /** `relative` places `second` in `first`. Gives no answer if it runs out of `allowance`, which it draws on. */
  proceed(first: Body, second: Body, relative: Pose, allowance: { left: number }): boolean | undefined {
    const { pending } = this
    const a = treeOf(first)
    const b = treeOf(second)
    toMatrix(relative, matrix)
    if (pending.length === 0) pending.push(0, 0)
    for (let left = allowance.left; pending.length > 0; allowance.left = --left) {
      if (left <= 0) return undefined
      const j = pending.pop()!
      const i = pending.pop()!
      if (areApart(a.boxes, i, b.boxes, j)) continue
      const aIsLeaf = a.words[i + 7]! >>> 16 === LEAF
      const bIsLeaf = b.words[j + 7]! >>> 16 === LEAF
      if (aIsLeaf && bIsLeaf) {
        left -= TRIANGLE_COST * (a.words[i + 7]! & LEAF) * (b.words[j + 7]! & LEAF)
        if (!leavesCross(a, i, b, j)) continue
        pending.splice(0, Infinity, 0, 0, i, j)
        return true
      }
      const aIsLarger = sizeA[0]! + sizeA[1]! + sizeA[2]! > sizeB[0]! + sizeB[1]! + sizeB[2]!
      if (bIsLeaf || (aIsLarger && !aIsLeaf)) pending.push(i + WORDS * a.words[i + 6]!, j, i + WORDS, j)
      else pending.push(i, j + WORDS * b.words[j + 6]!, i, j + WORDS)
    }
    return false
  }
}
