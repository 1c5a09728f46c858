import { leastSquares, transpose } from '../../geometry/linear-algebra.ts'
import { compose, type Pose, toWorld } from '../../geometry/pose.ts'
import { turnBetween } from '../../geometry/rotation.ts'
import { AT_REST, addTwist, exponential, type Twist, toCoordinates, twistAt } from '../../geometry/twist.ts'
import { distance, norm, subtract, type Vec3 } from '../../geometry/vector.ts'
import type { Gesture } from '../gesture.ts'
import type { Tolerance } from '../settings.ts'

/**
 * Where the hand aims to put the part if it intends a placement: at `pose`, or anywhere along `freedoms` from there.
 */
export interface Target {
  readonly pose: Pose
  readonly freedoms: readonly Twist[]
  /** A factor on the hand's usual aiming error. */
  readonly spread: number
}

/** The standard deviation of a hand along and about each axis, as a share of the base tolerance. */
export const deviationsOf = ({ precision }: Gesture): Tolerance => ({
  linear: 0.4 * precision.linear,
  angular: 0.8 * precision.angular,
})

/**
 * The error model is a mixture: this share of hands is this many times more exact.
 * So a part held right at a seat gets it.
 */
const CAREFUL = { share: 0.2, nearer: 6 }

/** The pose nearest to `to` that `freedoms` allow, measured at the part's `point`, with a radian worth `length`. */
export function nearestAllowed(
  { pose, freedoms }: Pick<Target, 'pose' | 'freedoms'>,
  to: Pose,
  point: Vec3,
  length: number,
): Pose {
  if (freedoms.length === 0) return pose
  const metric = { centre: toWorld(pose, point), length }
  const wish = twistAt(
    metric.centre,
    subtract(toWorld(to, point), metric.centre),
    turnBetween(pose.rotation, to.rotation),
  )
  const columns = freedoms.map((twist) => toCoordinates(twist, metric))
  const amounts = leastSquares(transpose(columns), toCoordinates(wish, metric), 1e-9)
  return compose(exponential(freedoms.reduce((total, twist, i) => addTwist(total, twist, amounts[i]!), AT_REST)), pose)
}

/** The hand's error from a target. It is measured at the grasp point, unless another point is given. */
export function errorAt(target: Target, gesture: Gesture, point = gesture.grip): Tolerance {
  const { pose } = gesture
  const { linear, angular } = deviationsOf(gesture)
  const nearest = nearestAllowed(target, pose, point, linear / angular)
  return {
    linear: distance(toWorld(nearest, point), toWorld(pose, point)) / target.spread,
    angular: norm(turnBetween(nearest.rotation, pose.rotation)) / target.spread,
  }
}

export const isWithin = (error: Tolerance, limit: Tolerance): boolean =>
  error.linear <= limit.linear && error.angular <= limit.angular

/** The log-likelihood of a hand error, given that the hand intends the target. */
export function logLikelihood(error: Tolerance, { freedoms }: Target, gesture: Gesture): number {
  const { linear, angular } = deviationsOf(gesture)
  const off = (error.linear / linear) ** 2 / 2
  const ways = Math.max(0, 3 - freedoms.filter(({ turn }) => norm(turn) === 0).length)
  const careful = CAREFUL.share * CAREFUL.nearer ** ways * Math.exp(off - CAREFUL.nearer ** 2 * off)
  return Math.log(1 - CAREFUL.share + careful) - off - (error.angular / angular) ** 2 / 2
}
