import type { Pose } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import type { Vec3 } from '../geometry/vector.ts'

/** Which of several placements is proposed or confirmed, counting from 1. */
export interface Choice {
  readonly number: number
  readonly of: number
  /** Whether another is so nearly as likely that no hand could choose between them. */
  readonly close: boolean
}

/** Anything that a hand can grasp: a part, a face, a feature's handle, a point of a sketch. */
export interface Manipulator {
  /** One frame: the hand is at `hand`, `ms` after the last. While `suspended`, nothing is recognised. */
  move(hand: Pose, ms: number, suspended?: boolean): void
  /** Confirms the proposal at once. */
  confirm?(): void
  /** Goes on to the next placement on offer, or refuses if there is no `choice`. */
  next?(): void
  readonly choice?: Choice
  /** A number that is being set by hand, and can be typed or stepped instead. */
  readonly liveValue?: { set(value: number): void; step(steps: number): void }
  /** From 0 to 1: how hard it pulls back, for the hand to feel. */
  readonly tension?: number
  /** For what moves along a line or in a plane: the place on it under a ray. */
  underRay?(ray: Ray): Vec3 | undefined
}
