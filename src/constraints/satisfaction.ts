import type { Pose } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { clamp } from '../geometry/scalar.ts'
import { subtract } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import { advance, type Configuration, configurationOf } from './configuration.ts'
import { Conflict, conflictAmong, describeConstraint, Unconverged } from './conflict.ts'
import { drag } from './drag.ts'
import { SLIDE_EASE } from './joint.ts'
import { buildLinkage, type Linkage, wholeLinkage, withClosures } from './linkage.ts'
import { approachClosure, closedConfiguration } from './loop-closure.ts'
import { limitsOf } from './ranges.ts'
import {
  aggregateOf,
  type ConstraintSystem,
  constraintsOn,
  errorOf,
  HOLDS,
  hasFixedPart,
  lengthOf,
  metricOf,
  type Poses,
  posesIn,
  type ResolvedConstraint,
  supportsOf,
} from './system.ts'

/** A solve goes on in rounds of this many iterations, for as long as each takes this share off the gap. */
const ROUND = 40
const HEADWAY = 0.01
const MOST_ITERATIONS = 2000

/** A solve that stalls with a residual left is a conflict. One that runs out of iterations proves nothing. */
type Failure = 'conflict' | 'unconverged'

function closeWhileGaining(linkage: Linkage, start: Configuration, iterations: number): Configuration | Failure {
  let last = { configuration: start, gap: Infinity }
  for (let left = iterations; left > 0; left -= ROUND) {
    const next = approachClosure(linkage, last.configuration, Math.min(ROUND, left))
    if (next.closed) return closedConfiguration(linkage, next.configuration, ROUND) ?? next.configuration
    if (!(next.gap < (1 - HEADWAY) * last.gap)) return 'conflict'
    last = next
  }
  return 'unconverged'
}

/** Closes a linkage's loops from far away. At a saddle (a face exactly the wrong way round) it nudges and tries again. */
function closeFromAfar(linkage: Linkage, start: Configuration, iterations: number): Configuration | Failure {
  const first = closeWhileGaining(linkage, start, iterations)
  if (typeof first !== 'string') return first
  const nudge = start.coordinates.map(({ link }, i) => 0.05 * Math.cos(i) * lengthOf(link.body))
  const second = closeWhileGaining(linkage, advance(linkage, start, nudge), iterations)
  return second === 'conflict' ? first : second
}

/**
 * Of all the poses that meet the constraints, takes the one nearest to where `part` was: with the least turn, and
 * of those, with the least travel of its centroid. A part is never turned to save it some sliding.
 */
export function settleNear(linkage: Linkage, configuration: Configuration, part: string, was: Pose): Configuration {
  const { body } = linkage.system.instances.get(part)!
  const { centre, length } = metricOf(body, was)
  const dragPoint = { part, point: body.centroid, length: length * SLIDE_EASE }
  const turned = drag(linkage, configuration, dragPoint, was)
  // A leftover turn is weighted so heavily that the travel is lost in rounding, so solve again with the rotation kept.
  const { rotation } = turned.poseOf(part)
  return drag(linkage, turned, dragPoint, { rotation, position: subtract(centre, rotate(rotation, body.centroid)) })
}

function trySatisfy(system: ConstraintSystem, constraint: ResolvedConstraint, iterations: number): Poses | Failure {
  const ends = [constraint.a.instance, constraint.b.instance]
  const [mover, other] = (system.instances.get(ends[0]!)!.fixed ? ends.toReversed() : ends) as [string, string]
  // As little as possible moves: the part within its allowable motion, then its group, then both groups.
  const attempts = [
    { movers: [mover], pinned: [other, ...supportsOf(system, mover)] },
    { movers: [mover], pinned: [other] },
    { movers: [mover, other], pinned: [] },
  ]
  let failure: Failure = 'conflict'
  for (const { movers, pinned } of attempts) {
    const linkage = withClosures(buildLinkage(system, movers, new Set(pinned)), [constraint])
    const closed = closeFromAfar(linkage, configurationOf(linkage), iterations)
    if (typeof closed !== 'string') return settleNear(linkage, closed, mover, system.instances.get(mover)!.pose).poses
    if (closed === 'unconverged') failure = closed
  }
  return failure
}

const constraintsAround = (system: ConstraintSystem, parts: readonly string[]) => [
  ...new Set([...aggregateOf(system, parts)].flatMap((id) => constraintsOn(system, id))),
]

/** The least motion that makes a new constraint hold along with the old ones. */
export function satisfy(system: ConstraintSystem, constraint: ResolvedConstraint, iterations = MOST_ITERATIONS): Poses {
  if (errorOf(constraint, posesIn(system)) < 1e-9) return new Map()
  const poses = trySatisfy(system, constraint, iterations)
  if (typeof poses !== 'string') return poses
  const subject = `The new ${constraint.kind} constraint between "${constraint.a.instance}" and "${constraint.b.instance}"`
  if (poses === 'unconverged')
    throw new Refusal(
      `${subject} did not converge, though no conflict was found. Move the parts nearer, and try again.`,
    )
  const culprits = conflictAmong(
    constraintsAround(system, [constraint.a.instance, constraint.b.instance]),
    (constraints) => trySatisfy({ ...system, constraints }, constraint, iterations) !== 'conflict',
  )
  if (culprits.length === 0)
    throw new Refusal(`${subject} cannot hold, because both parts are fixed. Unfix one of them.`)
  throw new Refusal(
    `${subject} conflicts with ${culprits.map(describeConstraint).join(' and ')}. Remove one of them first.`,
  )
}

function isBroken(constraint: ResolvedConstraint, system: ConstraintSystem, moved?: Poses): boolean {
  const poseOf = posesIn(system, moved)
  const overrun = limitsOf(constraint, poseOf).some(
    ({ equation, range }) => Math.abs(clamp(equation.residual, range) - equation.residual) > HOLDS,
  )
  return overrun || !(errorOf(constraint, poseOf) <= HOLDS)
}

/** Solves one group again. With no fixed part, the part that everything was placed on stays where it is. */
function tryRestore(system: ConstraintSystem, members: readonly string[], iterations: number): Poses | Failure {
  const base = members.find((id) => supportsOf(system, id).length === 0) ?? members[0]!
  const linkage = wholeLinkage(system, members, new Set(hasFixedPart(system, members) ? [] : [base]))
  const closed = closeFromAfar(linkage, configurationOf(linkage), iterations)
  if (typeof closed === 'string') return closed
  const touched = members
    .flatMap((id) => constraintsOn(system, id))
    .filter(({ a, b }) => members.includes(a.instance) && members.includes(b.instance))
  return touched.some((constraint) => isBroken(constraint, system, closed.poses)) ? 'conflict' : closed.poses
}

/** After a size or a value has changed: the motion that makes every constraint hold again. */
export function restore(system: ConstraintSystem, suspects = system.constraints, iterations = MOST_ITERATIONS): Poses {
  const moved = new Map<string, Pose>()
  for (const constraint of suspects) {
    if (!isBroken(constraint, system, moved)) continue
    const ends = [constraint.b.instance, constraint.a.instance]
    const members = [...aggregateOf(system, ends)]
    const poses = tryRestore(system, members, iterations)
    if (poses === 'unconverged') {
      throw new Unconverged(
        `After this change ${describeConstraint(constraint)} did not converge, though no conflict was found. Make the change in smaller steps.`,
        [constraint.id],
      )
    }
    if (poses === 'conflict') {
      const culprits = conflictAmong(
        constraintsAround(system, ends),
        (constraints) => tryRestore({ ...system, constraints }, members, iterations) !== 'conflict',
      )
      const named = culprits.length > 0 ? culprits : [constraint]
      throw new Conflict(
        `After this change ${named.map(describeConstraint).join(' and ')} could not hold. Remove or edit one of them first.`,
        named.map(({ id }) => id),
      )
    }
    for (const [id, pose] of poses) moved.set(id, pose)
  }
  return moved
}
