import { isThread, withCoupling } from '../../constraints/coupling.ts'
import type { Linkage } from '../../constraints/linkage.ts'
import { aggregateOf, hasFixedPart, type Poses, posesIn, type ResolvedConstraint } from '../../constraints/system.ts'
import { holdAt, joinsTheSame } from '../../recognition/placements/placement.ts'
import { anchorHere, forgetConstraints, type GraspState, relink } from '../grasp-state.ts'
import { Seeker } from '../seeker.ts'
import { dwellProgress, proposerOf } from './recognise.ts'
import { provisionalIn } from './revise.ts'
import { beginScrewing } from './screwing.ts'

export function confirmByDwell(grasp: GraspState): void {
  if (dwellProgress(grasp) >= 1 && proposerOf(grasp)!.recogniser.current) confirmProposal(grasp)
}

/**
 * Gives ids to the proposed constraints.
 * A revision reuses the ids of those that it repeats, and keeps a screw's thread.
 */
function named(
  grasp: GraspState,
  proposed: readonly ResolvedConstraint[],
  replaced: readonly ResolvedConstraint[],
  poses: Poses,
) {
  const poseOf = posesIn(grasp.linkage.system, poses)
  const thread = replaced.find((old) => isThread(old) && holdAt([old], poseOf))
  const axis = thread && proposed.length > 1 && proposed.find(({ kind }) => kind === 'coaxial')
  return proposed.map((constraint) => {
    if (thread && constraint === axis) return withCoupling(thread, poseOf, thread.coupling!.pitch)
    return {
      ...constraint,
      id: replaced.find((old) => joinsTheSame(old, constraint))?.id ?? grasp.newId(constraint.kind),
    }
  })
}

/** With the parts that the replaced constraints have dragged along put back. */
function withOthersBack({ neighbourhood, provisional }: GraspState, poses: Poses): Poses {
  const { instances } = provisional!.bearing.linkage.system
  return new Map([...neighbourhood.displaced.map((id) => [id, instances.get(id)!.pose] as const), ...poses])
}

/** Makes a confirmation revisable. In Auto all of a grasp's are revised together; in any other mode, only the last. */
function makeProvisional(grasp: GraspState): void {
  const { seeker, linkage, configuration, anchors, provisional, options } = grasp
  if (provisional && options.operation === 'automatic') return
  const bearing = { linkage, configuration, offset: anchors.at(-1)!.offset }
  grasp.provisional = { seeker, bearing, ids: new Set(), sense: -Infinity, compared: undefined }
  grasp.seeker = new Seeker()
}

/** What the part is placed on stays put, unless it belongs to a mechanism or already moves with the part. */
function pinSupports({ pinned }: GraspState, { system, links }: Linkage, made: readonly ResolvedConstraint[]): void {
  for (const { b } of made) {
    const moves = links.some(({ id }) => id === b.instance)
    if (!moves && !hasFixedPart(system, aggregateOf(system, [b.instance]))) pinned.add(b.instance)
  }
}

/** Makes the proposal exact, and from then on part of the allowable motion. */
export function confirmProposal(grasp: GraspState): void {
  const proposer = proposerOf(grasp)
  if (!proposer) return
  const placement = proposer.recogniser.proposal!
  const settled = placement.settleIn(proposer.situation!)
  const revises = proposer !== grasp.seeker
  const replaced = revises ? provisionalIn(grasp) : []
  const poses = revises ? withOthersBack(grasp, settled.poses) : settled.poses
  const made = named(grasp, settled.constraints, replaced, poses)

  if (!revises) makeProvisional(grasp)
  const provisional = grasp.provisional!
  provisional.sense = revises ? placement.sense : Math.max(provisional.sense, placement.sense)
  for (const { id } of made) provisional.ids.add(id)
  proposer.recogniser.keep()
  pinSupports(grasp, proposer.situation!.linkage, made)
  relink(grasp, [...forgetConstraints(grasp, replaced), ...made], poses)
  grasp.made = [...grasp.made, ...made]
  const behind = placement.ofPorts ? provisional.bearing.offset : undefined
  grasp.anchors = [...grasp.anchors, anchorHere(grasp, made, behind)]
  grasp.resting = true
  if (settled.constraints.some(isThread)) beginScrewing(grasp)
  grasp.options.onCue?.('confirm')
}
