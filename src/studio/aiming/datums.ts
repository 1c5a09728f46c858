import type { PlacedInstance } from '../../constraints/system.ts'
import { type Model, visibleInstances } from '../../evaluation/model.ts'
import { contextOf } from '../../evaluation/references.ts'
import { itemsOf } from '../../features/datums/sketch-items.ts'
import { unusedSketches } from '../../features/table.ts'
import { leastBy } from '../../geometry/collections.ts'
import type { Datum } from '../../geometry/datum.ts'
import { toLocal, toWorld } from '../../geometry/pose.ts'
import { lengthToLine, lengthToPlane, nearestOnSegment, pointOn, type Ray } from '../../geometry/proximity.ts'
import { conjugate, rotate } from '../../geometry/rotation.ts'
import { across, distance, dot, norm, subtract, unit, type Vec3 } from '../../geometry/vector.ts'

/** Which of the things that are no part of a solid a question can be answered with. */
export interface WantedDatums {
  readonly accepts: (element: Datum) => boolean
  readonly inDatums?: boolean
  /** The points and curves of the sketches that are shown. */
  readonly inSketches?: boolean
}

export interface DatumHit {
  readonly part: string
  readonly element: Datum
  /** In the world, and in the part's coordinates. */
  readonly point: Vec3
  readonly at: Vec3
}

type Offer = { readonly part: PlacedInstance; readonly element: Datum }

export function datumsOnOffer(model: Model, { accepts, inDatums, inSketches }: WantedDatums): Offer[] {
  if (!inDatums && !inSketches) return []
  return visibleInstances(model).flatMap((part) => {
    const drawn = inSketches ? unusedSketches(contextOf(model, part.id).earlier).flatMap(itemsOf) : []
    return [...(part.body.datums ?? []), ...drawn].filter(accepts).map((element) => ({ part, element }))
  })
}

const sidesOf = ({ outline }: Datum): (readonly [Vec3, Vec3])[] =>
  outline.length === 1 ? [[outline[0]!, outline[0]!]] : outline.slice(1).map((to, i) => [outline[i]!, to])

const rayIn = ({ pose }: PlacedInstance, { origin, direction }: Ray): Ray => ({
  origin: toLocal(pose, origin),
  direction: rotate(conjugate(pose.rotation), direction),
})

const hitAt = ({ part, element }: Offer, at: Vec3): DatumHit => ({
  part: part.id,
  element,
  at,
  point: toWorld(part.pose, at),
})

/** The outline that comes within `reach`, by the `miss` of each side's nearest spot. A point comes before a line. */
function nearestOutline(
  offers: readonly Offer[],
  reach: number,
  nearest: (part: PlacedInstance, side: readonly [Vec3, Vec3]) => { at: Vec3; miss: number },
): DatumHit | undefined {
  const spots = offers.flatMap((offer) =>
    sidesOf(offer.element).map((side) => ({ offer, ...nearest(offer.part, side) })),
  )
  const best = leastBy(spots, ({ offer, miss }) =>
    miss > reach ? Infinity : miss - (offer.element.type === 'point' ? reach : 0),
  )
  return best && hitAt(best.offer, best.at)
}

export const outlineByTouch = (offers: readonly Offer[], tip: Vec3, reach: number): DatumHit | undefined =>
  nearestOutline(offers, reach, ({ pose }, side) => {
    const own = toLocal(pose, tip)
    const at = nearestOnSegment(own, side)
    return { at, miss: distance(at, own) }
  })

export const outlineByRay = (offers: readonly Offer[], ray: Ray, reach: number): DatumHit | undefined =>
  nearestOutline(offers, reach, (part, side) => {
    const own = rayIn(part, ray)
    const length = lengthToLine(own, side[0], unit(subtract(side[1], side[0]))) ?? 0
    const at = nearestOnSegment(pointOn(own, length), side)
    const offset = subtract(at, own.origin)
    return { at, miss: dot(offset, own.direction) > 0 ? norm(across(offset, own.direction)) : Infinity }
  })

/** The first plane that a ray passes through, within its outline. */
export function planeByRay(offers: readonly Offer[], ray: Ray): DatumHit | undefined {
  const hits = offers.flatMap((offer) => {
    const { element, part } = offer
    const own = rayIn(part, ray)
    const length = element.type === 'plane' ? (lengthToPlane(own, element.origin, element.direction) ?? -1) : -1
    const at = pointOn(own, length)
    const isInside =
      length > 0 && sidesOf(element).every(([from, to]) => dot(subtract(at, from), subtract(to, from)) >= 0)
    return isInside ? { hit: hitAt(offer, at), length } : []
  })
  return leastBy(hits, ({ length }) => length)?.hit
}
