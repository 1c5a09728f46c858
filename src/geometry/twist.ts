import { exponentialInto, newMotion, toPose } from './in-place/motions.ts'
import { newVector, setVector } from './in-place/vectors.ts'
import type { Pose } from './pose.ts'
import { add, addScaled, cross, pointAt, scale, subtract, type Vec3, ZERO } from './vector.ts'

/** A rigid velocity: a point p moves at `slide + turn × p`. */
export interface Twist {
  readonly slide: Vec3
  readonly turn: Vec3
}

/** Makes turns comparable with slides: motion is measured at `centre`, and a radian counts as `length` millimetres. */
export interface Metric {
  readonly centre: Vec3
  readonly length: number
}

export const AT_REST: Twist = { slide: ZERO, turn: ZERO }

export const velocityAt = (twist: Twist, point: Vec3): Vec3 => add(twist.slide, cross(twist.turn, point))

/** The twist that moves `point` at `velocity` while turning about it. */
export const twistAt = (point: Vec3, velocity: Vec3, turn: Vec3): Twist => ({
  slide: subtract(velocity, cross(turn, point)),
  turn,
})

export const addTwist = (a: Twist, b: Twist, factor: number): Twist => ({
  slide: addScaled(a.slide, b.slide, factor),
  turn: addScaled(a.turn, b.turn, factor),
})

/** Six numbers, all in millimetres, whose Euclidean length is the twist's length in `metric`. */
export function toCoordinates(twist: Twist, { centre, length }: Metric): number[] {
  const velocity = velocityAt(twist, centre)
  return [velocity[0], velocity[1], velocity[2], twist.turn[0] * length, twist.turn[1] * length, twist.turn[2] * length]
}

export const fromCoordinates = (coordinates: readonly number[], { centre, length }: Metric): Twist =>
  twistAt(centre, pointAt(coordinates, 0), scale(pointAt(coordinates, 1), 1 / length))

const [sliding, turning, screw] = [newVector(), newVector(), newMotion()]

/** The screw motion that follows `twist` for unit time. */
export const exponential = ({ slide, turn }: Twist): Pose =>
  toPose(exponentialInto(screw, setVector(sliding, ...slide), setVector(turning, ...turn)))
