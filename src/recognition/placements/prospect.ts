import { toWorld } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import type { Range } from '../../geometry/scalar.ts'
import { distance, dot, subtract, type Vec3 } from '../../geometry/vector.ts'
import type { Candidate } from '../candidates.ts'
import type { Gesture } from '../gesture.ts'
import type { PortOffer } from '../situation.ts'
import { errorAt, isWithin, logLikelihood, type Target } from './hand-error.ts'
import WEIGHTS from './weights.json' with { type: 'json' }

/** What counts for and against a placement, by name. Each term's weight is in `weights.json`. */
export type Evidence = Readonly<Record<string, number>>

/** A placement that has been scored, but not yet solved. */
export interface Prospect {
  readonly target: Target
  /** Its plausibility as an assembly, wherever the hand is. `sense` is the weighted sum of the evidence. */
  readonly evidence: Evidence
  readonly sense: number
  /** The line that it is reached along, in the part's coordinates, and which ways along that (1, −1) end in a contact. */
  readonly along: Vec3
  readonly seats: readonly number[]
  readonly members: readonly Candidate[]
  /** Where on the part it meets the others. */
  readonly spot: Vec3
  /** Whether the other seats along the line are prospects of their own. */
  readonly hasRivalSeats: boolean
  /** If it is free to slide along the line, how far either way before two faces meet. */
  readonly play?: Range
  /** Set if ports make it, rather than `members`. */
  readonly ports?: PortOffer
}

export function weigh(evidence: Evidence): number {
  let total = 0
  for (const name in evidence) total += ((WEIGHTS as Evidence)[name] ?? 0) * evidence[name]!
  return total
}

/** Evidence from the hand's direction of approach: whether it came along the line, and towards the seat. */
export function wayInEvidence({ target, along, seats }: Prospect, { wayIn }: Gesture): Evidence {
  const cosine = dot(rotate(target.pose.rotation, along), wayIn)
  return {
    arrivedAlong: Math.abs(cosine),
    arrivedOnSeat: seats.length > 0 ? Math.max(...seats.map((way) => way * cosine)) : 0,
  }
}

/**
 * The penalty for each tolerance beyond the first between the part and a seat. It is set by design and not fitted:
 * however good the seat, a pin can be left two tolerances short of it.
 */
const BEYOND_TOLERANCE = 16

/**
 * The share of hands that aim the far end of a long part by eye, so that their error is there and not at the grasp
 * point.
 */
const BY_EYE = 0.15

function likelihoodAt(point: Vec3, { target, along, seats }: Prospect, gesture: Gesture): number {
  const error = errorAt(target, gesture, point)
  if (!isWithin(error, gesture.reach)) return -Infinity
  const offset = subtract(toWorld(gesture.pose, point), toWorld(target.pose, point))
  const short = seats.length > 0 ? Math.abs(dot(offset, rotate(target.pose.rotation, along))) / target.spread : 0
  return logLikelihood(error, target, gesture) - BEYOND_TOLERANCE * Math.max(0, short / gesture.tolerance.linear - 1)
}

/** The log-likelihood of the hand's pose, given that a prospect is intended; −∞ if that is out of reach. */
export function likelihoodOf(prospect: Prospect, gesture: Gesture): number {
  const { grip, precision } = gesture
  const atGraspPoint = likelihoodAt(grip, prospect, gesture)
  // Near the grasp point the two error models agree, so the second is only needed for a distant spot.
  const isFar = distance(prospect.spot, grip) * precision.angular > precision.linear / 2
  return isFar
    ? Math.max(atGraspPoint, Math.log(BY_EYE) + likelihoodAt(prospect.spot, prospect, gesture))
    : atGraspPoint
}

/** The log-probability that the hand intends a prospect, up to a constant. */
export const scoreOf = (prospect: Prospect, gesture: Gesture): number =>
  prospect.sense + weigh(wayInEvidence(prospect, gesture)) + likelihoodOf(prospect, gesture)
