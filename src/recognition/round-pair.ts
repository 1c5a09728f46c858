import type { PlacedPart } from '../constraints/system.ts'
import { type Geometry, place, radiusMismatch, spanAlong } from '../geometry/element.ts'
import { relativeTo } from '../geometry/pose.ts'
import type { Range } from '../geometry/scalar.ts'
import { type Vec3, ZERO } from '../geometry/vector.ts'
import { type Candidate, pointsAlong } from './candidates.ts'
import { LOOSEST_FIT } from './rules/alignment.ts'
import { TOUCHING } from './stops.ts'

/**
 * Two round faces of about one size, on an axis that the held part can slide along: a pin and its hole, or two holes
 * in line. `held` and `other` are where they begin and end along that axis.
 */
export interface RoundPair {
  /** The part that `other` belongs to. */
  readonly part: string
  readonly held: Range
  readonly other: Range
  /** Which is the pin, if one is a pin and the other a hole. */
  readonly pin: 'held' | 'other' | undefined
  readonly radius: number
}

/** A fillet or an undercut keeps a pin's cylinder up to this share of its radius from its shoulder. */
const RELIEF = 0.25

export const isRoundPair = ({ a, b }: Candidate, direction: Vec3): boolean =>
  a.type === 'axis' && b.type === 'axis' && radiusMismatch(a, b) < LOOSEST_FIT && pointsAlong(a.direction, direction)

export function roundPairOf({ a, b }: Candidate, held: PlacedPart, other: PlacedPart, direction: Vec3): RoundPair {
  const span = (axis: Geometry) => spanAlong(axis, { origin: ZERO, direction })
  const solid = a.hollow ? 'other' : 'held'
  return {
    part: other.id,
    held: span(a),
    other: span(place(b, relativeTo(held.pose, other.pose))),
    pin: a.hollow === b.hollow ? undefined : solid,
    radius: (a.hollow ? b : a).radius,
  }
}

/** Whether an end of one face is level with an end of the other, once the held part has slid. */
export const endsMeet = ({ held, other }: RoundPair, slide: number): boolean =>
  held.some((mine) => other.some((theirs) => Math.abs(mine + slide - theirs) < TOUCHING))

/**
 * Whether two flat faces that meet are the pin's shoulder and the face that its hole opens in. The held one is at
 * `level` before the slide, and looks `inwards` (1 or −1).
 */
export function isShoulder(
  { held, other, pin, radius }: RoundPair,
  { level, slide, inwards }: { level: number; slide: number; inwards: number },
): boolean {
  const engaged = Math.min(held[1] + slide, other[1]) - Math.max(held[0] + slide, other[0])
  if (!pin || engaged < TOUCHING) return false
  const heights =
    pin === 'held' ? held.map((end) => (end - level) * inwards) : other.map((end) => (level + slide - end) * inwards)
  const [root, tip] = [Math.min(...heights), Math.max(...heights)]
  return Math.abs(root) < Math.min(tip, RELIEF * radius)
}
