import type { PlacedInstance } from '../constraints/system.ts'
import { type Body, segmentsOf, trianglesOf } from '../geometry/body.ts'
import { gapToPoint } from '../geometry/box.ts'
import { buildBoxTree, itemsAlong, itemsNear } from '../geometry/box-tree.ts'
import { leastBy, sortedBy } from '../geometry/collections.ts'
import { bvhOf, castRay, facesOfTriangles } from '../geometry/collision-mesh.ts'
import { type Element, isEdge, isFace, type Piece } from '../geometry/element.ts'
import { axisId } from '../geometry/element-id.ts'
import { memoised } from '../geometry/memo.ts'
import { toLocal, toWorld } from '../geometry/pose.ts'
import { nearestOnSegment, nearestOnTriangle, type Ray } from '../geometry/proximity.ts'
import { conjugate, rotate } from '../geometry/rotation.ts'
import { across, addScaled, distance, dot, norm, subtract, type Vec3 } from '../geometry/vector.ts'
import { contains } from './collide.ts'
import { hasTriangles } from './hierarchy.ts'
import { nearestOnCollisionMesh } from './nearest.ts'
import { worldBounds } from './neighbourhood.ts'

export interface Hit {
  readonly part: string
  readonly face: Element
  /** In world coordinates. */
  readonly point: Vec3
  readonly distance: number
}

const treeOf = memoised((parts: readonly PlacedInstance[]) => buildBoxTree(parts, worldBounds))

/** `test` is told the distance to beat. */
function nearestHit(parts: readonly PlacedInstance[], test: (part: PlacedInstance, within: number) => Hit | undefined) {
  let nearest: Hit | undefined
  for (const part of parts) {
    const within = nearest?.distance ?? Infinity
    const hit = part.body.faces > 0 ? test(part, within) : undefined
    if (hit && hit.distance < within) nearest = hit
  }
  return nearest
}

export const pickByRay = (parts: readonly PlacedInstance[], ray: Ray): Hit | undefined =>
  nearestHit(itemsAlong(treeOf(parts), ray), (part) => {
    const bvh = bvhOf(part.body)
    const hit = castRay(bvh, toLocal(part.pose, ray.origin), rotate(conjugate(part.pose.rotation), ray.direction))
    const face = hit && facesOfTriangles(part.body)[hit.faceIndex!]
    return (
      face && { part: part.id, face, point: addScaled(ray.origin, ray.direction, hit.distance), distance: hit.distance }
    )
  })

/** The nearest surface within `reach` of a point, or of a part that the point is inside. */
export const pickByTouch = (parts: readonly PlacedInstance[], point: Vec3, reach: number): Hit | undefined =>
  nearestHit(itemsNear(treeOf(parts), { min: point, max: point }, reach), (part, within) => {
    const local = toLocal(part.pose, point)
    const limit = within > reach && contains(part.body, local) ? within : Math.min(within, reach)
    const hit = hasTriangles(part.body) ? nearestOnCollisionMesh(part.body, local, limit) : undefined
    const face = hit && facesOfTriangles(part.body)[hit.triangle]
    return face && { part: part.id, face, point: toWorld(part.pose, hit.point), distance: hit.distance }
  })

export type ElementSort = 'face' | 'edge' | 'vertex' | 'axis'

/** How far a point is from an element's exact surface or curve, where that is simple; this settles near ties. */
function offExact(element: Element, point: Vec3): number {
  const offset = subtract(point, element.origin)
  const radial = norm(across(offset, element.direction))
  if (element.type === 'plane') return Math.abs(dot(offset, element.direction))
  if (element.type === 'cylinder') return Math.abs(radial - element.radius)
  return element.type === 'sphere' ? Math.abs(norm(offset) - element.radius) : 0
}

/** The spot of an element that is nearest to a point. For an axis it is on the axis's face. */
export function nearestOnElement(body: Body, element: Element, point: Vec3): Vec3 {
  const spots = isEdge(element)
    ? segmentsOf(body.segments, element.spans).map((segment) => nearestOnSegment(point, segment))
    : trianglesOf(body.mesh, element.spans).map((triangle) => nearestOnTriangle(point, triangle))
  return leastBy(spots, (spot) => distance(spot, point)) ?? element.origin
}

const distanceTo = (body: Body, element: Element, point: Vec3): number =>
  element.type !== 'point' && element.spans.length === 0
    ? Infinity
    : distance(point, nearestOnElement(body, element, point))

/** The nearest of some pieces. Their boxes rule most out, since a pointer asks in every frame. */
export function pieceAt(body: Body, pieces: readonly Piece[] | undefined, point: Vec3): Piece | undefined {
  let [nearest, least] = [pieces?.[0], Infinity]
  for (const piece of sortedBy(pieces ?? [], ({ bounds }) => gapToPoint(bounds, point))) {
    const gap = gapToPoint(piece.bounds, point) < least ? distanceTo(body, piece, point) : Infinity
    if (gap < least) [nearest, least] = [piece, gap]
  }
  return nearest
}

/** The element of a sort that passes through a point given in the body's coordinates, to within `reach`. */
export function elementAt(body: Body, pick: ElementSort, point: Vec3, reach: number): Element | undefined {
  const axisOf = (face: Element) => body.elements.find(({ id }) => id === axisId(face.id))
  const sorts = { face: isFace, edge: isEdge, vertex: ({ type }: Element) => type === 'point', axis: axisOf }
  const within = reach + body.mesh.deflection
  const nearest = leastBy(
    body.elements.filter((element) => gapToPoint(element.bounds, point) <= within && sorts[pick](element)),
    (element) => {
      const gap = distanceTo(body, element, point)
      return gap > within ? Infinity : offExact(element, point) + gap / 10
    },
  )
  return nearest && pick === 'axis' ? axisOf(nearest) : nearest
}

/** What a pointer on `hit` means: a vertex or edge within `reach` of it, else its face. Only what `accepts` counts. */
export function elementUnder(
  { body, pose }: PlacedInstance,
  hit: Hit,
  reach: number,
  accepts: (element: Element) => boolean,
): Element | undefined {
  const point = toLocal(pose, hit.point)
  const near = (['vertex', 'edge'] as const).flatMap((pick) => elementAt(body, pick, point, reach) ?? [])
  return [...near, hit.face].find(accepts)
}
