import { leastSquares, magnitude, remainder, transpose } from '../geometry/linear-algebra.ts'
import { type Pose, toWorld } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { AT_REST, fromCoordinates, type Metric, toCoordinates, twistAt } from '../geometry/twist.ts'
import { subtract, type Vec3 } from '../geometry/vector.ts'
import { type AllowableMotion, allowableMotion, filterMotion } from './allowable-motion.ts'
import { stepAside } from './dead-centre.ts'
import { reversed } from './equations.ts'
import { chainOf, type Linkage } from './linkage.ts'
import { blockedBy, closeStance } from './loop-closure.ts'
import { limitsOf } from './ranges.ts'
import { advance, LONGEST_TURN, largestTurn, type Stance } from './stance.ts'
import { metricOf, posesIn } from './system.ts'

/** Where a part is pulled: at `point` in its own coordinates, with a radian of turn worth `length` millimetres. */
export interface Grip {
  readonly part: string
  readonly point: Vec3
  readonly length: number
}

/** How `part` moves with each coordinate once the loops are kept closed (six rows), and the matrix that this gives. */
function mobilityAt(
  linkage: Linkage,
  stance: Stance,
  part: string,
): { rows: number[][]; metric: Metric; motion: AllowableMotion } {
  const poseOf = posesIn(linkage.system, stance.poses)
  const metric = metricOf(linkage.system.parts.get(part)!.body, poseOf(part))
  const chain = new Set(chainOf(linkage.links, part).filter((link) => linkage.active.has(link)))
  const loops = blockedBy(linkage, stance)
  const open = stance.coordinates.map(({ link, twist }) => toCoordinates(chain.has(link) ? twist : AT_REST, metric))
  const rows = transpose(open).map((row) => remainder(row, loops))

  // A range belongs in the matrix where the part has a single joint; in a mechanism, loop closure enforces it.
  const [only] = chain
  const limits = linkage.limited.flatMap(({ constraint, signs }) => {
    if (
      chain.size !== 1 ||
      !signs.has(only!) ||
      [...signs.keys()].some((link) => link !== only && linkage.active.has(link))
    )
      return []
    return limitsOf(constraint, poseOf).map(({ equation, range }) => ({
      range,
      equation: signs.get(only!)! > 0 ? equation : reversed([equation])[0]!,
    }))
  })
  return {
    rows,
    metric,
    motion: allowableMotion(
      transpose(rows).map((column) => fromCoordinates(column, metric)),
      metric,
      limits,
    ),
  }
}

/**
 * The cues ask for it after a frame, and the next frame starts from the same stance. Keyed by stance, every frame's
 * entry would outlive a minor collection, and lengthen it.
 */
const lastMobility = new WeakMap<Linkage, { stance: Stance; part: string; found: ReturnType<typeof mobilityAt> }>()

function mobility(linkage: Linkage, stance: Stance, part: string): ReturnType<typeof mobilityAt> {
  const last = lastMobility.get(linkage)
  if (last?.stance === stance && last.part === part) return last.found
  const found = mobilityAt(linkage, stance, part)
  lastMobility.set(linkage, { stance, part, found })
  return found
}

export const motionIn = (linkage: Linkage, stance: Stance, part: string): AllowableMotion =>
  mobility(linkage, stance, part).motion

/** The held part's own joint is this much easier to move, so a peg slides on a slider without dragging it along. */
const OWN_JOINT_EASE = 1e4
const MOST_STEPS = 24
const LEAST_DAMPING = 1e-7
/** In millimetres: a step that would gain less than this is not worth taking. */
const CLOSE_ENOUGH = 1e-7
/** A part this many millimetres from the hand that does not move is nudged by this many radians, in case it is stuck. */
const STUCK = 1e-3
const NUDGE = 0.05

/**
 * Moves a part as near to `target` as its constraints allow. Each step filters the wish through the
 * allowable-motion matrix, finds the joint motions for what is left, and corrects onto the constraints. A step
 * that fails or does not get nearer is not taken, so the result always holds and stays on its branch.
 */
export function drag(linkage: Linkage, start: Stance, grip: Grip, target: Pose): Stance {
  const wishFrom = ({ poses }: Stance) => {
    const pose = posesIn(linkage.system, poses)(grip.part)
    const metric: Metric = { centre: toWorld(pose, grip.point), length: grip.length }
    const twist = twistAt(
      metric.centre,
      subtract(toWorld(target, grip.point), metric.centre),
      turnBetween(pose.rotation, target.rotation),
    )
    return { twist, metric, miss: magnitude(toCoordinates(twist, metric)) }
  }
  const ease = ({ link }: Stance['coordinates'][number]) =>
    link.id === grip.part && !linkage.closures.some(({ signs }) => signs.has(link)) ? OWN_JOINT_EASE : 1

  let stance = start
  let wish = wishFrom(stance)
  let reach = 1
  let damping = LEAST_DAMPING
  for (let steps = 0; steps < MOST_STEPS && wish.miss > CLOSE_ENOUGH; ) {
    const { rows, metric, motion } = mobility(linkage, stance, grip.part)
    const allowed = toCoordinates(filterMotion(motion, wish.twist, wish.metric), wish.metric)
    // Far from the hand, what is allowed is lost in the rounding of the miss itself.
    if (magnitude(allowed) < CLOSE_ENOUGH * (1 + wish.miss)) break

    const eases = stance.coordinates.map(ease)
    const atGrip = transpose(
      transpose(rows).map((column, i) =>
        toCoordinates(fromCoordinates(column, metric), wish.metric).map((value) => value * eases[i]!),
      ),
    )
    const solve = () => leastSquares(atGrip, allowed, damping).map((amount, i) => amount * eases[i]!)
    let step = solve()
    // Near a singular posture a small wish needs huge joint motions. Damping drops that part and keeps the rest.
    while (largestTurn(stance, step) > 4 * LONGEST_TURN * reach) {
      damping *= 4
      step = solve()
    }

    let taken = false
    while (!taken && steps++ < MOST_STEPS) {
      const share = reach * Math.min(1, LONGEST_TURN / largestTurn(stance, step))
      const trial = closeStance(
        linkage,
        advance(
          linkage,
          stance,
          step.map((amount) => amount * share),
        ),
        8,
      )
      const next = trial && wishFrom(trial)
      taken = next !== undefined && next.miss < wish.miss
      if (taken) {
        stance = trial!
        wish = next!
      }
      reach = taken ? Math.min(1, reach * 1.5) : reach / 3
      damping = Math.max(LEAST_DAMPING, taken ? damping / 16 : damping)
    }
  }
  if (stance !== start || linkage.active.size < 2 || wish.miss < STUCK) return stance
  // At a dead centre no small motion of the joints moves the part at all. A finite one does, and gets it going.
  for (const radians of [NUDGE, -NUDGE]) {
    const nudged = stepAside(linkage, stance, 0, radians)
    if (nudged && wishFrom(nudged).miss < wish.miss - STUCK) return drag(linkage, nudged, grip, target)
  }
  return stance
}
