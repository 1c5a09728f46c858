import { configurationOf } from '../../constraints/configuration.ts'
import { isThread } from '../../constraints/coupling.ts'
import { dependentsOf } from '../../constraints/dependents.ts'
import type { Poses, ResolvedConstraint } from '../../constraints/system.ts'
import {
  aggregateOf,
  constraintsOn,
  hasFixedPart,
  otherPart,
  placedElements,
  posesIn,
  supportsOf,
} from '../../constraints/system.ts'
import { sortedBy } from '../../geometry/collections.ts'
import { lineGap } from '../../geometry/element.ts'
import { compose } from '../../geometry/pose.ts'
import type { Ray } from '../../geometry/proximity.ts'
import type { Quaternion } from '../../geometry/rotation.ts'
import { turnBetween } from '../../geometry/rotation.ts'
import type { Range } from '../../geometry/scalar.ts'
import { clamp, FULL_TURN } from '../../geometry/scalar.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import { areParallel, dot, negate, scale, subtract } from '../../geometry/vector.ts'
import { flatStop, pairsAlong } from '../../recognition/stops.ts'
import { screwMotion, stopOnThread } from '../../recognition/travel.ts'
import type { GraspState } from '../grasp-state.ts'
import { anchorHere, dropConstraints, systemOf, takeConfiguration } from '../grasp-state.ts'

/** A part that is being turned on its thread. Amounts are millimetres along `axis`, from where it was taken. */
export interface Screwing {
  readonly thread: ResolvedConstraint
  /** It points the way that tightens. */
  readonly axis: Ray
  readonly start: Poses
  readonly hand: Vec3
  /** Where it comes off, and where it is tight. */
  readonly off: Range
  readonly stops: Range
  wrist: Quaternion
  /** What the wrist and the thumbstick have done so far. */
  wound: number
  /** Whether the designer has begun to turn it, and not only pushed. */
  isWound: boolean
  amount: number
}

/**
 * Starts screwing if the part is on a thread. A seat does not prevent that, since the part lifts off as it unscrews.
 */
export function beginScrewing(grasp: GraspState): void {
  const { part, options } = grasp
  if (!constraintsOn(grasp.linkage.system, part).some(isThread)) return
  const system = systemOf(grasp)
  const movers = new Set([part, ...dependentsOf(system, [part])])
  const restraints = constraintsOn(system, part).filter((constraint) => !movers.has(otherPart(constraint, part)))
  const thread = restraints.find(isThread)
  const isBase = supportsOf(system, part).length === 0 && !hasFixedPart(system, aggregateOf(system, [part]))
  if (!thread || options.loosen || (isBase && !options.maintenance)) return

  const [own, other] =
    thread.a.instance === part
      ? placedElements(thread, posesIn(system))
      : placedElements(thread, posesIn(system)).toReversed()
  const elementOf = (constraint: ResolvedConstraint) => placedElements(constraint, posesIn(system))[0]
  const seats = restraints.filter(
    (constraint) => constraint.kind === 'against' && areParallel(elementOf(constraint).direction, own!.direction),
  )
  const turns = (constraint: ResolvedConstraint) =>
    constraint.kind === 'coaxial' &&
    areParallel(elementOf(constraint).direction, own!.direction) &&
    lineGap(elementOf(constraint), own!) < 1e-3
  if (!restraints.every((constraint) => seats.includes(constraint) || turns(constraint))) return

  const placed = Array.from(movers, (id) => system.instances.get(id)!)
  const cuttingRadius = own!.radius > other!.radius === other!.hollow ? Math.max(own!.radius, other!.radius) : 0
  const ways = [own!.direction, negate(own!.direction)].map((direction) => {
    const off = (own!.length + other!.length) / 2 - dot(subtract(own!.origin, other!.origin), direction)
    const pairs = pairsAlong(system.instances.values(), placed, scale(direction, off))
    const flat = flatStop(pairs, direction, off, cuttingRadius)
    const axis = { origin: own!.origin, direction }
    const struck =
      options.collisions === 'stop'
        ? stopOnThread(system, movers, axis, thread.coupling!.pitch!, flat?.travel ?? off)
        : undefined
    return { direction, off, stop: (struck ?? flat)?.travel ?? Infinity }
  })
  const [tight, loose] = sortedBy(ways, ({ off, stop }) => Math.min(stop, 1e9 - off))
  grasp.screwing = {
    thread,
    axis: { origin: own!.origin, direction: tight!.direction },
    start: new Map(placed.map(({ id, pose }) => [id, pose])),
    hand: grasp.hand.pose.position,
    off: [-loose!.off, tight!.off],
    stops: [-loose!.stop, tight!.stop],
    wrist: grasp.hand.pose.rotation,
    wound: 0,
    isWound: false,
    amount: 0,
  }
  for (const constraint of restraints) grasp.pinned.add(otherPart(constraint, part))
  dropConstraints(grasp, seats)
}

/** The wrist turns it; so does pushing or pulling along the axis, beyond the tolerance. */
export function followThread(grasp: GraspState, screwing: Screwing): void {
  const { thread, axis, start, off, stops } = screwing
  const { pose, scale: handScale } = grasp.hand
  const lead = thread.coupling!.pitch! / FULL_TURN
  const slack = grasp.settings.tolerance.linear * handScale
  const travel = dot(subtract(pose.position, screwing.hand), axis.direction)
  const pushed = travel - clamp(travel, [-slack, slack])
  screwing.wound += lead * dot(turnBetween(screwing.wrist, pose.rotation), axis.direction)
  screwing.wrist = pose.rotation
  screwing.isWound ||=
    Math.abs(dot(turnBetween(grasp.anchors.at(-1)!.hand.rotation, pose.rotation), axis.direction)) > FULL_TURN / 8
  screwing.amount = clamp(screwing.wound + pushed, stops)
  // Discard winding past a stop, so that turning back loosens it at once.
  screwing.wound = screwing.amount - pushed

  const { amount } = screwing
  const motion = screwMotion(axis, thread.coupling!.pitch!, amount)
  const poses = new Map(Array.from(start, ([id, from]) => [id, compose(motion, from)]))
  if (amount > off[0] && amount < off[1]) return takeConfiguration(grasp, configurationOf(grasp.linkage, poses))
  grasp.screwing = undefined
  dropConstraints(grasp, [thread], poses)
  grasp.anchors = grasp.anchors.map(({ breakable }) => anchorHere(grasp, breakable))
  grasp.options.onCue?.('break')
}
