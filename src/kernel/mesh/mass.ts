import { areaVector, triangleAt } from '../../geometry/body.ts'
import { add, addScaled, dot, mean, norm, scale, subtract, type Vec3, ZERO } from '../../geometry/vector.ts'
import type { Indexed } from './weld.ts'

export interface MeshMass {
  readonly area: number
  /** Signed, and of any meaning only if the triangles are closed. */
  readonly volume: number
  readonly centroid: Vec3
  /** The centroid of the surface. */
  readonly middle: Vec3
}

/** By the tetrahedra between each triangle and one corner, which is near them all wherever the mesh lies. */
export function massOfTriangles(mesh: Indexed, triangles: Iterable<number>): MeshMass {
  let [area, volume, moment, surfaceMoment] = [0, 0, ZERO, ZERO]
  let apex: Vec3 | undefined
  for (const index of triangles) {
    const corners = triangleAt(mesh, index)
    apex ??= corners[0]
    const normal = areaVector(corners)
    const offset = subtract(mean(corners), apex)
    const share = dot(normal, offset) / 6
    area += norm(normal) / 2
    volume += share
    moment = addScaled(moment, offset, 0.75 * share)
    surfaceMoment = addScaled(surfaceMoment, offset, norm(normal) / 2)
  }
  const centreOf = (total: Vec3, weight: number) => add(apex ?? ZERO, scale(total, weight === 0 ? 0 : 1 / weight))
  return { area, volume, centroid: centreOf(moment, volume), middle: centreOf(surfaceMoment, area) }
}
