import { Box3, Matrix4, Vector3 } from 'three'
import { areWithin, type Box, diagonalOf } from '../../geometry/box.ts'
import { distance } from '../../geometry/vector.ts'
import type { Imported, Kernel } from '../../kernel/kernel.ts'
import { skinOf, warningsOf } from '../../kernel/mesh/skin.ts'
import type { SurveyedMesh } from '../../kernel/step/survey-types.ts'
import { decodeMesh, encodeMesh } from '../../model/mesh-blob.ts'
import { counted } from '../../model/wording.ts'
import type { Variant } from './layout.ts'

/** A mesh whose box is this near a solid's, as a share of its diagonal, is a picture of that solid. */
const SAME_BOX = 0.02

export interface Shaped {
  /** Two, for a product that is part exact and part mesh. */
  readonly parts: Imported['parts']
  readonly warnings: readonly string[]
}

function carriedMesh({ positions, indices }: SurveyedMesh, matrix: Matrix4) {
  const [carried, point, box] = [new Float64Array(positions.length), new Vector3(), new Box3()]
  for (let at = 0; at < positions.length; at += 3) {
    box.expandByPoint(point.fromArray(positions, at).applyMatrix4(matrix))
    point.toArray(carried, at)
  }
  const bounds: Box = { min: box.min.toArray(), max: box.max.toArray() }
  return { positions: carried, indices: matrix.determinant() < 0 ? indices.slice().reverse() : indices, bounds }
}

const areAlike = (a: Box, b: Box) =>
  Math.max(distance(a.min, b.min), distance(a.max, b.max)) <= SAME_BOX * diagonalOf(a)

export async function shapesOf({ product: { name, exact, mesh }, matrix }: Variant, kernel: Kernel): Promise<Shaped> {
  const pieces = exact?.pieces.map((piece) => ({
    ...piece,
    matrix: matrix.clone().multiply(new Matrix4().fromArray(piece.matrix)).elements,
  }))
  const solid = exact && pieces && (await kernel.readExcerpt({ ...exact, pieces }, mesh !== undefined))
  const triangles = mesh && carriedMesh(mesh, matrix)
  const isPicture = triangles && solid?.bounds && areAlike(solid.bounds, triangles.bounds)
  const blob = triangles?.indices.length && !isPicture ? encodeMesh(triangles) : undefined
  const parts = [
    ...(solid ? [{ name, shape: solid.shape, colour: solid.colour, faceColours: solid.faceColours }] : []),
    ...(blob ? [{ name, shape: blob, colour: mesh?.colour }] : []),
  ]
  const quoted = JSON.stringify(name)
  const warnings = [
    ...(blob ? warningsOf(name, skinOf(decodeMesh(blob))) : []),
    blob &&
      solid?.bounds &&
      triangles &&
      areWithin(solid.bounds, triangles.bounds, 0) &&
      `${quoted} has a mesh beside its exact shape, and both were opened. If it is only a picture of a solid, delete it.`,
    exact && !solid && `The geometry of ${quoted} could not be read.`,
    solid?.lostFaces && `${counted(solid.lostFaces, 'face')} of ${quoted} could not be read.`,
    exact?.lacks && `The file is damaged: ${quoted} needs #${exact.lacks}, which is not in it. Its shape may be wrong.`,
  ]
  return { parts, warnings: warnings.filter((warning) => typeof warning === 'string') }
}
