import type { Body } from '../geometry/body.ts'
import { memoised } from '../geometry/memo.ts'

/**
 * three-mesh-bvh's serialised nodes are eight words each: a box's least and greatest corners; then the way to the second
 * child (the first follows), or for a leaf its first triangle; and last, for a leaf, this flag over its count.
 */
export const WORDS = 8
const LEAF = 0xffff

/** The bounding-volume hierarchy of a collision mesh, read in place. A node is the index of its first word. */
export interface Hierarchy {
  readonly boxes: Float32Array
  readonly words: Uint32Array
  readonly order: Uint32Array
  readonly positions: Float32Array
  readonly indices: Uint32Array
}

export const hierarchyOf = memoised(
  ({ collisionMesh: { hierarchy, positions }, mesh: { indices } }: Body): Hierarchy => ({
    boxes: new Float32Array(hierarchy.roots[0]!),
    words: new Uint32Array(hierarchy.roots[0]!),
    // Small meshes come with 16-bit indices. They are widened, since a second array type would slow every search in V8.
    order: new Uint32Array(hierarchy.indirectBuffer!),
    positions,
    indices,
  }),
)

export const hasTriangles = ({ mesh }: Body): boolean => mesh.indices.length > 0

export const isLeaf = ({ words }: Hierarchy, node: number): boolean => words[node + 7]! >>> 16 === LEAF
export const secondChild = ({ words }: Hierarchy, node: number): number => node + WORDS * words[node + 6]!
export const trianglesIn = ({ words }: Hierarchy, leaf: number): number => words[leaf + 7]! & LEAF

/** Where in `indices` the `nth` triangle of a leaf begins. */
export const triangleOf = ({ words, order }: Hierarchy, leaf: number, nth: number): number =>
  3 * order[words[leaf + 6]! + nth]!

/** What is left of a budget of work. Comparing two boxes costs 1. */
export interface Allowance {
  left: number
}

/** More than any search needs. Unlike Infinity it is a small integer, which is counted down without allocating. */
export const UNLIMITED = 2 ** 30 - 1
