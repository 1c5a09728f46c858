import { interpolate, type Pose } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { lerp, norm, scale, subtract, type Vec3, ZERO } from '../geometry/vector.ts'

/** In hertz: the cut-off of a still hand, and of the estimate of its speed. */
const REST_CUTOFF = 1.5
const SPEED_CUTOFF = 1
/** The cut-off rises by this for each millimetre a second, and for each radian a second. */
const PER_MILLIMETRE = 0.08
const PER_RADIAN = 4

const blend = (cutoff: number, seconds: number) => 1 / (1 + 1 / (FULL_TURN * cutoff * seconds))

export interface Smoothed {
  readonly pose: Pose
  readonly velocity: Vec3
  readonly spin: Vec3
}

export const atRest = (pose: Pose): Smoothed => ({ pose, velocity: ZERO, spin: ZERO })

/**
 * The one-euro filter (Casiez, Roussel and Vogel): smooth when slow, prompt when fast. It works on whole poses rather
 * than on each coordinate, so that it does not depend on the coordinate system.
 */
export function smooth(last: Smoothed, raw: Pose, ms: number, handScale: number): Smoothed {
  if (!(ms > 0)) return last
  const seconds = ms / 1000
  const recent = blend(SPEED_CUTOFF, seconds)
  const velocity = lerp(
    last.velocity,
    scale(subtract(raw.position, last.pose.position), 1 / (seconds * handScale)),
    recent,
  )
  const spin = lerp(last.spin, scale(turnBetween(last.pose.rotation, raw.rotation), 1 / seconds), recent)
  const cutoff = REST_CUTOFF + PER_MILLIMETRE * norm(velocity) + PER_RADIAN * norm(spin)
  return { pose: interpolate(last.pose, raw, blend(cutoff, seconds)), velocity, spin }
}
