import { allowableMotion } from '../../constraints/allowable-motion.ts'
import type { PlacedInstance } from '../../constraints/system.ts'
import { isFace } from '../../geometry/element.ts'
import { WORLD_AXES, ZERO } from '../../geometry/vector.ts'
import { tabFor } from '../label.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawMotion } from './motion-frame.ts'

/** As many of each as a grasp commonly shows at once. */
const [FACES, LABELS] = [8, 3]
/** Enough for the engine to compile the drawing of strokes. */
const REPEATS = 40

/** Draws a little of every cue that a grasp has, on a part. */
export function rehearse(pen: Pen, part: PlacedInstance): void {
  const free = WORLD_AXES.flatMap((axis) => [
    { slide: axis, turn: ZERO },
    { slide: ZERO, turn: axis },
  ])
  const motion = allowableMotion(free, { centre: part.pose.position, length: 1 })
  for (let i = 0; i < REPEATS; i++) drawMotion(pen, motion)
  const faces = part.body.elements.filter(isFace)
  for (let i = 0; i < FACES && faces.length > 0; i++) pen.element(part, faces[i % faces.length]!, THEME.proposal)
  pen.ghost(part.body, part.pose, THEME.proposal)
  tabFor('Collision', THEME.danger)
  for (let i = 0; i < LABELS; i++) {
    pen.label('Collision', part.pose.position, THEME.danger)
    pen.value('Collision', part.pose.position, THEME.danger)
  }
}
