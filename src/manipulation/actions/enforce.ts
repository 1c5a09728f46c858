import { type DragPoint, drag, FOR_A_FRAME, TO_THE_END } from '../../constraints/drag.ts'
import { invert } from '../../geometry/pose.ts'
import { turnBetween } from '../../geometry/rotation.ts'
import { distance, norm } from '../../geometry/vector.ts'
import { type GraspState, takeConfiguration, wishedPose } from '../grasp-state.ts'
import { advanceToContact } from './contact.ts'
import { alongInsertion } from './insertion.ts'
import { followThread } from './screwing.ts'

/** What a radian of the wrist is worth, in millimetres of hand travel, for a hand that only travels or only turns. */
const TRAVELLING = 1
const TURNING = 50

/**
 * Where position and orientation disagree, the one that the hand has been changing wins: a crank follows a hand
 * that circles without turning, and a knob follows a wrist that turns in place.
 */
function dragPointOf(grasp: GraspState): DragPoint {
  const anchor = grasp.anchors.at(-1)!
  const { pose, scale } = grasp.hand
  const turned = (TURNING * norm(turnBetween(anchor.hand.rotation, pose.rotation))) ** 2
  const travelled = (distance(anchor.hand.position, pose.position) / scale) ** 2
  const slack = grasp.settings.tolerance.linear ** 2
  const share = (turned + slack) / (turned + travelled + slack)
  return {
    part: grasp.part,
    point: invert(anchor.offset).position,
    length: scale * (TRAVELLING + (TURNING - TRAVELLING) * share),
  }
}

/** Moves the part with the hand, as far as its allowable motion lets it. No frame follows a drop, of 0 ms. */
export function enforceConstraints(grasp: GraspState, ms: number): void {
  if (grasp.screwing) return followThread(grasp, grasp.screwing)
  const target = alongInsertion(grasp, wishedPose(grasp))
  const dragPoint = dragPointOf(grasp)
  if (grasp.options.collisions === 'stop') advanceToContact(grasp, dragPoint, target)
  else
    takeConfiguration(
      grasp,
      drag(grasp.linkage, grasp.configuration, dragPoint, target, ms > 0 ? FOR_A_FRAME : TO_THE_END),
    )
}
