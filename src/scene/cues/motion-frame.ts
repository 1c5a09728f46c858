import { type AllowableMotion, degreesOfFreedom } from '../../constraints/allowable-motion.ts'
import { negate, type Vec3 } from '../../geometry/vector.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'

/** In millimetres at the hand. */
const ARM = 34
const RING = 8

type Spot = [number, number, number]

/** A pen keeps no point that it is given, and this is drawn in every frame of a grasp, so two points serve for all. */
const NEAR: Spot = [0.5, 0.5, 0.5]
const FAR: Spot = [0.5, 0.5, 0.5]

/** Puts `spot` along an axis, by millimetres at the hand. */
function along(spot: Spot, { handScale }: Pen, origin: Vec3, axis: Vec3, length: number): Vec3 {
  for (let k = 0; k < 3; k++) spot[k] = origin[k]! + axis[k]! * length * handScale
  return spot
}

/** The papers' visual cue: a frame whose axes carry a straight arrow for each slide and a curled one for each turn. */
export function drawMotion(pen: Pen, motion: AllowableMotion): void {
  const { origin, axes, matrix } = motion
  const size = pen.handScale
  pen.dot(origin, THEME.muted, 2)
  if (degreesOfFreedom(motion) === 0) return
  for (let i = 0; i < 3; i++) {
    const slides = matrix[i]![0]
    const turns = matrix[i]![1]
    const axis = axes[i]!
    const colour = THEME.axes[i]!
    if (!slides && !turns) {
      pen.line(origin, along(FAR, pen, origin, axis, ARM / 4), THEME.muted, 0.5)
      continue
    }
    pen.line(along(NEAR, pen, origin, axis, slides ? -ARM / 2 : 0), along(FAR, pen, origin, axis, ARM), colour, 0.7)
    if (slides) {
      pen.head(along(FAR, pen, origin, axis, ARM + 5), axis, colour)
      pen.head(along(NEAR, pen, origin, axis, -ARM / 2 - 5), negate(axis), colour)
    }
    if (turns) {
      const centre = along(FAR, pen, origin, axis, slides ? 0.75 * ARM : ARM)
      const { tip, heading } = pen.arc(centre, axis, RING * size, 0.78, colour, 0.8)
      pen.head(along(FAR, pen, tip, heading, 4), heading, colour, 4.5)
    }
  }
}
