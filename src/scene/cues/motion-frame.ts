import { type AllowableMotion, degreesOfFreedom } from '../../constraints/allowable-motion.ts'
import { addScaled, negate } from '../../geometry/vector.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'

/** In millimetres at the hand. */
const ARM = 34
const RING = 8

/** The papers' visual cue: a frame whose axes carry a straight arrow for each slide and a curled one for each turn. */
export function drawMotion(pen: Pen, motion: AllowableMotion): void {
  const { origin, axes, matrix } = motion
  const size = pen.handScale
  pen.dot(origin, THEME.ink, 2)
  if (degreesOfFreedom(motion) === 0) return
  for (const [i, [slides, turns]] of matrix.entries()) {
    const [axis, colour] = [axes[i]!, THEME.axes[i]!]
    const along = (length: number) => addScaled(origin, axis, length * size)
    if (!slides && !turns) {
      pen.line(origin, along(ARM / 4), THEME.muted, 0.5)
      continue
    }
    pen.line(along(slides ? -ARM / 2 : 0), along(ARM), colour, 0.7)
    if (slides) {
      pen.head(along(ARM + 5), axis, colour)
      pen.head(along(-ARM / 2 - 5), negate(axis), colour)
    }
    if (turns) {
      const { tip, heading } = pen.arc(along(slides ? 0.75 * ARM : ARM), axis, RING * size, 0.78, colour, 0.8)
      pen.head(addScaled(tip, heading, 4 * size), heading, colour, 4.5)
    }
  }
}
