import { BufferAttribute, BufferGeometry } from 'three'
import type { Body } from '../../geometry/body.ts'
import { bendAt, meshLinesOf, NO_CORNER, nextCorner, triangleNormals } from '../../geometry/mesh-lines.ts'

/** A signed byte reads as a number from −1 to 1. */
const ONE = 127
const QUAD = [0, 1, 2, 2, 1, 3]

/**
 * A quad with no width for each line, which the edge material spreads. Each vertex has the line's direction and its own
 * side; the normal on the left and whether the line is a fold; and the normal on the right and whether it is convex.
 */
export function ribbonsOf(body: Body, withSilhouettes: boolean): BufferGeometry {
  const { mesh, segments } = body
  const { edges, folds } = meshLinesOf(body)
  const normals = triangleNormals(mesh)
  const count = edges.length / 3 + (withSilhouettes ? folds.length / 2 : 0)
  const position = new Float32Array(12 * count)
  const [along, leftFace, rightFace] = [new Int8Array(16 * count), new Int8Array(16 * count), new Int8Array(16 * count)]
  let vertex = 0

  const add = (points: Float32Array, from: number, to: number, left: number, right: number, isFold: boolean) => {
    const span = (k: number) => points[3 * to + k]! - points[3 * from + k]!
    const length = Math.hypot(span(0), span(1), span(2))
    const hasFaces = left !== NO_CORNER
    const isConvex = !hasFaces || bendAt(mesh, normals, left, right) >= 0
    for (let corner = 0; corner < 4; corner++, vertex++) {
      for (let k = 0; k < 3; k++) {
        position[3 * vertex + k] = points[3 * (corner < 2 ? from : to) + k]!
        along[4 * vertex + k] = Math.round((ONE * span(k)) / length)
        if (!hasFaces) continue
        leftFace[4 * vertex + k] = Math.round(ONE * normals[left - (left % 3) + k]!)
        rightFace[4 * vertex + k] = Math.round(ONE * normals[right - (right % 3) + k]!)
      }
      along[4 * vertex + 3] = corner % 2 === 0 ? ONE : -ONE
      leftFace[4 * vertex + 3] = isFold ? ONE : 0
      rightFace[4 * vertex + 3] = isConvex ? ONE : 0
    }
  }
  // A line runs as its first triangle has it, which puts that triangle on its left.
  const addSide = (left: number, right: number, isFold: boolean) =>
    add(mesh.positions, mesh.indices[left]!, mesh.indices[nextCorner(left)]!, left, right, isFold)

  for (let at = 0; at < edges.length; at += 3) {
    if (edges[at + 1] === NO_CORNER) add(segments, 2 * edges[at]!, 2 * edges[at]! + 1, NO_CORNER, NO_CORNER, false)
    else addSide(edges[at + 1]!, edges[at + 2]!, false)
  }
  for (let at = 0; at < folds.length && withSilhouettes; at += 2) addSide(folds[at]!, folds[at + 1]!, true)

  const indices = new Uint32Array(6 * count).map((_, at) => 4 * Math.floor(at / 6) + QUAD[at % 6]!)
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(position, 3))
    .setAttribute('along', new BufferAttribute(along, 4, true))
    .setAttribute('leftFace', new BufferAttribute(leftFace, 4, true))
    .setAttribute('rightFace', new BufferAttribute(rightFace, 4, true))
    .setIndex(new BufferAttribute(indices, 1))
}
