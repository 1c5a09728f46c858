import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Vector3 } from 'three'
import { MeshBVH } from 'three-mesh-bvh'
import { areaVector, type Body, type CollisionMesh, indicesIn, triangleAt } from './body.ts'
import type { Box } from './box.ts'
import { diagonalOf } from './box.ts'
import { leastBy } from './collections.ts'
import { type Element, isFace } from './element.ts'
import { leastSquares } from './linear-algebra.ts'
import { memoised } from './memo.ts'
import { addScaled, distance, dot, mean, negate, norm, pointAt, subtract, unit, type Vec3 } from './vector.ts'

type Shell = Omit<Body, 'collisionMesh'>

/** For each triangle, the face that it belongs to. */
export const facesOfTriangles = memoised(({ elements }: Shell): readonly (Element | undefined)[] => {
  const faces: Element[] = []
  for (const face of elements.filter(isFace))
    for (const [start, count] of face.spans) for (let i = 0; i < count; i++) faces[start + i] = face
  return faces
})

export const geometryOf = (positions: Float32Array, { indices }: Body['mesh']) =>
  new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1))

/** Adds the collision mesh. That is slow, so it is done where the body is made rather than in a frame. */
export function withCollisionMesh(shell: Shell): Body {
  const positions = drawnIn(shell, facesOfTriangles(shell))
  const bvh = new MeshBVH(geometryOf(positions, shell.mesh), { indirect: true, targetLeafSize: 2 })
  const collisionMesh: CollisionMesh = {
    positions,
    hierarchy: MeshBVH.serialize(bvh, { cloneBuffers: false }),
    innerPoint: shell.solids > 0 ? innerPointOf(shell, bvh) : undefined,
  }
  return { ...shell, collisionMesh }
}

/** The bounding-volume hierarchy of a body's collision mesh. */
export const bvhOf = memoised(({ collisionMesh, mesh }: Body) =>
  MeshBVH.deserialize(collisionMesh.hierarchy, geometryOf(collisionMesh.positions, mesh), { setIndex: false }),
)

/** The least inset, in millimetres: enough to cover the rounding of single-precision coordinates. */
const clearanceOf = (bounds: Box) => Math.max(0.005, 1e-5 * diagonalOf(bounds))

/** The furthest that a collision mesh lies inside its solid. */
export const insetOf = ({ mesh, bounds }: Body): number => 1.02 * clearanceOf(bounds) + 2 * mesh.deflection

function drawnIn({ mesh, bounds }: Shell, faceOfTriangle: readonly (Element | undefined)[]): Float32Array {
  // The triangles of a concave face lie outside the solid by up to their deflection, so they move in further.
  const clearance = clearanceOf(bounds)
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

/** The nearest triangle along a ray, whichever way it faces. */
export function castRay(bvh: MeshBVH, origin: Vec3, direction: Vec3, from = 0) {
  ray.set(new Vector3(...origin), new Vector3(...direction))
  return bvh.raycastFirst(ray, DoubleSide, from) ?? undefined
}

/** Halfway through the wall behind the largest triangle. */
function innerPointOf({ mesh }: Shell, bvh: MeshBVH): Vec3 | undefined {
  const areaAt = (index: number) => areaVector(triangleAt(mesh, index))
  const largest = leastBy(indicesIn([[0, mesh.indices.length / 3]]), (index) => -norm(areaAt(index)))
  if (largest === undefined) return undefined
  const [start, inwards] = [mean(triangleAt(mesh, largest)), negate(unit(areaAt(largest)))]
  const entry = castRay(bvh, start, inwards)
  const exit = entry && castRay(bvh, start, inwards, entry.distance + 1e-4)
  return exit && addScaled(start, inwards, (entry.distance + exit.distance) / 2)
}

/** The triangles that a segment passes through. */
export function hitsBetween(bvh: MeshBVH, from: Vec3, to: Vec3): number[] {
  ray.set(new Vector3(...from), new Vector3(...unit(subtract(to, from))))
  return bvh.raycast(ray, DoubleSide, 0, distance(from, to)).map(({ faceIndex }) => faceIndex!)
}
