import { aggregateOf, hasFixedPart, withMotion } from '../constraints/system.ts'
import { leastBy } from '../geometry/collections.ts'
import { toWorld } from '../geometry/pose.ts'
import type { Quaternion } from '../geometry/rotation.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { distance, dot, norm, subtract } from '../geometry/vector.ts'
import type { Offer, Snap } from '../manipulation/actions/snap.ts'
import { Refusal } from '../model/refusal.ts'
import { assertConnections } from './connect.ts'
import { fitOf } from './fit.ts'
import { mate } from './mate.ts'
import type { Assembly } from './port.ts'
import { isExtrusion, placePort } from './port.ts'
import type { Approach } from './snap-policy.ts'
import { approachesOf, mouthOf } from './snap-policy.ts'

/** A hand that aims at a port is this many tolerances out, at most. */
const REACH = { linear: 3, angular: 5 }
/** A ghost is worked out again once the hand has turned the part by this many radians. */
const STALE_TURN = 0.2
/** A thread is started by this many turns, and the hand does the rest. */
const STARTING_TURNS = 2

/**
 * Offers a connection to a hand that brings a part's port to the mouth of one that fits. A pin with nothing to stop
 * at, and one that is already in its hole, are left to ordinary recognition, which keeps the hand's depth.
 */
export function portSnap(portsOf: Assembly['portsOf']): Snap {
  let last: { key: string; rotation: Quaternion; offer: Offer | undefined } | undefined
  return ({ held, neighbours, tolerance, system: systemNow }) => {
    const mine = portsOf(held.id)
      .filter((port) => isExtrusion(port) && !port.secondary)
      .map((port) => placePort(held, port))
    const sides = { a: { parts: [held.id] }, b: { parts: [] } }
    const reach = REACH.linear * tolerance.linear
    const near = neighbours(reach).flatMap((part) =>
      portsOf(part.id).flatMap((port) => {
        if (!isExtrusion(port) || port.secondary) return []
        const origin = toWorld(part.pose, port.origin)
        const within = mine.filter(({ at }) => distance(at.origin, origin) < reach + (at.length + port.length) / 2)
        return within.flatMap((own) => {
          const fit = fitOf(own.port, port)
          return fit?.snug ? approachesOf(own, placePort(part, port), fit, sides) : []
        })
      }),
    )
    const isAimed = ({ own, other, ends, direction, gap, turn }: Approach) =>
      gap < reach &&
      turn < REACH.angular * tolerance.angular &&
      dot(subtract(mouthOf(own, ends[0]), mouthOf(other, ends[1])), direction) <
        Math.min(tolerance.linear, own.at.length / 2)
    const approach = leastBy(near.filter(isAimed), ({ gap }) => gap)
    if (!approach) return undefined

    const key = [approach.own.port.id, approach.other.part.id, approach.other.port.id, approach.ends].join()
    if (last?.key !== key || norm(turnBetween(last.rotation, held.pose.rotation)) > STALE_TURN)
      last = { key, rotation: held.pose.rotation, offer: offerOf({ system: systemNow(), portsOf }, approach, key) }
    return last.offer
  }
}

function offerOf(assembly: Assembly, approach: Approach, key: string): Offer | undefined {
  const { system } = assembly
  const { own, other, fit } = approach
  const movers = [...aggregateOf(system, [own.part.id])]
  if (movers.includes(other.part.id) || hasFixedPart(system, movers)) return undefined
  try {
    const placed = movers.map((id) => system.parts.get(id)!)
    const { motion, stops } = mate(assembly, placed, approach, {
      b: { parts: [] },
      depth: fit.pitch && STARTING_TURNS * fit.pitch,
    })
    if (!stops && !fit.pitch) return undefined
    const moved = withMotion(system, movers, motion)
    const { constraints } = assertConnections(
      { ...assembly, system: moved },
      movers,
      approach,
      undefined,
      (stem) => stem,
    )
    return {
      key,
      label: fit.pitch ? 'Screw' : 'Insert',
      constraints: constraints.slice(system.constraints.length),
      poses: new Map(movers.map((id) => [id, moved.parts.get(id)!.pose])),
    }
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}
