import { areaVector, type Body, segmentsOf, trianglesOf } from './body.ts'
import { leastBy } from './collections.ts'
import { type Element, isEdge } from './element.ts'
import { facesMeetingAt } from './element-id.ts'
import { distanceToSegment, distanceToTriangle, type Ray } from './proximity.ts'
import { across, dot, lerp, mean, norm, subtract, unit, type Vec3 } from './vector.ts'

/** A place is a point on an edge with the tangent there, or a point on a face with its normal. */

type Meshes = Pick<Body, 'mesh' | 'segments'>

/** Short, and without negative zeros, so that it is the same once it has been stored. */
const tidy = ([x, y, z]: Vec3): Vec3 => [Number(x.toFixed(6)) + 0, Number(y.toFixed(6)) + 0, Number(z.toFixed(6)) + 0]

export const placeAt = (origin: Vec3, direction: Vec3): Ray => ({
  origin: tidy(origin),
  direction: tidy(unit(direction)),
})

/** A place well within an edge or a face. One that has no mesh has only its own origin to give. */
export function placeOn({ mesh, segments }: Meshes, element: Element): Ray {
  if (isEdge(element)) {
    const all = segmentsOf(segments, element.spans)
    const middle = all[all.length >> 1]
    if (middle) return placeAt(lerp(...middle, 0.5), subtract(middle[1], middle[0]))
  } else {
    const largest = leastBy(trianglesOf(mesh, element.spans), (triangle) => -norm(areaVector(triangle)))
    if (largest) return placeAt(mean(largest), areaVector(largest))
  }
  return placeAt(element.origin, element.direction)
}

/** How far a point is from an edge or a face, with the tangent or the normal where it is nearest. */
export function approachTo({ mesh, segments }: Meshes, element: Element, point: Vec3) {
  const all = isEdge(element)
    ? segmentsOf(segments, element.spans).map((segment) => ({
        gap: distanceToSegment(point, segment),
        direction: unit(subtract(segment[1], segment[0])),
      }))
    : trianglesOf(mesh, element.spans).map((triangle) => ({
        gap: distanceToTriangle(point, triangle),
        direction: unit(areaVector(triangle)),
      }))
  return leastBy(all, ({ gap }) => gap) ?? { gap: Infinity, direction: element.direction }
}

/** One of an edge's faces, at a place on the edge. */
export interface Flank {
  readonly face: Element
  readonly normal: Vec3
  /** Square to the edge, into the face. */
  readonly inwards: Vec3
}

type Faces = Pick<Body, 'mesh' | 'elements'>

/** In the order of the edge's id. The border of an open surface has only one. */
export const flanksAt = ({ mesh, elements }: Faces, edge: Element, { origin, direction }: Ray): Flank[] =>
  facesMeetingAt(edge.id).flatMap((id): Flank | [] => {
    const face = elements.find((element) => element.id === id)
    const beside = leastBy(trianglesOf(mesh, face?.spans ?? []), (each) => distanceToTriangle(origin, each))
    if (!face || !beside) return []
    return { face, normal: unit(areaVector(beside)), inwards: unit(across(subtract(mean(beside), origin), direction)) }
  })

/** A mesh cannot tell which way an edge bends if the sine of its angle is less than this. */
const CLEAR_BEND = 0.3

export function isConvexAt(body: Faces, edge: Element, place: Ray): boolean | undefined {
  const [one, other] = flanksAt(body, edge, place)
  const sine = one && other ? dot(one.inwards, other.normal) : 0
  return Math.abs(sine) < CLEAR_BEND ? undefined : sine < 0
}
