import { freedomsUnder } from '../../constraints/dof-analysis.ts'
import {
  equationsOf,
  metricOf,
  type PlacedInstance,
  type PoseOf,
  type Poses,
  posesIn,
  type ResolvedConstraint,
} from '../../constraints/system.ts'
import type { Pose } from '../../geometry/pose.ts'
import type { Candidate } from '../candidates.ts'
import type { Situation } from '../situation.ts'
import { SAME_LINE } from './like-axes.ts'

/** A solved pose of the held part, with all the constraints that hold there. */
export interface Placement {
  readonly constraints: readonly ResolvedConstraint[]
  readonly poseOf: PoseOf
  /** What the constraints were made from. Ports have none. */
  readonly candidates: readonly Candidate[]
  readonly ofPorts?: true
  readonly label?: string
  /** How many freedoms it takes away, and its plausibility as an assembly (a log-prior), wherever the hand is. */
  readonly taken: number
  readonly sense: number
  /** The log-probability that the hand intends it, up to a constant; −∞ if it is out of reach. */
  scoreIn(situation: Situation): number
  /** The preview: its constraints, and the part's pose after following the hand along the remaining freedoms. */
  ghostIn(situation: Situation): { readonly constraints: readonly ResolvedConstraint[]; readonly pose: Pose }
  /** The exact solution of the same, with every part that moves. */
  settleIn(situation: Situation): { readonly constraints: readonly ResolvedConstraint[]; readonly poses: Poses }
}

type Outcome = Pick<Placement, 'constraints' | 'poseOf' | 'taken'>

/** Drops a thread's coupling, so that placements which differ only in how far a screw is turned compare as equal. */
const unthreaded = (constraint: ResolvedConstraint) =>
  constraint.coupling ? { ...constraint, coupling: undefined } : constraint

/** How many freedoms some constraints would take from a free part. */
export function takenBy(
  constraints: readonly ResolvedConstraint[],
  poseOf: PoseOf,
  { id, body }: PlacedInstance,
): number {
  const equations = constraints.flatMap((constraint) => equationsOf(unthreaded(constraint), poseOf))
  return 6 - freedomsUnder(equations, metricOf(body, poseOf(id))).length
}

export const posesAfter = ({ linkage }: Situation, moved: Poses): PoseOf => posesIn(linkage.system, moved)

/** Whether constraints hold to the accuracy that imported files have, which is looser than the solver's. */
export const holdAt = (constraints: readonly ResolvedConstraint[], poseOf: PoseOf): boolean =>
  constraints.every((constraint) =>
    equationsOf(unthreaded(constraint), poseOf).every(
      ({ residual, angular }) => Math.abs(residual) < (angular ? 1e-5 : SAME_LINE),
    ),
  )

export const joinsTheSame = (x: ResolvedConstraint, y: ResolvedConstraint) =>
  x.kind === y.kind && x.b.instance === y.b.instance && x.elements.every((element, end) => element === y.elements[end])

/** Whether `placement` gives all that `other` asks for. A distance is the same only between the same two elements. */
const includes = (placement: Outcome, other: Outcome): boolean =>
  placement.taken >= other.taken &&
  other.constraints.every(
    (constraint) =>
      placement.constraints.some((own) => joinsTheSame(own, constraint)) ||
      (constraint.value === undefined && holdAt([constraint], placement.poseOf)),
  )

/** Placements with the same pose, up to their free motions, are one. */
export const areSame = (x: Outcome, y: Outcome): boolean =>
  x === y || (x.taken === y.taken && includes(x, y) && includes(y, x))
