import { type Body, segmentsOf } from '../../geometry/body.ts'
import { leastBy } from '../../geometry/collections.ts'
import { type Element, isEdge } from '../../geometry/element.ts'
import { facesMeetingAt, splitReference, unparted } from '../../geometry/element-id.ts'
import { type Flank, flanksAt, placeOn } from '../../geometry/places.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { cross, distance, dot, mean, subtract, unit, type Vec3 } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'

export interface PickedEdge {
  readonly reference: string
  readonly edge: Element
}

/** An edge's two faces, in the order in which its reference names them. */
export function flanksOf(stock: Body, { reference, edge }: PickedEdge): readonly [Flank, Flank] {
  const [one, other] = flanksAt(stock, edge, placeOn(stock, edge))
  if (!one || !other) throw new Refusal('It needs edges that lie between two faces.')
  const [first] = facesMeetingAt(unparted(splitReference(reference).id))
  return [one.face.id, ...one.face.aliases].some((id) => unparted(id) === first) ? [one, other] : [other, one]
}

/** The way along its edge that has a face on the left, seen from outside. */
export const wayBeside = ({ normal, inwards }: Flank): Vec3 => cross(inwards, normal)

/** Segments of tangent edges turn by less than this cosine, on the coarsest mesh. */
const ONWARDS = 0.94

/** Where an edge ends, going the way of a place on it, and on along any of `others` that seem tangent in the mesh. */
export function endFrom(stock: Body, edge: Element, others: readonly Element[], place: Ray): Ray {
  const steps = [edge, ...others.filter((other) => isEdge(other) && other !== edge)].flatMap((owner) =>
    segmentsOf(stock.segments, owner.spans).flatMap(([a, b]) =>
      [[a, b] as const, [b, a] as const].map(([from, to]) => ({ owner, from, to, way: unit(subtract(to, from)) })),
    ),
  )
  let step = leastBy(
    steps.filter(({ owner, way }) => owner === edge && dot(way, place.direction) > 0),
    ({ from, to }) => distance(mean([from, to]), place.origin),
  )
  let end = place
  for (const seen = new Set(); step && !seen.has(step); ) {
    const { owner, to, way } = step
    seen.add(step)
    end = { origin: to, direction: way }
    const onwards = steps.filter(
      (next) => distance(next.from, to) < 1e-3 && dot(next.way, way) > (next.owner === owner ? 0 : ONWARDS),
    )
    step = leastBy(onwards, (next) => -dot(next.way, way))
  }
  return end
}
