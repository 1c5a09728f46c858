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

/** A placement that has been weighed, but not yet solved. */
export interface Prospect {
  readonly target: Target
  /** How much sense it makes as an assembly, wherever the hand is. */
  readonly evidence: Evidence
  readonly sense: number
  /** The line that it is reached along, in the part's coordinates, and which ways along that (1, −1) end in a contact. */
  readonly along: Vec3
  readonly seats: readonly number[]
  readonly members: readonly Candidate[]
  /** Where on the part it meets the others. */
  readonly spot: Vec3
  /** Whether the other seats along the line are prospects of their own. */
  readonly graph: boolean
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

/** The way in tells the axis and the side. */
export function wayInEvidence({ target, along, seats }: Prospect, { wayIn }: Gesture): Evidence {
  const cosine = dot(rotate(target.pose.rotation, along), wayIn)
  return {
    arrivedAlong: Math.abs(cosine),
    arrivedOnSeat: seats.length > 0 ? Math.max(...seats.map((way) => way * cosine)) : 0,
  }
}

/**
 * What each tolerance beyond the first costs a seat. It is a promise and not a finding: however good the seat, a pin
 * can be left standing two tolerances proud of it.
 */
const BEYOND_TOLERANCE = 16

/** The share of hands that steer the far end of a long part by eye, and so err there rather than at the grip. */
const BY_EYE = 0.15

function likelihoodAt(point: Vec3, { target, along, seats }: Prospect, gesture: Gesture): number {
  const error = errorAt(target, gesture, point)
  if (!isWithin(error, gesture.reach)) return -Infinity
  const offset = subtract(toWorld(gesture.pose, point), toWorld(target.pose, point))
  const short = seats.length > 0 ? Math.abs(dot(offset, rotate(target.pose.rotation, along))) / target.spread : 0
  return logLikelihood(error, target, gesture) - BEYOND_TOLERANCE * Math.max(0, short / gesture.tolerance.linear - 1)
}

/** The logarithm of how likely this hand is if a prospect is meant; −∞ if that is out of reach. */
export function likelihoodOf(prospect: Prospect, gesture: Gesture): number {
  const { grip, precision } = gesture
  const atGrip = likelihoodAt(grip, prospect, gesture)
  // A turn of one tolerance hardly moves what is nearer than this.
  const isFar = distance(prospect.spot, grip) * precision.angular > precision.linear / 2
  return isFar ? Math.max(atGrip, Math.log(BY_EYE) + likelihoodAt(prospect.spot, prospect, gesture)) : atGrip
}

/** The logarithm of the probability that the hand means a prospect, less a constant. */
export const scoreOf = (prospect: Prospect, gesture: Gesture): number =>
  prospect.sense + weigh(wayInEvidence(prospect, gesture)) + likelihoodOf(prospect, gesture)
