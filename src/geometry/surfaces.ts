import type { Body } from './body.ts'
import { type Box, boxAround, centreOf, padBox, uniteAll } from './box.ts'
import { withCollisionMesh } from './collision-mesh.ts'
import { type Element, type Geometry, geometry, type Span } from './element.ts'
import { axisId } from './element-id.ts'
import { add, cross, distance, lerp, mean, subtract, unit, type Vec3, Z_AXIS, ZERO } from './vector.ts'

/** A face given by its equation and its extent, in its part's coordinates. `hollow` marks a hole or a socket. */
export type Surface = { readonly id: string } & (
  | {
      readonly type: 'plane' /** A convex polygon, anticlockwise as seen from outside. */
      readonly outline: readonly Vec3[]
    }
  | {
      readonly type: 'cylinder'
      readonly from: Vec3
      readonly to: Vec3
      readonly radius: number
      readonly hollow?: boolean
    }
  | { readonly type: 'sphere'; readonly centre: Vec3; readonly radius: number; readonly hollow?: boolean }
)

/** A body made without the kernel. It can be recognised and constrained, but has no inside to collide with. */
export function bodyOfSurfaces(surfaces: readonly Surface[]): Body {
  const corners: Vec3[] = []
  const normals: Vec3[] = []
  const indices: number[] = []
  const element = (id: string, form: Geometry, bounds: Box, spans: Span[] = []): Element => ({
    ...form,
    id,
    aliases: [],
    bounds,
    spans,
  })

  const elements = surfaces.flatMap((surface): Element[] => {
    if (surface.type === 'sphere') {
      return [
        element(
          surface.id,
          geometry('sphere', surface.centre, Z_AXIS, surface),
          padBox(boxAround([surface.centre]), surface.radius),
        ),
      ]
    }
    if (surface.type === 'cylinder') {
      const { id, from, to, radius, hollow } = surface
      const form = geometry('cylinder', lerp(from, to, 0.5), unit(subtract(to, from)), {
        radius,
        hollow,
        length: distance(from, to),
      })
      return [
        element(id, form, padBox(boxAround([from, to]), radius)),
        element(axisId(id), { ...form, type: 'axis' }, boxAround([from, to])),
      ]
    }
    const { id, outline } = surface
    const normal = unit(outline.map((corner, i) => cross(corner, outline[(i + 1) % outline.length]!)).reduce(add, ZERO))
    const span: Span = [indices.length / 3, outline.length - 2]
    for (let i = 2; i < outline.length; i++) indices.push(corners.length, corners.length + i - 1, corners.length + i)
    corners.push(...outline)
    normals.push(...outline.map(() => normal))
    return [element(id, geometry('plane', mean(outline), normal), boxAround(outline), [span])]
  })

  const bounds = elements.length > 0 ? uniteAll(elements.map((face) => face.bounds)) : boxAround([ZERO])
  return withCollisionMesh({
    mesh: {
      positions: Float32Array.from(corners.flat()),
      normals: Float32Array.from(normals.flat()),
      indices: Uint32Array.from(indices),
      patches: elements.flatMap(({ id, spans }) => spans.map((span) => ({ ids: [id], span }))),
      deflection: 0,
    },
    segments: new Float32Array(),
    elements,
    bounds,
    centroid: centreOf(bounds),
    volume: 0,
    solids: 0,
    faces: surfaces.length,
    valid: true,
  })
}

/** The body of a part that has nothing but sketches yet. */
export const EMPTY_BODY = bodyOfSurfaces([])
