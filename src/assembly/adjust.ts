import { configurationOf } from '../constraints/configuration.ts'
import { describeConstraint } from '../constraints/conflict.ts'
import { isFit, isThread } from '../constraints/coupling.ts'
import { dependentsOf } from '../constraints/dependents.ts'
import { drag } from '../constraints/drag.ts'
import { buildLinkage } from '../constraints/linkage.ts'
import { withoutLockedJoints } from '../constraints/rigidity.ts'
import type { ConstraintSystem, Poses, ResolvedConstraint } from '../constraints/system.ts'
import {
  aggregateOf,
  errorOf,
  HOLDS,
  hasFixedPart,
  placedElements,
  posesIn,
  withMotion,
  withPoses,
} from '../constraints/system.ts'
import { diagonalOf } from '../geometry/box.ts'
import { leastBy } from '../geometry/collections.ts'
import { sharedLength } from '../geometry/element.ts'
import { compose, relativeTo, toLocal, translation, turnAbout } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import { aboutAxis, turnBetween } from '../geometry/rotation.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { areParallel, norm, scale, unit } from '../geometry/vector.ts'
import type { NewId } from '../model/ids.ts'
import { Refusal } from '../model/refusal.ts'
import { overlapOf } from '../recognition/overlap.ts'
import { lastClear, newlyStruck, screwMotion, stopAlong, stopOnThread } from '../recognition/travel.ts'
import { connectionsOn } from './connections.ts'
import { withMeetings } from './meetings.ts'
import type { Assembly } from './port.ts'
import { isExtrusion } from './port.ts'
import { crossing, draggedAlong, matesAcross, wayOut, waysOff, without } from './split.ts'

/** A part stays this far in its port, in millimetres. */
const STAYS_IN = 0.1
/** Turns are made and checked in steps of this, in radians. */
const TURN_STEP = 0.15

export interface Adjusted {
  readonly system: ConstraintSystem
  /** How far it did go, in millimetres or radians. */
  readonly amount: number
  /** Why that is less than was asked. */
  readonly limit?: string
}

/** The line that a part is adjusted along: that of its main connection, pointing the way that leads out. */
export function axisOfAdjustment(assembly: Assembly, part: string): Ray {
  const { system } = assembly
  const dependents = dependentsOf(system, [part])
  const mates = connectionsOn(assembly, part).flatMap(({ b, mates: own }) => (dependents.includes(b) ? [] : own))
  const [own] = leastBy(mates, ([{ port }]) => Number(!isExtrusion(port))) ?? []
  if (!own) throw new Refusal(`"${part}" is not connected to anything.`)
  const direction =
    waysOff(system, [part, ...dependents]).find((way) => areParallel(way, own.at.direction)) ?? own.at.direction
  // A port that is open at one end only can come out one way: in the direction of its closed end.
  const [back, ahead] = own.port.open
  return { origin: own.at.origin, direction: back === ahead ? direction : scale(own.at.direction, back ? 1 : -1) }
}

/**
 * Removes the contacts that `movers` have left, and adds those that they now make. Breaking any other kind is refused.
 */
function reconnected(
  assembly: Assembly,
  moved: ConstraintSystem,
  movers: ReadonlySet<string>,
  newId: NewId,
): ConstraintSystem {
  const left = crossing(moved, movers).filter((constraint) => errorOf(constraint, posesIn(moved)) > HOLDS)
  const kept = left.find(({ kind }) => kind !== 'against')
  if (kept) throw new Refusal(`That would break ${describeConstraint(kept)}.`)
  return withMeetings({ ...assembly, system: without(moved, left) }, movers, newId)
}

/** Whether a pin has left its hole, or a face the one that it lay on. */
function haveParted(system: ConstraintSystem, constraint: ResolvedConstraint): boolean {
  if (isFit(constraint)) return sharedLength(...placedElements(constraint, posesIn(system))) <= 0
  const [a, b] = [system.instances.get(constraint.a.instance)!, system.instances.get(constraint.b.instance)!]
  const [own, other] = constraint.elements
  return constraint.kind === 'against' && !overlapOf(a.body, own, b.body, other, relativeTo(b.pose, a.pose))
}

/** Slides a part by `by`, no further than its ports still mate and nothing is struck. On a thread it turns as it goes. */
export function slide(assembly: Assembly, part: string, by: Vec3, newId: NewId): Adjusted {
  const { system } = assembly
  const [direction, wanted] = [unit(by), norm(by)]
  const dependents = dependentsOf(system, [part])
  const movers = draggedAlong(system, [part, ...dependents], direction, () => false)
  const holder =
    [...movers].find((id) => system.instances.get(id)!.fixed) ??
    (crossing(system, movers).length === 0 ? [...movers].at(-1) : undefined)
  if (holder !== undefined)
    throw new Refusal(`"${part}" cannot slide that way: ${holder === part ? 'it is fixed' : `"${holder}" holds it`}.`)

  const mates = matesAcross(assembly, movers).filter(([{ at }]) => areParallel(at.direction, direction))
  const inPort = mates.length > 0 ? Math.max(...mates.map((mate) => wayOut(mate, direction))) - STAYS_IN : Infinity
  const thread = crossing(system, movers).find(isThread)
  if (thread && thread.a.instance !== part && thread.b.instance !== part)
    throw new Refusal(`"${part}" cannot slide that way: "${thread.a.instance}" is screwed to "${thread.b.instance}".`)
  const screw =
    thread &&
    ([{ origin: placedElements(thread, posesIn(system))[1].origin, direction }, thread.coupling!.pitch!] as const)
  const straight = stopAlong(system, movers, direction, Math.min(wanted, inPort))
  const stop =
    (screw && stopOnThread(system, movers, ...screw, straight?.travel ?? Math.min(wanted, inPort))) ?? straight
  const amount = Math.max(0, Math.min(wanted, inPort, stop?.travel ?? Infinity))
  const limit =
    amount > wanted - HOLDS ? undefined : stop ? `"${stop.part}" is in the way` : 'any further, and it would come out'
  if (amount < 1e-3 && limit) throw new Refusal(`"${part}" cannot slide that way: ${limit}.`)

  const moved = withMotion(
    system,
    movers,
    screw ? screwMotion(...screw, amount) : translation(scale(direction, amount)),
  )
  const outside = crossing(moved, movers).filter((each) => haveParted(moved, each))
  const result = reconnected(assembly, without(moved, outside), movers, newId)
  if (crossing(result, movers).length === 0) throw new Refusal(`That would take "${part}" off. Remove it instead.`)
  return { system: result, amount, limit }
}

/** Turns a part about `axis`, and a mechanism with it, until it is struck or can go no further. */
export function turn(assembly: Assembly, part: string, axis: Ray, radians: number, newId: NewId): Adjusted {
  const { system } = assembly
  const dependents = dependentsOf(system, [part])
  const restraints = crossing(system, new Set([part, ...dependents]))
  const pitch = restraints.find(isThread)?.coupling!.pitch
  if (pitch) {
    const result = slide(assembly, part, scale(axis.direction, (pitch * radians) / FULL_TURN), newId)
    return { ...result, amount: (result.amount * FULL_TURN) / pitch }
  }

  const grounded = hasFixedPart(system, aggregateOf(system, [part]))
  const partners = restraints
    .flatMap(({ a, b }) => [a.instance, b.instance])
    .filter((id) => id !== part && !dependents.includes(id))
  const { pose, body } = system.instances.get(part)!
  const dragPoint = { part, point: toLocal(pose, axis.origin), length: 10 * diagonalOf(body.bounds) }
  const attempt = (pinned: readonly string[]): Adjusted => {
    const linkage = withoutLockedJoints(buildLinkage(system, [part], new Set(pinned)), [part])
    const count = Math.ceil(Math.abs(radians) / TURN_STEP)
    let [configuration, amount] = [configurationOf(linkage), 0]
    const movedTo = (poses: Poses) =>
      [...poses].flatMap(([id, now]) =>
        now === system.instances.get(id)!.pose ? [] : { ...system.instances.get(id)!, pose: now },
      )
    const trial = (angle: number) => {
      const target = compose(turnAbout(axis.origin, aboutAxis(axis.direction, Math.sign(radians) * angle)), pose)
      const next = drag(linkage, configuration, dragPoint, target)
      const behind = norm(turnBetween(posesIn(system, next.poses)(part).rotation, target.rotation))
      const struck = newlyStruck(system, movedTo(next.poses))
      return { next, limit: behind > 1e-4 ? 'its connections hold it' : struck && `"${struck}" is in the way` }
    }
    for (let step = 1; step <= count; step++) {
      const angle = Math.abs((radians * step) / count)
      const { next, limit } = trial(angle)
      if (limit) {
        const last = lastClear(amount, angle, (between) => !trial(between).limit)
        return { system: withPoses(system, trial(last).next.poses), amount: last < 0.01 ? 0 : last, limit }
      }
      ;[configuration, amount] = [next, angle]
    }
    return { system: withPoses(system, configuration.poses), amount }
  }
  // As little as possible moves: the part on what holds it, and failing that the mechanism.
  const alone = attempt(partners)
  const result = alone.amount === 0 && grounded ? attempt([]) : alone
  if (result.amount === 0 && result.limit) throw new Refusal(`"${part}" cannot turn that way: ${result.limit}.`)
  return result
}
