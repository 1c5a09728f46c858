import { type Body, elementsOfType, findElement } from '../../geometry/body.ts'
import { leastBy, sortedBy } from '../../geometry/collections.ts'
import { type Element, type Geometry, heightOver, lineGap, sharedLength, spanAlong } from '../../geometry/element.ts'
import { facesMeetingAt } from '../../geometry/element-id.ts'
import { type Pose, toWorld } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import { roundTo } from '../../geometry/scalar.ts'
import { areParallel, dot } from '../../geometry/vector.ts'
import type { Mouth } from '../../model/features/linked.ts'
import { arcsOf } from '../../sketch/edge-ends.ts'
import { METRIC_SIZES, type MetricSize, metricHole } from '../holes/metric-holes.ts'
import { type ScrewSize, screwOf } from '../holes/screws.ts'

/** Faces of an imported part that are meant to be flush or coaxial are so to within this, in millimetres. */
const NEAR = 1e-3

export const isCoaxial = (a: Geometry, b: Geometry): boolean =>
  areParallel(a.direction, b.direction) && lineGap(a, b) < NEAR

/** The narrowest bore behind a round opening, past any chamfer or counterbore. A recess round a shaft has none. */
function boreBehind(body: Body, opening: Geometry): Element | undefined {
  const rounds = (['cylinder', 'cone', 'torus'] as const)
    .flatMap((type) => elementsOfType(body, type))
    .filter((face) => isCoaxial(face, opening) && face.radius < opening.radius + NEAR)
  const bores: Element[] = []
  let reached = 0
  for (const face of sortedBy(rounds, (each) => -spanAlong(each, opening)[1])) {
    const [low, high] = spanAlong(face, opening)
    if (high < reached - NEAR) break
    reached = Math.min(reached, low)
    if (face.type === 'cylinder' && face.hollow && high < NEAR) bores.push(face)
  }
  const isShaft = (face: Element) =>
    face.type === 'cylinder' && !face.hollow && bores.some((bore) => sharedLength(face, bore) > NEAR)
  return rounds.some(isShaft) ? undefined : leastBy(bores, ({ radius }) => radius)
}

/** The round holes that open in a flat face, or in any that is flush with it, placed by `pose`. */
export function mouthsIn(body: Body, seat: Geometry, pose: Pose): Mouth[] {
  const isSeat = (face: Element | undefined) =>
    face?.type === 'plane' && dot(face.direction, seat.direction) > 0.999 && Math.abs(heightOver(seat, face)) < NEAR
  const mouths = elementsOfType(body, 'circle').flatMap((rim) => {
    if (!areParallel(rim.direction, seat.direction) || Math.abs(heightOver(seat, rim)) > NEAR) return []
    const faces = facesMeetingAt(rim.id).map((id) => findElement(body, id))
    const isOutside = faces.some((face) => face?.type === 'cylinder' && !face.hollow)
    if (isOutside || !faces.some(isSeat) || arcsOf(body, rim).length > 0) return []
    const bore = boreBehind(body, { ...rim, direction: seat.direction })
    return bore ? { bore, rim } : []
  })
  // The outer rim of a round face leads to the same bore as the hole's own.
  return mouths
    .filter(({ bore }, i) => mouths.findIndex((other) => other.bore === bore) === i)
    .map(({ bore, rim }) => ({
      id: bore.id,
      origin: toWorld(pose, rim.origin),
      direction: rotate(pose.rotation, seat.direction),
      diameter: roundTo(2 * bore.radius, 1e-3),
    }))
}

/** A hole that is further than this share of its diameter from every standard one is for no screw. */
const FURTHEST = 0.15

/** The screw that a hole is for: by its tap drill or its clearance, and else the metric one that is nearest. */
export function screwFor(diameter: number): ScrewSize | undefined {
  const miss = (size: MetricSize) => {
    const drawn = [Number(size.slice(1)), ...[true, false].map((tapped) => metricHole(size, 'plain', tapped).diameter)]
    const least = Math.min(...drawn.map((each) => Math.abs(each - diameter)))
    return least <= FURTHEST * diameter ? least : Infinity
  }
  return (screwOf(diameter) ?? screwOf(Number(diameter.toFixed(2))))?.size ?? leastBy(METRIC_SIZES, miss)
}
