import { isThread, withCoupling } from '../../constraints/coupling.ts'
import type { Linkage } from '../../constraints/linkage.ts'
import { aggregateOf, hasFixedPart, type Poses, posesIn, type ResolvedConstraint } from '../../constraints/system.ts'
import { holdAt, joinsTheSame } from '../../recognition/placements/placement.ts'
import { anchorHere, forgetConstraints, type Hold, relink } from '../hold.ts'
import { Seeker } from '../seeker.ts'
import { dwellProgress, proposerOf } from './recognise.ts'
import { provisionalIn } from './revise.ts'
import { beginScrewing } from './screwing.ts'

export function confirmByDwell(hold: Hold): void {
  if (dwellProgress(hold) >= 1 && proposerOf(hold)!.recogniser.current) confirmProposal(hold)
}

/** A revision keeps the constraints that it shares with what it replaces, and a screw that it takes home its thread. */
function named(
  hold: Hold,
  proposed: readonly ResolvedConstraint[],
  replaced: readonly ResolvedConstraint[],
  poses: Poses,
) {
  const poseOf = posesIn(hold.linkage.system, poses)
  const thread = replaced.find((old) => isThread(old) && holdAt([old], poseOf))
  const axis = thread && proposed.length > 1 && proposed.find(({ kind }) => kind === 'coaxial')
  return proposed.map((constraint) => {
    if (thread && constraint === axis) return withCoupling(thread, poseOf, thread.coupling!.pitch)
    return {
      ...constraint,
      id: replaced.find((old) => joinsTheSame(old, constraint))?.id ?? hold.newId(constraint.kind),
    }
  })
}

/** With the parts that the replaced constraints have dragged along put back. */
function withOthersBack({ neighbourhood, provisional }: Hold, poses: Poses): Poses {
  const { parts } = provisional!.bearing.linkage.system
  return new Map([...neighbourhood.displaced.map((id) => [id, parts.get(id)!.pose] as const), ...poses])
}

/** In Auto all that a grasp confirms is revised as one. In an operation of its own, only the last is. */
function makeProvisional(hold: Hold): void {
  const { seeker, linkage, stance, anchors, provisional, options } = hold
  if (provisional && options.operation === 'automatic') return
  const bearing = { linkage, stance, offset: anchors.at(-1)!.offset }
  hold.provisional = { seeker, bearing, ids: new Set(), sense: -Infinity, compared: undefined }
  hold.seeker = new Seeker()
}

/** What the part is placed on stays put, unless it belongs to a mechanism or already moves with the part. */
function pinSupports({ pinned }: Hold, { system, links }: Linkage, made: readonly ResolvedConstraint[]): void {
  for (const { b } of made) {
    const moves = links.some(({ id }) => id === b.instance)
    if (!moves && !hasFixedPart(system, aggregateOf(system, [b.instance]))) pinned.add(b.instance)
  }
}

/** Makes the proposal exact, and from then on part of the allowable motion. */
export function confirmProposal(hold: Hold): void {
  const proposer = proposerOf(hold)
  if (!proposer) return
  const placement = proposer.recogniser.proposal!
  const settled = placement.settleIn(proposer.situation!)
  const revises = proposer !== hold.seeker
  const replaced = revises ? provisionalIn(hold) : []
  const poses = revises ? withOthersBack(hold, settled.poses) : settled.poses
  const made = named(hold, settled.constraints, replaced, poses)

  if (!revises) makeProvisional(hold)
  const provisional = hold.provisional!
  provisional.sense = revises ? placement.sense : Math.max(provisional.sense, placement.sense)
  for (const { id } of made) provisional.ids.add(id)
  proposer.recogniser.keep()
  pinSupports(hold, proposer.situation!.linkage, made)
  relink(hold, [...forgetConstraints(hold, replaced), ...made], poses)
  hold.made = [...hold.made, ...made]
  const behind = placement.ofPorts ? provisional.bearing.offset : undefined
  hold.anchors = [...hold.anchors, anchorHere(hold, made, behind)]
  hold.resting = true
  if (settled.constraints.some(isThread)) beginScrewing(hold)
  hold.options.onCue?.('confirm')
}
