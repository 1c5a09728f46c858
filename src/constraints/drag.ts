import { Matrix } from '../geometry/in-place/matrix.ts'
import { memoised } from '../geometry/memo.ts'
import { type Pose, toWorld } from '../geometry/pose.ts'
import { type AllowableMotion, degreesOfFreedom, unhindered } from './allowable-motion.ts'
import { Configuration, configure } from './configuration.ts'
import { ConfigurationBuffer } from './configuration-buffer.ts'
import { stepAside } from './dead-centre.ts'
import { LONGEST_TURN } from './joint.ts'
import type { Linkage } from './linkage.ts'
import { closeLoopsAt } from './loop-closure.ts'
import { isLoose, limitsOn } from './mobility.ts'
import { type DragPoint, missAt, Pull } from './pull.ts'

export type { DragPoint }

const [now, trial, pull, step] = [new ConfigurationBuffer(), new ConfigurationBuffer(), new Pull(), new Matrix()]

export function motionIn(linkage: Linkage, configuration: Configuration, part: string): AllowableMotion {
  if (!isLoose(linkage, configure(now, linkage, configuration), part))
    return pull.mobility.measure(linkage, now, part).motion(limitsOn(linkage, part, now.poseOf))
  return unhindered(toWorld(configuration.poseOf(part), linkage.system.instances.get(part)!.body.centroid))
}

/** The work limit of a drag. It is counted in operations and never in time, so that a script is repeatable. */
export interface Effort {
  /** Roughly, the multiplications that it may spend. */
  readonly work: number
  /** Once it has moved, it stops when no more than this fraction of the distance to the target can be gained. */
  readonly share: number
}

export const TO_THE_END: Effort = { work: Infinity, share: 0 }
/** A small limit, since the next frame continues from where this one stops. */
export const FOR_A_FRAME: Effort = { work: 200_000, share: 5e-4 }

const [FEWEST_STEPS, MOST_STEPS] = [3, 24]
const LEAST_DAMPING = 1e-7
/** In millimetres: a step that would gain less than this is not worth taking. */
const CLOSE_ENOUGH = 1e-7
/** A part this many millimetres from the hand and at a dead centre is nudged by this many radians. */
const STUCK = 1e-3
const NUDGE = 0.05

/** Moves a part as near to `target` as its constraints allow. The result always holds, and stays on its branch. */
export function drag(
  linkage: Linkage,
  start: Configuration,
  dragPoint: DragPoint,
  target: Pose,
  effort = TO_THE_END,
): Configuration {
  if (isLoose(linkage, configure(now, linkage, start), dragPoint.part))
    return missAt(now, dragPoint, target) > CLOSE_ENOUGH ? new Configuration(now.carry(dragPoint.part, target)) : start
  const configuration = descend(linkage, start, dragPoint, target, effort)
  const miss = missAt(now, dragPoint, target)
  const freedom = pull.mobility.basis.rows
  if (linkage.active.size < 2 || !(miss > STUCK) || freedom >= usualFreedom(linkage, configuration, dragPoint.part))
    return configuration

  // At a dead centre the Jacobian gives no motion towards the target. A finite nudge leaves the singularity.
  for (const radians of [NUDGE, -NUDGE]) {
    const nudged = stepAside(linkage, configuration, 0, radians)
    if (nudged && missAt(configure(now, linkage, nudged), dragPoint, target) < miss - STUCK)
      return descend(linkage, nudged, dragPoint, target, effort)
  }
  return configuration
}

const usualFreedoms = memoised((_: Linkage) => new Map<string, number>())

/** How many freedoms a part has away from any dead centre. */
function usualFreedom(linkage: Linkage, configuration: Configuration, part: string): number {
  const known = usualFreedoms(linkage)
  if (!known.has(part)) {
    const aside = stepAside({ ...linkage, limited: [] }, configuration, 0, NUDGE)
    known.set(part, degreesOfFreedom(motionIn(linkage, aside ?? configuration, part)))
  }
  return known.get(part)!
}

/** The cost of a step grows with the coordinates, and with loops as their square. */
function stepsWithin({ work }: Effort, { closures }: Linkage, { twists: { rows } }: ConfigurationBuffer): number {
  const cost = 500 * rows + 4 * closures.length * (200 + rows * rows)
  return Math.min(MOST_STEPS, Math.max(FEWEST_STEPS, work / cost))
}

/**
 * Moves `now` from `start` towards the target. Each step projects the desired motion on the allowable motion, solves
 * for the joint motions, and closes the loops again. A step that fails or gets no nearer is not taken.
 */
function descend(
  linkage: Linkage,
  start: Configuration,
  dragPoint: DragPoint,
  target: Pose,
  effort: Effort,
): Configuration {
  let { heading } = start
  let hasMoved = false
  let miss = missAt(now, dragPoint, target)
  let reach = 1
  let damping = LEAST_DAMPING
  for (let left = stepsWithin(effort, linkage, now); left > 0 && miss > CLOSE_ENOUGH; ) {
    const allowed = pull.measure(linkage, now, dragPoint, target, heading)
    // The threshold grows with the distance to the target, since so does its rounding error.
    if (allowed < CLOSE_ENOUGH * (1 + miss) || (hasMoved && allowed < effort.share * miss)) break

    // Near a singular configuration a small motion needs huge joint steps, so raise the damping until they are bounded.
    let turn = now.largestTurn(pull.solve(step, damping))
    while (turn > 4 * LONGEST_TURN * reach) {
      damping *= 4
      turn = now.largestTurn(pull.solve(step, damping))
    }

    let taken = false
    while (!taken && left-- > 0) {
      trial.advance(now, step, reach * Math.min(1, LONGEST_TURN / turn))
      const next = closeLoopsAt(linkage, trial, 8).closed ? missAt(trial, dragPoint, target) : Infinity
      taken = next < miss
      if (taken) {
        now.copy(trial)
        miss = next
        hasMoved = true
        const { rows: rank } = pull.mobility.blocked
        if (rank > 0 && (!pull.isAtChangePoint || turn > NUDGE)) heading = { step: step.save(), rank }
      }
      reach = taken ? Math.min(1, reach * 1.5) : reach / 3
      damping = Math.max(LEAST_DAMPING, taken ? damping / 16 : damping)
    }
  }
  return hasMoved ? new Configuration(now, heading) : start
}
