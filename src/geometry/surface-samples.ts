import { areaVector, type Body, indicesIn, triangleAt } from './body.ts'
import { facesOfTriangles } from './core.ts'
import { type Element, isFace } from './element.ts'
import { memoised } from './memo.ts'
import { Piercing } from './piercing.ts'
import { milestones, sum } from './scalar.ts'
import { addScaled, lerp, negate, norm, unit, type Vec3 } from './vector.ts'

const SAMPLES = 64
/** A thread drawn as a plain cylinder overlaps its partner by up to this share of the radius. */
const THREAD_DEPTH = 0.3

const triangleAreas = ({ mesh }: Body): number[] =>
  Array.from({ length: mesh.indices.length / 3 }, (_, index) => norm(areaVector(triangleAt(mesh, index))) / 2)

/** The digits of `index` in `base`, mirrored about the point. Any first few of these are evenly spread from 0 to 1. */
function halton(index: number, base: number): number {
  return index === 0 ? 0 : ((index % base) + halton(Math.floor(index / base), base)) / base
}

export interface SampledSurface {
  readonly area: number
  /** By a face's spans, which its axis shares. */
  readonly areas: ReadonlyMap<Element['spans'], number>
  /** Spread evenly by area, just inside the solid, and on a round face below where a thread would reach. */
  readonly points: readonly Vec3[]
}

export const surfaceOf = memoised((body: Body): SampledSurface => {
  const triangles = triangleAreas(body)
  const marks = milestones(triangles)
  const area = marks.at(-1)!
  const piercing = new Piercing()
  const pointAt = (index: number): Vec3 => {
    const triangle = marks.findIndex((mark) => mark > halton(index, 2) * area) - 1
    const [a, b, c] = triangleAt({ positions: body.core.positions, indices: body.mesh.indices }, triangle)
    const point = lerp(a, lerp(b, c, halton(index, 3)), Math.sqrt(halton(index, 5)))
    const face = facesOfTriangles(body)[triangle]
    if (face?.type !== 'cylinder') return point
    const inwards = negate(unit(areaVector([a, b, c])))
    piercing.cast(body, point, inwards, 1e-3, 2 * face.radius)
    return addScaled(point, inwards, Math.min(THREAD_DEPTH * face.radius, (piercing.exit || Infinity) / 2))
  }
  const faces = body.elements.filter(isFace)
  return {
    area,
    areas: new Map(faces.map(({ spans }) => [spans, sum(indicesIn(spans).map((index) => triangles[index]!))])),
    points: area > 0 && body.solids > 0 ? Array.from({ length: SAMPLES }, (_, index) => pointAt(index + 1)) : [],
  }
})

/** How far round its axis a round face goes: 1 for a whole pin or hole, and a quarter for a fillet. */
export function wrapOf(body: Body, { spans, radius, length }: Element): number {
  const area = surfaceOf(body).areas.get(spans)
  // A cylinder that was described without triangles is a whole one.
  return area ? Math.min(1, area / (2 * Math.PI * radius * length)) : 1
}
