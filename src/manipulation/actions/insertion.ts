import { type AllowableMotion, allowableMotion, freedomsOf } from '../../constraints/allowable-motion.ts'
import { RANK_TOLERANCE } from '../../constraints/dof-analysis.ts'
import { relate } from '../../constraints/relate.ts'
import { restore } from '../../constraints/satisfaction.ts'
import { constraintsOn, posesIn } from '../../constraints/system.ts'
import { magnitude, orthonormalBasis, remainder } from '../../geometry/linear-algebra.ts'
import type { Pose } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import { roundTo } from '../../geometry/scalar.ts'
import { addScaled, dot, norm, subtract, ZERO } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Candidate } from '../../recognition/candidates.ts'
import { valueStep } from '../../recognition/settings.ts'
import { type GraspState, poseOfHeld, relink, systemOf } from '../grasp-state.ts'

/** An insertion releases the part's `against` constraint, and keeps the constraints that locate it sideways. */
export function releasePlacement(grasp: GraspState): void {
  if (grasp.options.operation !== 'insertion') return
  const { system } = grasp.linkage
  const placement = constraintsOn(system, grasp.part).find(
    ({ kind, a }) => kind === 'against' && a.instance === grasp.part,
  )
  if (!placement) throw new Refusal(`To insert "${grasp.part}", first place it against a face.`)
  grasp.insertion = { placement, from: poseOfHeld(grasp) }
  grasp.pinned.add(placement.b.instance)
  relink(
    grasp,
    system.constraints.filter((constraint) => constraint !== placement),
  )
}

const directionOf = ({ from, placement }: NonNullable<GraspState['insertion']>) =>
  rotate(from.rotation, placement.elements[0].direction)

/** An insertion is a pure slide, square to the face that the part stood on. */
export function alongInsertion({ insertion }: GraspState, wished: Pose): Pose {
  if (!insertion) return wished
  const { from } = insertion
  const direction = directionOf(insertion)
  return {
    ...from,
    position: addScaled(from.position, direction, dot(subtract(wished.position, from.position), direction)),
  }
}

/** Of the motion that the constraints allow, an insertion leaves only its slide. */
export function withinInsertion({ insertion }: GraspState, motion: AllowableMotion): AllowableMotion {
  if (!insertion) return motion
  const slide = directionOf(insertion)
  const slides = freedomsOf(motion).flatMap(({ twist }) => (norm(twist.turn) === 0 ? [twist.slide] : []))
  const isAllowed = magnitude(remainder(slide, orthonormalBasis(slides, RANK_TOLERANCE))) < RANK_TOLERANCE
  return allowableMotion(isAllowed ? [{ slide, turn: ZERO }] : [], { centre: motion.origin, length: 1 })
}

/** Keeps the candidates whose faces are square to the insertion, since only those can set its depth. */
export const alongPlacement = ({ insertion }: GraspState, candidates: readonly Candidate[]): readonly Candidate[] =>
  insertion
    ? candidates.filter(({ a }) => Math.abs(dot(a.direction, insertion.placement.elements[0].direction)) > 0.999)
    : candidates

/** Dropped with no face aligned, the part keeps its depth as a distance, which makes a blind hole editable. */
export function keepDepth(grasp: GraspState): void {
  if (!grasp.insertion || grasp.made.length > 0) return
  const { placement } = grasp.insertion
  const system = systemOf(grasp)
  const [a, b] = [placement.a, placement.b].map(({ instance }, end) => ({
    instance,
    element: placement.elements[end]!,
  }))
  const measured = relate({ id: grasp.newId('distance'), kind: 'distance', a: a!, b: b! }, posesIn(system))
  const value = roundTo(measured.value!, valueStep(grasp.hand.scale))
  const kept = value === 0 ? placement : { ...measured, value }
  const constraints = [...system.constraints, kept]
  relink(grasp, constraints, restore({ ...system, constraints }))
  if (value > 0) grasp.made = [kept]
}
