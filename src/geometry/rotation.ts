import { multiplyInto, newMotion, setRotation, toQuaternion, turnInto } from './in-place/motions.ts'
import { newVector, toVec3 } from './in-place/vectors.ts'
import { angleBetween, cross, norm, perpendiculars, scale, unit, type Vec3 } from './vector.ts'

export type Quaternion = readonly [x: number, y: number, z: number, w: number]

export const NO_ROTATION: Quaternion = [0, 0, 0, 1]

export const conjugate = (q: Quaternion): Quaternion => [-q[0], -q[1], -q[2], q[3]]

export function normalised(q: Quaternion): Quaternion {
  const factor = 1 / Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3])
  return [q[0] * factor, q[1] * factor, q[2] * factor, q[3] * factor]
}

const [first, second, turned] = [newMotion(), newMotion(), newVector()]

/** `b`, then `a`. Normalised, so that rounding does not build up over a long drag. */
export const multiply = (a: Quaternion, b: Quaternion): Quaternion =>
  toQuaternion(multiplyInto(first, setRotation(first, a), setRotation(second, b)))

export function rotate(q: Quaternion, v: Vec3): Vec3 {
  const x = 2 * (q[1] * v[2] - q[2] * v[1])
  const y = 2 * (q[2] * v[0] - q[0] * v[2])
  const z = 2 * (q[0] * v[1] - q[1] * v[0])
  return [
    v[0] + q[3] * x + q[1] * z - q[2] * y,
    v[1] + q[3] * y + q[2] * x - q[0] * z,
    v[2] + q[3] * z + q[0] * y - q[1] * x,
  ]
}

/** The rotation about `turn` by its length in radians. */
export function fromTurn(turn: Vec3): Quaternion {
  const angle = norm(turn)
  const factor = angle < 1e-12 ? 0.5 : Math.sin(angle / 2) / angle
  return [turn[0] * factor, turn[1] * factor, turn[2] * factor, Math.cos(angle / 2)]
}

export const aboutAxis = (axis: Vec3, radians: number): Quaternion => fromTurn(scale(unit(axis), radians))

/** The shortest turn from one orientation to another, as axis × angle in the world's frame. */
export const turnBetween = (from: Quaternion, to: Quaternion): Vec3 =>
  toVec3(turnInto(turned, setRotation(first, from), setRotation(second, to)))

/** The shortest rotation that takes the unit vector `from` to `to`. */
export const aiming = (from: Vec3, to: Vec3): Quaternion =>
  aboutAxis(unit(cross(from, to), perpendiculars(from)[0]), angleBetween(from, to))
