import { type Body, triangleAt } from '../../geometry/body.ts'
import { uniteAll } from '../../geometry/box.ts'
import { withCollisionMesh } from '../../geometry/collision-mesh.ts'
import { type Pose, toWorld } from '../../geometry/pose.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { cross, dot, lerp, pointAt, subtract, type Vec3 } from '../../geometry/vector.ts'
import { elementTable } from '../element-table.ts'
import type { Measures } from '../kernel.ts'
import { massOfTriangles } from './mass.ts'
import type { MeshShape } from './mesh-shape.ts'
import { boxOfPoints } from './weld.ts'

const surfaceOf = ({ mesh }: MeshShape) => massOfTriangles(mesh, Array(mesh.indices.length / 3).keys())

export function bodyOfMesh(shape: MeshShape): Body {
  const { graph, mesh, segments, bounding, solids, valid } = shape
  const { volume, centroid } = massOfTriangles(mesh, bounding)
  return withCollisionMesh({
    mesh,
    segments,
    elements: elementTable(graph, shape).elements,
    bounds: boxOfPoints(mesh.positions),
    centroid: solids > 0 ? centroid : surfaceOf(shape).middle,
    volume,
    solids,
    faces: graph.faces.length,
    valid,
  })
}

export function measureMesh(shape: MeshShape, poses: readonly Pose[]): Measures {
  const { graph, mesh, bounding, solids, valid } = shape
  const placed = new Float64Array(mesh.positions.length)
  const boxAt = (pose: Pose) => {
    for (let i = 0; i < placed.length / 3; i++) placed.set(toWorld(pose, pointAt(mesh.positions, i)), 3 * i)
    return boxOfPoints(placed)
  }
  const { volume } = massOfTriangles(mesh, bounding)
  const { area } = surfaceOf(shape)
  return { solids, faces: graph.faces.length, volume, area, valid, bounds: uniteAll(poses.map(boxAt)) }
}

/** By Green's theorem, over the segments in which the plane cuts the triangles. The plane is in the part's coordinates. */
export function sectionOfMesh({ mesh, bounding }: MeshShape, { origin, direction }: Ray): number {
  const areaAt = (level: number) => {
    let twice = 0
    for (const triangle of bounding) {
      const corners = triangleAt(mesh, triangle).map((corner) => subtract(corner, origin))
      const heights = corners.map((corner) => dot(corner, direction) - level)
      const ends: Vec3[] = []
      for (const [i, from] of heights.entries()) {
        const to = heights[(i + 1) % 3]!
        if (from < 0 !== to < 0) ends[Number(from < 0)] = lerp(corners[i]!, corners[(i + 1) % 3]!, from / (from - to))
      }
      if (ends.length > 0) twice += dot(cross(ends[0]!, ends[1]!), direction)
    }
    return Math.abs(twice) / 2
  }
  // A plane that lies in a face cuts the solid on just one side of it.
  return Math.max(areaAt(-1e-5), areaAt(1e-5))
}
