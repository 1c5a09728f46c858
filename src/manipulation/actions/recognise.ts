import { Refusal } from '../../model/refusal.ts'
import { OPERATIONS } from '../../recognition/operations.ts'
import { holdAt } from '../../recognition/placements/placement.ts'
import type { Hold } from '../hold.ts'
import type { Seeker } from '../seeker.ts'
import { seekRevision, verdictOf } from './revise.ts'

const isOff = ({ suspended, options }: Hold) => suspended || !options.recognise

/**
 * The search whose proposal stands: the one that adds to what has been confirmed, or the provisional one that would
 * replace it. Only in Auto does the second come forward by itself.
 */
export function proposerOf(hold: Hold): Seeker | undefined {
  const { seeker, provisional, resting, options } = hold
  if (isOff(hold)) return undefined
  const adding = seeker.recogniser.proposal && seeker
  const verdict = provisional && verdictOf(hold, provisional)
  if (!verdict || verdict === 'same') return adding
  if (provisional.seeker.recogniser.isChosen) return provisional.seeker
  if (resting || options.operation !== 'automatic' || verdict === 'poorer') return adding
  return verdict === 'fuller' ? provisional.seeker : (adding ?? provisional.seeker)
}

function recognise(hold: Hold, ms: number, now: boolean): void {
  const { hand, seeker, linkage, stance, provisional } = hold
  hold.resting &&= !hand.movedOn
  if (isOff(hold) || hold.resting || hold.screwing) seeker.reset()
  else {
    const { proposal, search } = seeker.recogniser
    if (!proposal) seeker.lingeredMs = hand.movedOn ? 0 : seeker.lingeredMs + (search.isBehind ? 0 : ms)
    seeker.update(hold, { linkage, stance, offset: hold.anchors.at(-1)!.offset }, ms, now)
  }
  if (!isOff(hold) && (!hold.resting || provisional?.seeker.recogniser.isChosen)) seekRevision(hold, ms, now)
}

export function recogniseConstraints(hold: Hold, ms: number): void {
  const before = proposerOf(hold)
  recognise(hold, ms, false)
  if (!before && proposerOf(hold)) hold.options.onCue?.('propose')
}

/** A drop or a press cannot wait for later frames. */
export const recogniseAtOnce = (hold: Hold): void => recognise(hold, 0, true)

/** The trigger means what is shown, if anything is. */
export function recogniseIfBehind(hold: Hold): void {
  if (!proposerOf(hold)) recogniseAtOnce(hold)
}

/** From 0 to 1: how near holding still is to confirming the proposal. */
export function dwellProgress(hold: Hold): number {
  const { hand, settings, options } = hold
  const proposer = proposerOf(hold)
  // A distance is there wherever the part stands, so a hand that has not yet set off does not mean it.
  const meant = hand.hasMoved || OPERATIONS[options.operation].together
  if (!proposer || !meant) return 0
  const { proposal, proposedMs, isChosen } = proposer.recogniser
  // A screw stays free to be turned back until it is let go.
  if (hold.screwing && !isChosen && holdAt([hold.screwing.thread], proposal!.poseOf)) return 0
  return Math.min(1, Math.min(proposedMs, hand.stillMs) / settings.dwellMs)
}

/** The search whose placements Next steps through. After a confirmation it is the one that led to it. */
export function chooserOf(hold: Hold): Seeker | undefined {
  const proposer = proposerOf(hold)
  const hasChoice = (seeker: Seeker | undefined) => seeker && seeker.recogniser.offers.length > 1
  if (hasChoice(proposer)) return proposer
  return !isOff(hold) && hasChoice(hold.provisional?.seeker) ? hold.provisional!.seeker : undefined
}

/** Whether a search's proposal is what the designer sees: as the ghost, or else as what is confirmed. */
export function isShowing(hold: Hold, seeker: Seeker): boolean {
  const proposer = proposerOf(hold)
  return proposer ? proposer === seeker : verdictOf(hold, hold.provisional!) === 'same'
}

export function proposeNext(hold: Hold): void {
  const chooser = chooserOf(hold)
  if (!chooser) throw new Refusal('There is no other placement here.')
  chooser.recogniser.next(chooser.situation!)
  if (chooser !== hold.seeker) hold.seeker.reset()
  hold.options.onCue?.('propose')
}
