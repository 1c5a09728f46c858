import { drag, FOR_A_FRAME, type Grip, TO_THE_END } from '../../constraints/drag.ts'
import { invert } from '../../geometry/pose.ts'
import { turnBetween } from '../../geometry/rotation.ts'
import { distance, norm } from '../../geometry/vector.ts'
import { type Hold, takeStance, wishedPose } from '../hold.ts'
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
function gripOf(hold: Hold): Grip {
  const anchor = hold.anchors.at(-1)!
  const { pose, scale } = hold.hand
  const turned = (TURNING * norm(turnBetween(anchor.hand.rotation, pose.rotation))) ** 2
  const travelled = (distance(anchor.hand.position, pose.position) / scale) ** 2
  const slack = hold.settings.tolerance.linear ** 2
  const share = (turned + slack) / (turned + travelled + slack)
  return {
    part: hold.part,
    point: invert(anchor.offset).position,
    length: scale * (TRAVELLING + (TURNING - TRAVELLING) * share),
  }
}

/** Moves the part with the hand, as far as its allowable motion lets it. No frame follows a drop, of 0 ms. */
export function enforceConstraints(hold: Hold, ms: number): void {
  if (hold.screwing) return followThread(hold, hold.screwing)
  const target = alongInsertion(hold, wishedPose(hold))
  const grip = gripOf(hold)
  if (hold.options.collisions === 'stop') advanceToContact(hold, grip, target)
  else takeStance(hold, drag(hold.linkage, hold.stance, grip, target, ms > 0 ? FOR_A_FRAME : TO_THE_END))
}
