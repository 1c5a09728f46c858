import { Neighbourhood } from '../../src/collision/neighbourhood.ts'
import type { ConstraintSystem, PlacedInstance } from '../../src/constraints/system.ts'
import { type Element, place } from '../../src/geometry/element.ts'
import { type Pose, relativeTo, toWorld } from '../../src/geometry/pose.ts'
import { across, addScaled, cross, dot, norm, subtract } from '../../src/geometry/vector.ts'
import { overlapOf } from '../../src/recognition/overlap.ts'

/** How exactly the file has to place two faces for them to count as designed to meet. */
const DESIGNED = { linear: 2e-4, angular: 2e-6 }

export interface Seating {
  readonly part: PlacedInstance
  readonly seat: Element
  readonly cylinder: Element
  /** How far the part has to be lifted off its seat for the pin to leave its hole. */
  readonly engaged: number
}

/** A part's flat faces that rest on a neighbour, and its pins and holes that are in a neighbour's holes and pins. */
export function meetingsOf(neighbourhood: Neighbourhood, part: PlacedInstance) {
  const seats: Element[] = []
  const cylinders: { cylinder: Element; toMiddle: readonly number[]; reach: number }[] = []
  for (const other of neighbourhood.near(part, 0.5)) {
    const relative = relativeTo(other.pose, part.pose)
    for (const mine of part.body.elements.filter(({ type }) => type === 'plane' || type === 'cylinder')) {
      const a = place(mine, relative)
      for (const b of other.body.elements) {
        if (b.type !== a.type || norm(cross(a.direction, b.direction)) > DESIGNED.angular) continue
        const offset = subtract(a.origin, b.origin)
        const along = Math.abs(dot(offset, b.direction))
        if (a.type === 'plane') {
          const touching = dot(a.direction, b.direction) < 0 && along < DESIGNED.linear
          if (touching && overlapOf(part.body, mine, other.body, b, relative)) seats.push(mine)
          continue
        }
        const reach = (a.length + b.length) / 2
        const nested = a.hollow !== b.hollow && along < reach - 0.01
        const snug = Math.abs(a.radius - b.radius) < 0.25 * Math.max(a.radius, b.radius)
        if (!nested || !snug || norm(across(offset, b.direction)) >= DESIGNED.linear) continue
        const toMiddle = subtract(place(b, relativeTo(part.pose, other.pose)).origin, mine.origin)
        cylinders.push({ cylinder: mine, toMiddle, reach })
      }
    }
  }
  return { seats, cylinders }
}

/** The parts that rest on a plane of a neighbour, and have a pin or hole square to it inside a neighbour's hole or pin. */
export function seatedParts(system: ConstraintSystem): Seating[] {
  const parts = [...system.instances.values()]
  const neighbourhood = new Neighbourhood(parts)
  return parts.flatMap((part) => {
    const { seats, cylinders } = meetingsOf(neighbourhood, part)
    const seatings = seats.flatMap((seat) =>
      cylinders.map(({ cylinder, toMiddle, reach }) => ({
        part,
        seat,
        cylinder,
        engaged: reach - dot(toMiddle, seat.direction),
      })),
    )
    return seatings.find(({ seat, cylinder }) => norm(cross(seat.direction, cylinder.direction)) < 1e-5) ?? []
  })
}

/** How far the seat is from its designed plane, and the cylinder's ends from their designed axis. */
export function missesOf({ part, seat, cylinder }: Omit<Seating, 'engaged'>, reached: Pose) {
  const relative = relativeTo(part.pose, reached)
  const drift = (point) => subtract(toWorld(relative, point), point)
  const ends = [-0.5, 0.5].map((end) => addScaled(cylinder.origin, cylinder.direction, end * cylinder.length))
  return {
    seat: Math.abs(dot(drift(seat.origin), seat.direction)),
    axis: Math.max(...ends.map((end) => norm(across(drift(end), cylinder.direction)))),
  }
}
