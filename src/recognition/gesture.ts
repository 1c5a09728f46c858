import type { Pose } from '../geometry/pose.ts'
import type { Quaternion } from '../geometry/rotation.ts'
import { distance, type Vec3 } from '../geometry/vector.ts'
import type { Tolerance } from './settings.ts'

/** The hand's input to recognition, in one frame. */
export interface Gesture {
  /** The part's pose in the hand, with tremor averaged out. */
  readonly pose: Pose
  /** The grasp point, in the part's coordinates. */
  readonly grip: Vec3
  /** The grasp point, in the model's coordinates. */
  readonly point: Vec3
  /** The direction of approach. It is shorter than 1 if the hand has hardly travelled. */
  readonly wayIn: Vec3
  /** Whether the hand is still on its way. */
  readonly isTravelling: boolean
  /** The base tolerance: how accurately a hand is assumed to aim. */
  readonly precision: Tolerance
  /** The dynamic tolerance, within which the papers' rules are met. */
  readonly tolerance: Tolerance
  /** How far away, at the grasp point, a placement may be and still compete with one that is within the tolerance. */
  readonly reach: Tolerance
}

const angleOfTurn = (p: Quaternion, q: Quaternion) =>
  2 * Math.acos(Math.min(1, Math.abs(p[0] * q[0] + p[1] * q[1] + p[2] * q[2] + p[3] * q[3])))

/** How far a hand has moved from one gesture to another, in base tolerances. */
export const strayed = (from: Pick<Gesture, 'pose' | 'point'>, { pose, point, precision }: Gesture): number =>
  Math.max(
    distance(from.point, point) / precision.linear,
    angleOfTurn(from.pose.rotation, pose.rotation) / precision.angular,
  )
