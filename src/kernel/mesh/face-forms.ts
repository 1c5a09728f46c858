import { triangleAt } from '../../geometry/body.ts'
import { centreOf, diagonalOf } from '../../geometry/box.ts'
import { type Geometry, geometry } from '../../geometry/element.ts'
import { addScaled, canonical, dot, lerp, mean, subtract, Z_AXIS } from '../../geometry/vector.ts'
import { massOfTriangles } from './mass.ts'
import type { Region } from './regions.ts'
import { heightOn, type RoundSurface, radiusAt } from './round-surface.ts'
import { type Squarer, tidyLength, tidyPoint } from './squaring.ts'
import type { Indexed } from './weld.ts'
import { boxOfTriangles } from './winding.ts'

export interface MeshFace {
  readonly triangles: readonly number[]
  readonly geometry: Geometry
  readonly surface?: RoundSurface
  /** How far its triangles stray from a round surface. */
  readonly sag: number
}

function roundFace(
  mesh: Indexed,
  triangles: number[],
  fitted: RoundSurface,
  hollow: boolean,
  square: Squarer,
): MeshFace {
  let [low, high, sag] = [Infinity, -Infinity, 0]
  for (const triangle of triangles) {
    const corners = triangleAt(mesh, triangle)
    for (const [index, corner] of corners.entries()) {
      const height = dot(subtract(corner, fitted.origin), fitted.direction)
      ;[low, high] = [Math.min(low, height), Math.max(high, height)]
      sag = Math.max(sag, -heightOn(fitted, lerp(corner, corners[(index + 1) % 3]!, 0.5)))
    }
    sag = Math.max(sag, -heightOn(fitted, mean(corners)))
  }
  const { type } = fitted
  if (type === 'sphere') {
    const form = geometry(type, tidyPoint(fitted.origin, Z_AXIS), Z_AXIS, { radius: tidyLength(fitted.radius), hollow })
    return { triangles, geometry: form, surface: fitted, sag }
  }
  const middle = addScaled(fitted.origin, fitted.direction, (low + high) / 2)
  const direction = canonical(square(fitted.direction, Math.max(high - low, fitted.radius)))
  const slope = fitted.slope * Math.sign(dot(direction, fitted.direction))
  const surface = { type, origin: tidyPoint(middle, direction), direction, radius: radiusAt(fitted, middle), slope }
  const radius = tidyLength(surface.radius + (Math.abs(slope) * (high - low)) / 2)
  const form = geometry(type, surface.origin, direction, { radius, length: tidyLength(high - low), hollow })
  return { triangles, geometry: form, surface, sag }
}

export function faceOf(mesh: Indexed, { facets, round }: Region, square: Squarer): MeshFace {
  const triangles = facets.flatMap((facet) => facet.triangles)
  if (round) return roundFace(mesh, triangles, round.surface, round.hollow, square)
  const { normal } = facets[0]!
  if (facets.length > 1)
    return { triangles, geometry: geometry('surface', mean(triangleAt(mesh, triangles[0]!)), normal), sag: 0 }
  const box = boxOfTriangles(mesh, triangles)
  const direction = square(normal, diagonalOf(box))
  // The middle of its outline, as for an exact face: holes would shift the centroid.
  const { middle } = massOfTriangles(mesh, triangles)
  const origin = addScaled(centreOf(box), direction, dot(subtract(middle, centreOf(box)), direction))
  return { triangles, geometry: geometry('plane', tidyPoint(origin, direction), direction), sag: 0 }
}
