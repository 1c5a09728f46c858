import { restore } from '../../constraints/satisfaction.ts'
import type { ResolvedConstraint } from '../../constraints/system.ts'
import { checkValue } from '../../model/constraint.ts'
import { anchorHere, type Hold, relink, systemOf } from '../hold.ts'
import { confirmProposal } from './confirm.ts'
import { proposerOf } from './recognise.ts'

const hasValue = ({ value }: ResolvedConstraint) => value !== undefined

/** The distance that is proposed, or else the last one that this grasp made. */
export function liveDistance(hold: Hold): ResolvedConstraint | undefined {
  const proposer = proposerOf(hold)
  const placement = proposer?.recogniser.proposal
  return placement?.constraints.some(hasValue) && !placement.ofPorts
    ? placement.ghostIn(proposer!.situation!).constraints.find(hasValue)
    : hold.made.findLast(hasValue)
}

/** Gives the live distance an exact value, confirming it first if it is only proposed. */
export function setLiveDistance(hold: Hold, value: number): void {
  const live = liveDistance(hold)
  if (!live) return
  checkValue(live.kind, value)
  if (!hold.made.includes(live)) confirmProposal(hold)
  const old = hold.made.findLast(hasValue)!
  const edited = { ...old, value }
  const swap = (constraints: readonly ResolvedConstraint[]) =>
    constraints.map((constraint) => (constraint === old ? edited : constraint))
  const system = systemOf(hold)
  const constraints = swap(system.constraints)
  relink(hold, constraints, restore({ ...system, constraints }))
  hold.made = swap(hold.made)
  // The part has moved under a hand that has not, and that must not count as pulling.
  hold.anchors = hold.anchors.map(({ breakable }) => anchorHere(hold, swap(breakable)))
}
