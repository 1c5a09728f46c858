import { isFit, isThread } from '../../constraints/coupling.ts'
import { equationsOf, placedElements, type ResolvedConstraint } from '../../constraints/system.ts'
import { sharedLength } from '../../geometry/element.ts'
import { compose, type Pose } from '../../geometry/pose.ts'
import { inModel, times } from '../../recognition/settings.ts'
import { type Anchor, dropConstraints, type Hold } from '../hold.ts'

function isOverstrained(hold: Hold, constraint: ResolvedConstraint, wished: Pose): boolean {
  const limit = times(inModel(hold.settings.tolerance, hold.hand.scale), hold.settings.breakingFactor)
  const equations = equationsOf(constraint, (id) => (id === hold.part ? wished : hold.neighbourhood.get(id).pose))
  const strain = (angular: boolean) =>
    Math.hypot(...equations.filter((equation) => equation.angular === angular).map(({ residual }) => residual))
  return strain(false) > limit.linear || strain(true) > limit.angular
}

function breaks(hold: Hold, constraint: ResolvedConstraint, { offset, behind }: Anchor): boolean {
  // In maintenance a pin is in its hole for as long as it is there, and no longer. So is a screw, always.
  if (isThread(constraint) && hold.screwing) return false
  if ((hold.options.maintenance || hold.screwing) && isFit(constraint))
    return sharedLength(...placedElements(constraint, (id) => hold.neighbourhood.get(id).pose)) <= 0
  const isPulled = (from: Pose) => isOverstrained(hold, constraint, compose(hold.hand.pose, from))
  return isPulled(offset) && (!behind || isPulled(behind))
}

/** Breaks the constraints that the hand has pulled too far from. It runs before they are enforced, or none would. */
export function validateConstraints(hold: Hold): void {
  const broken = hold.anchors.flatMap((anchor) =>
    anchor.breakable.filter((constraint) => breaks(hold, constraint, anchor)),
  )
  if (broken.length === 0) return
  dropConstraints(hold, broken)
  hold.options.onCue?.('break')
}
