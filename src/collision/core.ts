import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three'
import { MeshBVH } from 'three-mesh-bvh'
import { type Body, indicesIn, triangleAt } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import { type Element, isFace } from '../geometry/element.ts'
import { leastSquares } from '../geometry/linear-algebra.ts'
import { memoised } from '../geometry/memo.ts'
import { leastBy } from '../geometry/scalar.ts'
import { addScaled, cross, dot, mean, negate, norm, pointAt, subtract, unit, type Vec3 } from '../geometry/vector.ts'

/**
 * A body's triangles, drawn in just far enough to lie inside its exact surface. Cores meet only where solids
 * overlap, so touching faces and exact fits are no collision, whatever the display triangles say.
 */
export interface Core {
  readonly bvh: MeshBVH
  readonly faceOfTriangle: readonly (Element | undefined)[]
  /** A point well inside the solid, if it is one. */
  readonly heart: Vec3 | undefined
}

export const coreOf = memoised((body: Body): Core => {
  const faceOfTriangle: Element[] = []
  for (const face of body.elements.filter(isFace))
    for (const index of indicesIn(face.spans)) faceOfTriangle[index] = face
  const geometry = new BufferGeometry()
  geometry.setAttribute('position', new BufferAttribute(drawnIn(body, faceOfTriangle), 3))
  geometry.setIndex(new BufferAttribute(body.mesh.indices, 1))
  const bvh = new MeshBVH(geometry, { indirect: true, targetLeafSize: 2 })
  return { bvh, faceOfTriangle, heart: body.solids > 0 ? heartOf(body, bvh) : undefined }
})

function drawnIn({ mesh, bounds }: Body, faceOfTriangle: readonly (Element | undefined)[]): Float32Array {
  // Enough to cover single-precision coordinates. Triangles stand proud of a hollow face by up to their deflection.
  const clearance = Math.max(0.005, 1e-5 * diagonalOf(bounds))
  const depths = new Float32Array(mesh.positions.length / 3)
  mesh.indices.forEach((vertex, corner) => {
    const face = faceOfTriangle[Math.floor(corner / 3)]
    const inside = face?.type === 'plane' || (face?.type === 'cylinder' && !face.hollow)
    depths[vertex] = clearance + (inside ? 0 : mesh.deflection)
  })

  // Each face has its own copy of the vertices on its edges. The copies move together, inside all their faces.
  const corners = new Map<string, { copies: number[]; normals: Vec3[]; depths: number[] }>()
  depths.forEach((depth, vertex) => {
    const key = pointAt(mesh.positions, vertex).join()
    const corner = corners.get(key) ?? { copies: [], normals: [], depths: [] }
    corners.set(key, corner)
    corner.copies.push(vertex)
    const normal = pointAt(mesh.normals, vertex)
    const tangent = corner.normals.findIndex((other) => dot(other, normal) > 0.95)
    if (tangent < 0) corner.depths[corner.normals.push(normal) - 1] = depth
    else corner.depths[tangent] = Math.max(corner.depths[tangent]!, depth)
  })
  const positions = mesh.positions.slice()
  for (const corner of corners.values()) {
    const outwards = pointAt(leastSquares(corner.normals, corner.depths, 1e-2), 0)
    for (const vertex of corner.copies)
      positions.set(addScaled(pointAt(positions, vertex), outwards, -1.02), 3 * vertex)
  }
  return positions
}

const ray = new Ray()

/** The nearest triangle of a core along a ray, front or back. */
export function castRay(bvh: MeshBVH, origin: Vec3, direction: Vec3, from = 0) {
  ray.set(new Vector3(...origin), new Vector3(...direction))
  return bvh.raycastFirst(ray, DoubleSide, from) ?? undefined
}

/** Halfway through the wall behind the largest triangle. */
function heartOf({ mesh }: Body, bvh: MeshBVH): Vec3 | undefined {
  const areaVector = (index: number) => {
    const [a, b, c] = triangleAt(mesh, index)
    return cross(subtract(b, a), subtract(c, a))
  }
  const largest = leastBy(indicesIn([[0, mesh.indices.length / 3]]), (index) => -norm(areaVector(index)))
  if (largest === undefined) return undefined
  const [start, inwards] = [mean(triangleAt(mesh, largest)), negate(unit(areaVector(largest)))]
  const entry = castRay(bvh, start, inwards)
  const exit = entry && castRay(bvh, start, inwards, entry.distance + 1e-4)
  return exit && addScaled(start, inwards, (entry.distance + exit.distance) / 2)
}
