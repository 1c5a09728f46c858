import { isFit, isThread } from '../../constraints/coupling.ts'
import { equationsOf, placedElements, type ResolvedConstraint } from '../../constraints/system.ts'
import { sharedLength } from '../../geometry/element.ts'
import { compose, type Pose, relativeTo } from '../../geometry/pose.ts'
import { inModel, times } from '../../recognition/settings.ts'
import { type Anchor, dropConstraints, type GraspState } from '../grasp-state.ts'

/** Where a part would be, were the grasped one at `wished`. */
function poseWith({ part, inHand, neighbourhood }: GraspState, wished: Pose, id: string): Pose {
  if (id === part) return wished
  const { pose } = neighbourhood.get(id)
  return inHand.has(id) ? compose(wished, relativeTo(neighbourhood.get(part).pose, pose)) : pose
}

function isOverstrained(grasp: GraspState, constraint: ResolvedConstraint, wished: Pose): boolean {
  const limit = times(inModel(grasp.settings.tolerance, grasp.hand.scale), grasp.settings.breakingFactor)
  const equations = equationsOf(constraint, (id) => poseWith(grasp, wished, id))
  const strain = (angular: boolean) =>
    Math.hypot(...equations.filter((equation) => equation.angular === angular).map(({ residual }) => residual))
  return strain(false) > limit.linear || strain(true) > limit.angular
}

function breaks(grasp: GraspState, constraint: ResolvedConstraint, { offset, behind }: Anchor): boolean {
  // Pulling never breaks a thread being screwed. While screwing or in maintenance, a fit lasts until the pin is out.
  if (isThread(constraint) && grasp.screwing) return false
  if ((grasp.options.maintenance || grasp.screwing) && isFit(constraint))
    return sharedLength(...placedElements(constraint, (id) => grasp.neighbourhood.get(id).pose)) <= 0
  const isPulled = (from: Pose) => isOverstrained(grasp, constraint, compose(grasp.hand.pose, from))
  return isPulled(offset) && (!behind || isPulled(behind))
}

/** Breaks the constraints that the hand has pulled too far from. It must run before they are enforced. */
export function validateConstraints(grasp: GraspState): void {
  const broken = grasp.anchors.flatMap((anchor) =>
    anchor.breakable.filter((constraint) => breaks(grasp, constraint, anchor)),
  )
  if (broken.length === 0) return
  dropConstraints(grasp, broken)
  grasp.options.onCue?.('break')
}
