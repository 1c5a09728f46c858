import { restore } from '../../constraints/satisfaction.ts'
import type { ResolvedConstraint } from '../../constraints/system.ts'
import { checkValue } from '../../model/constraint.ts'
import { anchorHere, type GraspState, relink, systemOf } from '../grasp-state.ts'
import { confirmProposal } from './confirm.ts'
import { proposerOf } from './recognise.ts'

const hasValue = ({ value }: ResolvedConstraint) => value !== undefined

/** The distance that is proposed, or else the last one that this grasp made. */
export function liveDistance(grasp: GraspState): ResolvedConstraint | undefined {
  const proposer = proposerOf(grasp)
  const placement = proposer?.recogniser.proposal
  return placement?.constraints.some(hasValue) && !placement.ofPorts
    ? placement.ghostIn(proposer!.situation!).constraints.find(hasValue)
    : grasp.made.findLast(hasValue)
}

/** Gives the live distance an exact value, confirming it first if it is only proposed. */
export function setLiveDistance(grasp: GraspState, value: number): void {
  const live = liveDistance(grasp)
  if (!live) return
  checkValue(live.kind, value)
  if (!grasp.made.includes(live)) confirmProposal(grasp)
  const old = grasp.made.findLast(hasValue)!
  const edited = { ...old, value }
  const swap = (constraints: readonly ResolvedConstraint[]) =>
    constraints.map((constraint) => (constraint === old ? edited : constraint))
  const system = systemOf(grasp)
  const constraints = swap(system.constraints)
  relink(grasp, constraints, restore({ ...system, constraints }))
  grasp.made = swap(grasp.made)
  // The part has moved and the hand has not.
  // Anchor it again, or the offset would count as a pull and break constraints.
  grasp.anchors = grasp.anchors.map(({ breakable }) => anchorHere(grasp, swap(breakable)))
}
