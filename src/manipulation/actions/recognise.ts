import { isThread } from '../../constraints/coupling.ts'
import { settleNear } from '../../constraints/satisfaction.ts'
import { aggregateOf, hasFixedPart } from '../../constraints/system.ts'
import { dynamicTolerance } from '../../recognition/dynamic-tolerance.ts'
import { OPERATIONS, type Operation } from '../../recognition/operations.ts'
import { inModel, valueStep } from '../../recognition/settings.ts'
import { anchorHere, type GraspOptions, type Hold, poseOfHeld, relink } from '../hold.ts'
import { beginScrewing } from './screwing.ts'

function recognise(hold: Hold, ms: number, now: boolean): void {
  const { hand, options, neighbourhood, recogniser } = hold
  hold.resting &&= !hand.movedOn
  if (hold.offer || hold.screwing || hold.resting || hold.suspended || options.recognise === false) {
    recogniser.reset()
    hold.lingeredMs = 0
    return
  }
  const wasProposing = recogniser.proposal !== undefined
  if (!wasProposing) hold.lingeredMs = hand.movedOn ? 0 : hold.lingeredMs + ms

  const tolerance = inModel(dynamicTolerance(hold.settings, hold.lingeredMs), hand.scale)
  const reach = tolerance.linear * Math.max(...operationOf(options).rules.map((rule) => rule.reach ?? 1))
  const neighbours = neighbourhood.near(neighbourhood.get(hold.part), reach)
  const { linkage, stance, part } = hold
  recogniser.update(
    { linkage, stance, part, neighbours, tolerance, step: valueStep(hand.scale) },
    ms,
    hand.movedOn,
    now,
  )
  if (recogniser.proposal && !wasProposing && !now) options.onCue?.('propose')
}

export const operationOf = ({ operation = 'automatic' }: GraspOptions): Operation => OPERATIONS[operation]

export const recogniseConstraints = (hold: Hold, ms: number): void => recognise(hold, ms, false)

/** A drop cannot wait for later frames, so it decides at once unless the proposal is already up to date. */
export const recogniseAtOnce = (hold: Hold): void =>
  recognise(hold, 0, hold.hand.movedOn || !hold.recogniser.current || !hold.recogniser.proposal)

/** From 0 to 1: how near holding still is to confirming the proposal. */
export function dwellProgress({ recogniser, hand, settings, options, offer, offeredMs }: Hold): number {
  if (offer) return Math.min(1, Math.min(offeredMs, hand.stillMs) / settings.dwellMs)
  // A distance is there wherever the part stands, so a hand that has not yet set off does not mean it.
  const meant = hand.hasMoved || operationOf(options).together
  return recogniser.proposal && meant
    ? Math.min(1, Math.min(recogniser.proposedMs, hand.stillMs) / settings.dwellMs)
    : 0
}

export function confirmByDwell(hold: Hold): void {
  if (dwellProgress(hold) >= 1 && (hold.offer || hold.recogniser.current)) confirmProposal(hold)
}

/** Makes the proposal exact, and from then on part of the allowable motion. */
export function confirmProposal(hold: Hold): void {
  const { offer } = hold
  const { proposal } = hold.recogniser
  const proposed = offer?.constraints ?? proposal?.members.map(({ constraint }) => constraint)
  if (!proposed) return
  const { system } = hold.linkage
  const made = proposed.map((constraint) => ({ ...constraint, id: hold.newId(constraint.kind) }))
  // What the part is placed on stays put, unless it belongs to a mechanism or already moves with the part.
  for (const { b } of made) {
    const moves = hold.linkage.links.some(({ id }) => id === b.instance)
    if (!moves && !hasFixedPart(system, aggregateOf(system, [b.instance]))) hold.pinned.add(b.instance)
  }
  const { poses } = offer ?? settleNear(proposal!.linkage, proposal!.stance, hold.part, poseOfHeld(hold))
  relink(hold, [...system.constraints, ...made], poses)
  hold.offer = undefined
  hold.made = [...hold.made, ...made]
  hold.anchors = [...hold.anchors, anchorHere(hold, made)]
  hold.resting = true
  hold.lingeredMs = 0
  if (made.some(isThread)) beginScrewing(hold)
  hold.options.onCue?.('confirm')
}
