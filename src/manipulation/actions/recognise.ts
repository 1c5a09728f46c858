import { Refusal } from '../../model/refusal.ts'
import { RECOGNITION_MODES } from '../../recognition/modes.ts'
import { holdAt } from '../../recognition/placements/placement.ts'
import type { GraspState } from '../grasp-state.ts'
import type { Seeker } from '../seeker.ts'
import { seekRevision, verdictOf } from './revise.ts'

const isOff = ({ suspended, options }: GraspState) => suspended || !options.recognise

/**
 * The seeker whose proposal is shown: the one that adds to what is confirmed, or the provisional one that would replace
 * it. Outside Auto, the second is shown only when the designer chooses it with Next.
 */
export function proposerOf(grasp: GraspState): Seeker | undefined {
  const { seeker, provisional, resting, options } = grasp
  if (isOff(grasp)) return undefined
  const adding = seeker.recogniser.proposal && seeker
  const verdict = provisional && verdictOf(grasp, provisional)
  if (!verdict || verdict === 'same') return adding
  if (provisional.seeker.recogniser.isChosen) return provisional.seeker
  if (resting || options.operation !== 'automatic' || verdict === 'poorer') return adding
  return verdict === 'fuller' ? provisional.seeker : (adding ?? provisional.seeker)
}

function recognise(grasp: GraspState, ms: number, now: boolean): void {
  const { hand, seeker, linkage, configuration, provisional } = grasp
  grasp.resting &&= !hand.movedOn
  if (isOff(grasp) || grasp.resting || grasp.screwing) seeker.reset()
  else {
    const { proposal, search } = seeker.recogniser
    if (!proposal) seeker.lingeredMs = hand.movedOn ? 0 : seeker.lingeredMs + (search.isBehind ? 0 : ms)
    seeker.update(grasp, { linkage, configuration, offset: grasp.anchors.at(-1)!.offset }, ms, now)
  }
  if (!isOff(grasp) && (!grasp.resting || provisional?.seeker.recogniser.isChosen)) seekRevision(grasp, ms, now)
}

export function recogniseConstraints(grasp: GraspState, ms: number): void {
  const before = proposerOf(grasp)
  recognise(grasp, ms, false)
  if (!before && proposerOf(grasp)) grasp.options.onCue?.('propose')
}

/** A drop or a press cannot wait for later frames. */
export const recogniseAtOnce = (grasp: GraspState): void => recognise(grasp, 0, true)

/** The trigger confirms the proposal that is shown, so search again only if there is none. */
export function recogniseIfBehind(grasp: GraspState): void {
  if (!proposerOf(grasp)) recogniseAtOnce(grasp)
}

/** From 0 to 1: how near holding still is to confirming the proposal. */
export function dwellProgress(grasp: GraspState): number {
  const { hand, settings, options } = grasp
  const proposer = proposerOf(grasp)
  // A distance is recognised at any pose, so it is not confirmed by dwell until the hand has moved.
  const meant = hand.hasMoved || RECOGNITION_MODES[options.operation].together
  if (!proposer || !meant) return 0
  const { proposal, proposedMs, isChosen } = proposer.recogniser
  // While a screw is being turned, dwell confirms nothing on its thread, so that it can still be turned back.
  if (grasp.screwing && !isChosen && holdAt([grasp.screwing.thread], proposal!.poseOf)) return 0
  return Math.min(1, Math.min(proposedMs, hand.stillMs) / settings.dwellMs)
}

/** The search whose placements Next steps through. After a confirmation it is the one that led to it. */
export function chooserOf(grasp: GraspState): Seeker | undefined {
  const proposer = proposerOf(grasp)
  const hasChoice = (seeker: Seeker | undefined) => seeker && seeker.recogniser.offers.length > 1
  if (hasChoice(proposer)) return proposer
  return !isOff(grasp) && hasChoice(grasp.provisional?.seeker) ? grasp.provisional!.seeker : undefined
}

/** Whether a search's proposal is what the designer sees: as the ghost, or else as what is confirmed. */
export function isShowing(grasp: GraspState, seeker: Seeker): boolean {
  const proposer = proposerOf(grasp)
  return proposer ? proposer === seeker : verdictOf(grasp, grasp.provisional!) === 'same'
}

export function proposeNext(grasp: GraspState): void {
  const chooser = chooserOf(grasp)
  if (!chooser) throw new Refusal('There is no other placement here.')
  chooser.recogniser.next(chooser.situation!)
  if (chooser !== grasp.seeker) grasp.seeker.reset()
  grasp.options.onCue?.('propose')
}
