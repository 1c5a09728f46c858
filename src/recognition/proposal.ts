import { RANK_TOLERANCE } from '../constraints/dof-analysis.ts'
import { type Linkage, loopOf } from '../constraints/linkage.ts'
import { blockedBy, closeStance, loopEquations } from '../constraints/loop-closure.ts'
import { relate } from '../constraints/relate.ts'
import type { Stance } from '../constraints/stance.ts'
import { metricOf, type PlacedPart, posesIn, type ResolvedConstraint } from '../constraints/system.ts'
import { place, sharedLength } from '../geometry/element.ts'
import { inner, leastSquares, magnitude, remainder } from '../geometry/linear-algebra.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { roundTo } from '../geometry/scalar.ts'
import { distance, norm } from '../geometry/vector.ts'
import { type Candidate, retest } from './candidates.ts'
import type { Tolerance } from './settings.ts'
import { touches } from './touching.ts'

/** The held part, as recognition finds it in one frame. */
export interface Situation {
  readonly linkage: Linkage
  readonly stance: Stance
  readonly part: string
  readonly neighbours: readonly PlacedPart[]
  readonly tolerance: Tolerance
  /** What a distance is rounded to. */
  readonly step: number
}

/** Compatible constraints that would be confirmed together, with the result of meeting them all. */
export interface Proposal {
  readonly members: readonly { readonly candidate: Candidate; readonly constraint: ResolvedConstraint }[]
  readonly linkage: Linkage
  readonly stance: Stance
  /** An orthonormal basis of the joint motions that are no longer allowed. */
  readonly blocked: readonly (readonly number[])[]
}

export const emptyProposal = ({ linkage, stance }: Situation): Proposal => ({
  members: [],
  linkage,
  stance,
  blocked: blockedBy(linkage, stance),
})

export const freedomLeft = ({ stance, blocked }: Proposal): number => stance.coordinates.length - blocked.length

function constraintFor(
  { linkage, stance, part, step }: Situation,
  { kind, a, b, part: other }: Candidate,
): ResolvedConstraint {
  const relation = { id: kind, kind, a: { instance: part, element: a }, b: { instance: other, element: b } }
  const constraint = relate(relation, posesIn(linkage.system, stance.poses))
  return constraint.value === undefined ? constraint : { ...constraint, value: roundTo(constraint.value, step) }
}

/**
 * Whether a candidate could add to a proposal, to first order. It cannot if the allowable motion does not change
 * its residuals (it is implied, or out of reach), or cannot cancel most of them.
 */
export function couldExtend(situation: Situation, proposal: Proposal, candidate: Candidate): boolean {
  const closures = [loopOf(proposal.linkage.links, constraintFor(situation, candidate))]
  const { rows, residuals } = loopEquations({ ...proposal.linkage, closures }, proposal.stance)
  const open = rows.map((row) => remainder(row, proposal.blocked))
  if (open.every((row) => magnitude(row) < 100 * RANK_TOLERANCE)) return false
  const step = leastSquares(open, residuals, 1e-6)
  return magnitude(open.map((row, i) => inner(row, step) - residuals[i]!)) <= 0.1 * magnitude(residuals) + 1e-3
}

/** A part of the situation, where a stance puts it. */
export const placedIn = ({ linkage: { system } }: Situation, { poses }: Stance, id: string): PlacedPart => ({
  ...system.parts.get(id)!,
  pose: posesIn(system, poses)(id),
})

export const EXACTLY: Tolerance = { linear: 1e-3, angular: 1e-5 }

/** Whether a candidate is met exactly where a proposal puts the part, be it a member or not. */
export function holdsIn(situation: Situation, { stance }: Proposal, candidate: Candidate): boolean {
  const [held, other] = [placedIn(situation, stance, situation.part), placedIn(situation, stance, candidate.part)]
  const now = retest(candidate, held, other, { ...EXACTLY, linear: situation.tolerance.linear })
  return now !== undefined && now.gap < EXACTLY.linear
}

/** Whether a pin would be in its hole, rather than only in line with it. */
export function isEngaged(situation: Situation, { stance }: Proposal, { kind, a, b, part }: Candidate): boolean {
  const poseOf = (id: string) => placedIn(situation, stance, id).pose
  return kind !== 'coaxial' || sharedLength(place(a, poseOf(situation.part)), place(b, poseOf(part))) > EXACTLY.linear
}

/** The proposal with more constraints, if they can be met nearby, in a way that `suits`, and take some freedom away. */
export function solveWith(
  situation: Situation,
  proposal: Proposal,
  candidates: readonly Candidate[],
  suits: (stance: Stance) => boolean = () => true,
): Proposal | undefined {
  const added = candidates.map((candidate) => ({ candidate, constraint: constraintFor(situation, candidate) }))
  const loops = added.map(({ constraint }) => loopOf(proposal.linkage.links, constraint))
  const linkage = { ...proposal.linkage, closures: [...proposal.linkage.closures, ...loops] }
  const stance = closeStance(linkage, proposal.stance, 10)
  if (!stance || !isNearby(situation, stance) || !suits(stance)) return undefined
  const blocked = blockedBy(linkage, stance)
  return blocked.length > proposal.blocked.length
    ? { members: [...proposal.members, ...added], linkage, stance, blocked }
    : undefined
}

/** As `solveWith`, provided that every contact is still a contact where the part ends up. */
export function extend(
  situation: Situation,
  proposal: Proposal,
  candidates: readonly Candidate[],
): Proposal | undefined {
  // The newest are the likeliest to fail.
  const all = [...candidates, ...proposal.members.map(({ candidate }) => candidate)]
  return solveWith(situation, proposal, candidates, (stance) => {
    const held = placedIn(situation, stance, situation.part)
    return all.every((candidate) => touches(candidate, held, placedIn(situation, stance, candidate.part)))
  })
}

/** Each of several constraints may be a tolerance off, and a turn swings the centroid too. */
function isNearby({ linkage: { system }, stance, part, tolerance }: Situation, result: Stance): boolean {
  const { body } = system.parts.get(part)!
  const [from, to] = [posesIn(system, stance.poses)(part), posesIn(system, result.poses)(part)]
  const turn = norm(turnBetween(from.rotation, to.rotation))
  const { centre, length } = metricOf(body, from)
  return (
    turn <= 2.5 * tolerance.angular &&
    distance(centre, metricOf(body, to).centre) <= 2.5 * tolerance.linear + turn * length
  )
}
