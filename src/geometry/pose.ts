import { conjugate, fromTurn, multiply, NO_ROTATION, type Quaternion, rotate, turnBetween } from './rotation.ts'
import { add, lerp, negate, scale, subtract, type Vec3, ZERO } from './vector.ts'

/** A rigid placement: turn about the origin, then move to `position` (millimetres). */
export interface Pose {
  readonly position: Vec3
  readonly rotation: Quaternion
}

export const IDENTITY: Pose = { position: ZERO, rotation: NO_ROTATION }

export const translation = (position: Vec3): Pose => ({ position, rotation: NO_ROTATION })
export const toWorld = (pose: Pose, point: Vec3): Vec3 => add(rotate(pose.rotation, point), pose.position)
export const toLocal = (pose: Pose, point: Vec3): Vec3 =>
  rotate(conjugate(pose.rotation), subtract(point, pose.position))

/** `inner`, then `outer`. */
export const compose = (outer: Pose, inner: Pose): Pose => ({
  position: toWorld(outer, inner.position),
  rotation: multiply(outer.rotation, inner.rotation),
})

export function invert(pose: Pose): Pose {
  const rotation = conjugate(pose.rotation)
  return { position: negate(rotate(rotation, pose.position)), rotation }
}

/** `pose` as seen from `frame`. */
export const relativeTo = (frame: Pose, pose: Pose): Pose => compose(invert(frame), pose)

/** The motion that turns about `pivot` and carries the pivot along `by`. */
export const turnAbout = (pivot: Vec3, rotation: Quaternion, by: Vec3 = ZERO): Pose => ({
  position: subtract(add(pivot, by), rotate(rotation, pivot)),
  rotation,
})

export const interpolate = (from: Pose, to: Pose, share: number): Pose => ({
  position: lerp(from.position, to.position, share),
  rotation: multiply(fromTurn(scale(turnBetween(from.rotation, to.rotation), share)), from.rotation),
})

export const isFinitePose = ({ position, rotation }: Pose): boolean =>
  position.every(Number.isFinite) && rotation.every(Number.isFinite) && rotation.some((value) => value !== 0)
