import type { Body, Mesh } from './body.ts'
import { isEdge } from './element.ts'
import { memoised } from './memo.ts'

/** Triangles that meet at a smaller angle, in radians, lie in one plane. */
const FLAT = 2e-3
export const NO_CORNER = -1

/**
 * The lines of a body's mesh that can be seen, each with the triangles beside it. A triangle's side is named by its
 * corner: the place in `indices` of the vertex that it starts from.
 */
export interface MeshLines {
  /** Three numbers for each segment of an edge: its index, and its two corners or `NO_CORNER`. Seams are left out. */
  readonly edges: Int32Array
  /** The two corners of each fold within a curved face. It is on the silhouette if just one triangle faces the eye. */
  readonly folds: Int32Array
}

/** Numbers triples of integers in the order in which they are first met. A `Map` takes ten times as long. */
export class Numbering {
  count = 0
  private readonly slots: Int32Array
  private readonly keys: Int32Array

  constructor(most: number) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * most + 2))).fill(-1)
    this.keys = new Int32Array(3 * most)
  }

  of(a: number, b: number, c: number): number {
    const { slots, keys } = this
    const hash = Math.imul(Math.imul(Math.imul(a, 0x9e3779b1) ^ b, 0x85ebca6b) ^ c, 0xc2b2ae35)
    // The high bits are the well mixed ones.
    for (let slot = hash >>> Math.clz32(slots.length - 1); ; slot = (slot + 1) % slots.length) {
      const found = slots[slot]!
      if (found < 0) {
        keys[3 * this.count] = a
        keys[3 * this.count + 1] = b
        keys[3 * this.count + 2] = c
        return (slots[slot] = this.count++)
      }
      if (keys[3 * found] === a && keys[3 * found + 1] === b && keys[3 * found + 2] === c) return found
    }
  }
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1)

/** A unit normal for each triangle, or zeros for one with no area. */
export function triangleNormals({ positions: p, indices }: Mesh): Float32Array {
  const normals = new Float32Array(indices.length)
  for (let first = 0; first < indices.length; first += 3) {
    const a = 3 * indices[first]!
    const b = 3 * indices[first + 1]!
    const c = 3 * indices[first + 2]!
    let squared = 0
    for (let k = 0; k < 3; k++) {
      const i = (k + 1) % 3
      const j = (k + 2) % 3
      const part = (p[b + i]! - p[a + i]!) * (p[c + j]! - p[a + j]!) - (p[b + j]! - p[a + j]!) * (p[c + i]! - p[a + i]!)
      squared += (normals[first + k] = part) * part
    }
    for (let k = 0; k < 3 && squared > 0; k++) normals[first + k]! /= Math.sqrt(squared)
  }
  return normals
}

/** The angle by which the surface turns across a triangle's side, in radians: positive where it is convex. */
export function bendAt({ positions, indices }: Mesh, normals: Float32Array, left: number, right: number): number {
  const from = 3 * indices[left]!
  const to = 3 * indices[nextCorner(left)]!
  const a = left - (left % 3)
  const b = right - (right % 3)
  let [sine, cosine, squared] = [0, 0, 0]
  for (let k = 0; k < 3; k++) {
    const i = (k + 1) % 3
    const j = (k + 2) % 3
    const along = positions[to + k]! - positions[from + k]!
    sine += along * (normals[a + i]! * normals[b + j]! - normals[a + j]! * normals[b + i]!)
    cosine += normals[a + k]! * normals[b + k]!
    squared += along * along
  }
  return sine === 0 ? 0 : Math.atan2(sine / Math.sqrt(squared), cosine)
}

export const meshLinesOf = memoised(({ mesh, segments, elements, valid, solids }: Body): MeshLines => {
  const { positions, indices } = mesh
  // Each face has its own vertices, so they are matched by their coordinates' bits. Adding zero clears the sign of −0.
  const points = new Numbering((positions.length + segments.length) / 3)
  const [vertices, ends] = [positions, segments].map((coordinates) => {
    const bits = new Int32Array(coordinates.map((value) => value + 0).buffer)
    return new Int32Array(bits.length / 3).map((_, i) => points.of(bits[3 * i]!, bits[3 * i + 1]!, bits[3 * i + 2]!))
  }) as [Int32Array, Int32Array]

  const most = indices.length + segments.length / 6
  const lines = new Numbering(most)
  const lineBetween = (a: number, b: number) => lines.of(Math.min(a, b), Math.max(a, b), 0)
  const [uses, corners] = [new Uint8Array(most), new Int32Array(2 * most)]
  for (let corner = 0; corner < indices.length; corner++) {
    const line = lineBetween(vertices[indices[corner]!]!, vertices[indices[nextCorner(corner)]!]!)
    corners[2 * line + (uses[line]!++ % 2)] = corner
  }

  // Back faces of an open or invalid surface can be seen, so none of its edges can be culled by the way they face.
  const isClosed = valid && solids > 0
  const edges: number[] = []
  const isOfEdge = new Uint8Array(most)
  for (const [start, count] of elements.filter(isEdge).flatMap(({ spans }) => spans))
    for (let segment = start; segment < start + count; segment++) {
      const line = lineBetween(ends[2 * segment]!, ends[2 * segment + 1]!)
      isOfEdge[line] = 1
      if (isClosed && uses[line] === 2) edges.push(segment, corners[2 * line]!, corners[2 * line + 1]!)
      else edges.push(segment, NO_CORNER, NO_CORNER)
    }

  const normals = triangleNormals(mesh)
  const folds: number[] = []
  for (let line = 0; line < lines.count; line++) {
    if (uses[line] !== 2 || isOfEdge[line]) continue
    const bend = bendAt(mesh, normals, corners[2 * line]!, corners[2 * line + 1]!)
    if ((isClosed ? bend : Math.abs(bend)) > FLAT) folds.push(corners[2 * line]!, corners[2 * line + 1]!)
  }
  return { edges: Int32Array.from(edges), folds: Int32Array.from(folds) }
})
