import { equationsOf, type ResolvedConstraint } from '../../constraints/system.ts'
import type { Pose } from '../../geometry/pose.ts'
import { inModel, times } from '../../recognition/settings.ts'
import { type Hold, relink, wishedPose } from '../hold.ts'

function isOverstrained(hold: Hold, constraint: ResolvedConstraint, wished: Pose): boolean {
  const limit = times(inModel(hold.settings.tolerance, hold.hand.scale), hold.settings.breakingFactor)
  const equations = equationsOf(constraint, (id) => (id === hold.part ? wished : hold.neighbourhood.get(id).pose))
  const strain = (angular: boolean) =>
    Math.hypot(...equations.filter((equation) => equation.angular === angular).map(({ residual }) => residual))
  return strain(false) > limit.linear || strain(true) > limit.angular
}

/** Breaks the constraints that the hand has pulled too far from. It runs before they are enforced, or none would. */
export function validateConstraints(hold: Hold): void {
  const broken = hold.anchors.flatMap((anchor) =>
    anchor.breakable.filter((constraint) => isOverstrained(hold, constraint, wishedPose(hold, anchor))),
  )
  if (broken.length === 0) return
  const survives = (constraint: ResolvedConstraint) => !broken.includes(constraint)
  hold.anchors = hold.anchors
    .map((anchor) => ({ ...anchor, breakable: anchor.breakable.filter(survives) }))
    .filter(({ breakable }, index) => index === 0 || breakable.length > 0)
  hold.made = hold.made.filter(survives)
  relink(hold, hold.linkage.system.constraints.filter(survives))
  hold.options.onCue?.('break')
}
