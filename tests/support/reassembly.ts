import { Neighbourhood } from '../../src/collision/neighbourhood.ts'
import { type ConstraintSystem, errorOf, type PlacedPart, posesIn } from '../../src/constraints/system.ts'
import { type Element, place } from '../../src/geometry/element.ts'
import { compose, type Pose, relativeTo, toWorld, translation, turnAbout } from '../../src/geometry/pose.ts'
import { toRadians } from '../../src/geometry/scalar.ts'
import { across, add, addScaled, cross, dot, norm, scale, subtract } from '../../src/geometry/vector.ts'
import { Grasp } from '../../src/manipulation/grasp.ts'
import { overlapOf } from '../../src/recognition/overlap.ts'
import type { Random } from './random.ts'

export const FRAME_MS = 1000 / 90

/** How exactly the file has to place two faces for them to count as designed to meet. */
const DESIGNED = { linear: 2e-4, angular: 2e-6 }

export interface Seating {
  readonly part: PlacedPart
  readonly seat: Element
  readonly cylinder: Element
}

/** The parts that rest on a plane of a neighbour, and have a pin or hole square to it inside a neighbour's hole or pin. */
export function seatedParts(system: ConstraintSystem): Seating[] {
  const parts = [...system.parts.values()]
  const neighbourhood = new Neighbourhood(parts)
  return parts.flatMap((part) => {
    const seats: Element[] = []
    const cylinders: Element[] = []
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
          } else {
            const nested = a.hollow !== b.hollow && along < (a.length + b.length) / 2 - 0.01
            const snug = Math.abs(a.radius - b.radius) < 0.25 * Math.max(a.radius, b.radius)
            if (nested && snug && norm(across(offset, b.direction)) < DESIGNED.linear) cylinders.push(mine)
          }
        }
      }
    }
    const pairs = seats.flatMap((seat) => cylinders.map((cylinder) => ({ part, seat, cylinder })))
    return pairs.find(({ seat, cylinder }) => norm(cross(seat.direction, cylinder.direction)) < 1e-5) ?? []
  })
}

/** Tremor of 6 to 12 Hz that never strays more than `amplitude` millimetres. */
export function tremor(random: Random, amplitude: number) {
  const waves = [0, 1].map(() => ({
    direction: random.direction(),
    hertz: random.between(6, 12),
    phase: random.between(0, 6.28),
  }))
  return (ms: number) =>
    waves
      .map(({ direction, hertz, phase }) =>
        scale(direction, (amplitude / 2) * Math.sin((2 * Math.PI * hertz * ms) / 1000 + phase)),
      )
      .reduce(add)
}

/** Displaces a part with the rest fixed, holds it there with a trembling hand for a second and a half, and lets go. */
export function reassemble(system: ConstraintSystem, { part, seat, cylinder }: Seating, random: Random, share = 1) {
  const centroid = toWorld(part.pose, part.body.centroid)
  const by = scale(random.direction(), 2 * share)
  const displaced = compose(turnAbout(centroid, random.rotation(toRadians(3 * share)), by), part.pose)
  const parts = new Map(
    Array.from(system.parts, ([id, other]) => [
      id,
      id === part.id ? { ...part, pose: displaced } : { ...other, fixed: true },
    ]),
  )
  const shake = tremor(random, 1)
  const handAt = (ms: number) => translation(add(add(centroid, by), shake(ms)))
  let count = 0
  const grasp = new Grasp({ parts, constraints: [] }, part.id, handAt(0), (kind) => `${kind}-${++count}`, {
    collisions: 'ignore',
  })
  for (let frame = 1; frame <= 135; frame++) grasp.move(handAt(frame * FRAME_MS), FRAME_MS)
  const result = grasp.drop()
  return {
    miss: missOf(part.pose, result.parts.get(part.id)!.pose, seat, cylinder),
    wrong: result.constraints.filter((constraint) => errorOf(constraint, posesIn(system)) > 1e-3),
    constraints: result.constraints,
  }
}

/** How far the cylinder's ends are from the designed axis, or the seat from its designed plane. */
function missOf(designed: Pose, reached: Pose, seat: Element, cylinder: Element): number {
  const relative = relativeTo(designed, reached)
  const ends = [-0.5, 0.5].map((end) => addScaled(cylinder.origin, cylinder.direction, end * cylinder.length))
  return Math.max(
    Math.abs(dot(subtract(toWorld(relative, seat.origin), seat.origin), seat.direction)),
    ...ends.map((end) => norm(across(subtract(toWorld(relative, end), end), cylinder.direction))),
  )
}
