import { areaVector, type Body, type Mesh, triangleAt } from '../geometry/body.ts'
import { facesOfTriangles } from '../geometry/collision-mesh.ts'
import { type Element, isFace } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { sum } from '../geometry/scalar.ts'
import { addScaled, lerp, negate, unit, type Vec3 } from '../geometry/vector.ts'
import { Piercing } from './piercing.ts'

const SAMPLES = 64
/** A thread drawn as a plain cylinder overlaps its partner by up to this share of the radius. */
const THREAD_DEPTH = 0.3

/** The cumulative areas of the triangles, from 0 to the total. It uses no vector helpers, since meshes are large. */
function runningAreas({ positions: p, indices }: Mesh): Float64Array {
  const marks = new Float64Array(indices.length / 3 + 1)
  for (let triangle = 0; triangle < marks.length - 1; triangle++) {
    const a = 3 * indices[3 * triangle]!
    const b = 3 * indices[3 * triangle + 1]!
    const c = 3 * indices[3 * triangle + 2]!
    let squared = 0
    for (let i = 0, j = 1; i < 3; i++, j = (i + 1) % 3)
      squared +=
        ((p[b + i]! - p[a + i]!) * (p[c + j]! - p[a + j]!) - (p[b + j]! - p[a + j]!) * (p[c + i]! - p[a + i]!)) ** 2
    marks[triangle + 1] = marks[triangle]! + Math.sqrt(squared) / 2
  }
  return marks
}

/** The last of some rising `marks` that is at most `value`. */
function markBelow(marks: Float64Array, value: number): number {
  let [low, high] = [0, marks.length - 1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (marks[middle]! <= value) low = middle
    else high = middle
  }
  return low
}

/**
 * The Halton sequence: the digits of `index` in `base`, mirrored about the point.
 * Any prefix is evenly spread in 0 to 1.
 */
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
  const marks = runningAreas(body.mesh)
  const area = marks.at(-1)!
  const piercing = new Piercing()
  const pointAt = (index: number): Vec3 => {
    const triangle = markBelow(marks, halton(index, 2) * area)
    const [a, b, c] = triangleAt({ positions: body.collisionMesh.positions, indices: body.mesh.indices }, triangle)
    const point = lerp(a, lerp(b, c, halton(index, 3)), Math.sqrt(halton(index, 5)))
    const face = facesOfTriangles(body)[triangle]
    if (face?.type !== 'cylinder') return point
    const inwards = negate(unit(areaVector([a, b, c])))
    piercing.cast(body, point, inwards, [1e-3, 2 * face.radius])
    return addScaled(point, inwards, Math.min(THREAD_DEPTH * face.radius, (piercing.exit || Infinity) / 2))
  }
  const faces = body.elements.filter(isFace)
  return {
    area,
    areas: new Map(
      faces.map(({ spans }) => [spans, sum(spans.map(([start, count]) => marks[start + count]! - marks[start]!))]),
    ),
    points: area > 0 && body.solids > 0 ? Array.from({ length: SAMPLES }, (_, index) => pointAt(index + 1)) : [],
  }
})

/** How far round its axis a round face goes: 1 for a whole pin or hole, and a quarter for a fillet. */
export function wrapOf(body: Body, { spans, radius, length }: Element): number {
  const area = surfaceOf(body).areas.get(spans)
  // A cylinder that was described without triangles is a whole one.
  return area ? Math.min(1, area / (2 * Math.PI * radius * length)) : 1
}
