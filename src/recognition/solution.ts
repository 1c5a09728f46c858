import { freedomsOf } from '../constraints/allowable-motion.ts'
import { type Configuration, configurationOf } from '../constraints/configuration.ts'
import { RANK_TOLERANCE } from '../constraints/dof-analysis.ts'
import { motionIn } from '../constraints/drag.ts'
import { type Linkage, loopOf } from '../constraints/linkage.ts'
import { blockedBy, closedConfiguration, loopEquations } from '../constraints/loop-closure.ts'
import { relate } from '../constraints/relate.ts'
import { metricOf, posesIn, type ResolvedConstraint } from '../constraints/system.ts'
import { inner, leastSquares, magnitude, remainder } from '../geometry/linear-algebra.ts'
import { compose, invert, type Pose } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { roundTo } from '../geometry/scalar.ts'
import type { Twist } from '../geometry/twist.ts'
import { distance, norm } from '../geometry/vector.ts'
import type { Candidate } from './candidates.ts'
import { placedIn, type Situation } from './situation.ts'
import { touches } from './touching.ts'

/** Compatible constraints, with the result of meeting them all. */
export interface Solution {
  readonly members: readonly { readonly candidate: Candidate; readonly constraint: ResolvedConstraint }[]
  readonly linkage: Linkage
  readonly configuration: Configuration
  /** An orthonormal basis of the joint motions that are no longer allowed. */
  readonly blocked: readonly (readonly number[])[]
}

export const emptySolution = ({ linkage, configuration }: Situation): Solution => ({
  members: [],
  linkage,
  configuration,
  blocked: blockedBy(linkage, configuration),
})

/** No constraints yet, with a free part and all that it carries taken to `pose`. */
export function startingAt({ linkage, configuration, part }: Situation, pose: Pose): Solution {
  const poseOf = posesIn(linkage.system, configuration.poses)
  const motion = compose(pose, invert(poseOf(part)))
  const poses = new Map(linkage.links.map(({ id }) => [id, compose(motion, poseOf(id))]))
  return { members: [], linkage, configuration: configurationOf(linkage, poses), blocked: [] }
}

export const freedomLeft = ({ configuration, blocked }: Solution): number => configuration.size - blocked.length

/** The slides and turns that a solution leaves to `part`. */
export const freedomsIn = ({ linkage, configuration }: Solution, part: string): Twist[] =>
  freedomsOf(motionIn(linkage, configuration, part)).map(({ twist }) => twist)

export function constraintFor(
  { linkage, configuration, part, step }: Situation,
  { kind, a, b, part: other }: Candidate,
): ResolvedConstraint {
  const relation = { id: kind, kind, a: { instance: part, element: a }, b: { instance: other, element: b } }
  const constraint = relate(relation, posesIn(linkage.system, configuration.poses))
  return constraint.value === undefined ? constraint : { ...constraint, value: roundTo(constraint.value, step) }
}

/**
 * Whether a candidate could add to a solution, to first order. It cannot if the allowable motion does not change
 * its residuals (it is implied, or out of reach), or cannot cancel most of them.
 */
export function couldExtend(situation: Situation, solution: Solution, candidate: Candidate): boolean {
  const closures = [loopOf(solution.linkage.links, constraintFor(situation, candidate))]
  const { rows, residuals } = loopEquations({ ...solution.linkage, closures }, solution.configuration)
  const open = rows.map((row) => remainder(row, solution.blocked))
  if (open.every((row) => magnitude(row) < 100 * RANK_TOLERANCE)) return false
  const step = leastSquares(open, residuals, 1e-6)
  return magnitude(open.map((row, i) => inner(row, step) - residuals[i]!)) <= 0.1 * magnitude(residuals) + 1e-3
}

/** The solution with more constraints, if they can be met nearby and take some freedom away. */
export function solveWith(
  situation: Situation,
  solution: Solution,
  candidates: readonly Candidate[],
): Solution | undefined {
  const added = candidates.map((candidate) => ({ candidate, constraint: constraintFor(situation, candidate) }))
  const loops = added.map(({ constraint }) => loopOf(solution.linkage.links, constraint))
  const linkage = { ...solution.linkage, closures: [...solution.linkage.closures, ...loops] }
  const configuration = closedConfiguration(linkage, solution.configuration, 10)
  if (!configuration || !isNearby(situation, configuration)) return undefined
  const blocked = blockedBy(linkage, configuration)
  return blocked.length > solution.blocked.length
    ? { members: [...solution.members, ...added], linkage, configuration, blocked }
    : undefined
}

/** Whether every contact among `members` is still a contact in a configuration. */
export function keepsContact(situation: Situation, members: Solution['members'], { poses }: Configuration): boolean {
  const held = placedIn(situation, poses, situation.part)
  return members.every(({ candidate }) => touches(candidate, held, placedIn(situation, poses, candidate.part)))
}

/** As `solveWith`, provided that no contact is lost. */
export function extend(
  situation: Situation,
  solution: Solution,
  candidates: readonly Candidate[],
): Solution | undefined {
  const solved = solveWith(situation, solution, candidates)
  return solved && keepsContact(situation, solved.members, solved.configuration) ? solved : undefined
}

/** Whether a solution is near the hand. It allows 2.5 tolerances, since the errors of several constraints add up. */
function isNearby(
  { linkage: { system }, configuration, part, gesture: { tolerance } }: Situation,
  result: Configuration,
): boolean {
  const { body } = system.instances.get(part)!
  const [from, to] = [posesIn(system, configuration.poses)(part), posesIn(system, result.poses)(part)]
  const turn = norm(turnBetween(from.rotation, to.rotation))
  const { centre, length } = metricOf(body, from)
  return (
    turn <= 2.5 * tolerance.angular &&
    distance(centre, metricOf(body, to).centre) <= 2.5 * tolerance.linear + turn * length
  )
}
