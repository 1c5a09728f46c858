import type { PlacedPart } from '../constraints/system.ts'
import { type Geometry, place, spanAlong } from '../geometry/element.ts'
import { relativeTo } from '../geometry/pose.ts'
import type { Range } from '../geometry/scalar.ts'
import { type Vec3, ZERO } from '../geometry/vector.ts'
import type { Candidate } from './candidates.ts'

/** A pin and the hole that it fits, on an axis that the held part can slide along. Levels are along that axis. */
export interface Sleeve {
  /** The part that the held one fits. */
  readonly part: string
  readonly held: Range
  readonly other: Range
  readonly holdsPin: boolean
  readonly radius: number
}

/** Faces and rims closer than this, in millimetres, meet at the same slide. */
export const SAME_SLIDE = 2e-3
/** A fillet or an undercut keeps a pin's cylinder up to this share of its radius from its shoulder. */
const RELIEF = 0.25

export function sleeveOf({ a, b }: Candidate, held: PlacedPart, other: PlacedPart, direction: Vec3): Sleeve {
  const span = (axis: Geometry) => spanAlong(axis, { origin: ZERO, direction })
  return {
    part: other.id,
    held: span(a),
    other: span(place(b, relativeTo(held.pose, other.pose))),
    holdsPin: !a.hollow,
    radius: (a.hollow ? b : a).radius,
  }
}

/** Whether an end of the pin is level with an end of the hole, once the held part has slid. */
export const endsMeet = ({ held, other }: Sleeve, slide: number): boolean =>
  held.some((mine) => other.some((theirs) => Math.abs(mine + slide - theirs) < SAME_SLIDE))

/**
 * Whether two faces that meet are the pin's shoulder and the face that its hole opens in. The held face is at `level`
 * before the slide, and looks `inwards` (1 or −1).
 */
export function isShoulder(
  { held, other, holdsPin, radius }: Sleeve,
  { level, slide, inwards }: { level: number; slide: number; inwards: number },
): boolean {
  const engaged = Math.min(held[1] + slide, other[1]) - Math.max(held[0] + slide, other[0])
  const heights = holdsPin
    ? held.map((end) => (end - level) * inwards)
    : other.map((end) => (level + slide - end) * inwards)
  const [root, tip] = [Math.min(...heights), Math.max(...heights)]
  return engaged > SAME_SLIDE && Math.abs(root) < Math.min(tip, RELIEF * radius)
}
