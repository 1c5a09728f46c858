import type { Pose } from '../pose.ts'
import type { Quaternion } from '../rotation.ts'
import type { Vec3 } from '../vector.ts'
import { addInto, crossInto, dotOf, newVector, setVector, toVec3, type Vector } from './vectors.ts'

/** A mutable pose: a position, so that it is also a `Vector`, followed by a quaternion. */
export type Motion = Vector & Record<3 | 4 | 5 | 6, number>

export const MOTION_SIZE = 7

export const newMotion = (): Motion => Float64Array.of(0, 0, 0, 0, 0, 0, 1) as Motion

/** Sets the rotation alone. */
export function setRotation(out: Motion, rotation: Quaternion): Motion {
  out[3] = rotation[0]
  out[4] = rotation[1]
  out[5] = rotation[2]
  out[6] = rotation[3]
  return out
}

export function setMotion(out: Motion, { position, rotation }: Pose): Motion {
  setVector(out, position[0], position[1], position[2])
  return setRotation(out, rotation)
}

export const toQuaternion = (m: Motion): Quaternion => [m[3], m[4], m[5], m[6]]

export const toPose = (m: Motion): Pose => ({ position: toVec3(m), rotation: toQuaternion(m) })

/** The `index`th of a flat list of motions. */
export function readMotion(out: Motion, motions: Float64Array, index: number): Motion {
  for (let i = 0; i < MOTION_SIZE; i++) out[i] = motions[index * MOTION_SIZE + i]!
  return out
}

function rotateInto(out: Vector, m: Motion, v: Vector): Vector {
  const x = 2 * (m[4] * v[2] - m[5] * v[1])
  const y = 2 * (m[5] * v[0] - m[3] * v[2])
  const z = 2 * (m[3] * v[1] - m[4] * v[0])
  return setVector(
    out,
    v[0] + m[6] * x + m[4] * z - m[5] * y,
    v[1] + m[6] * y + m[5] * x - m[3] * z,
    v[2] + m[6] * z + m[3] * y - m[4] * x,
  )
}

export const carryDirection = (out: Vector, m: Motion, direction: Vec3): Vector =>
  rotateInto(out, m, setVector(out, direction[0], direction[1], direction[2]))

export const carryPoint = (out: Vector, m: Motion, point: Vec3): Vector =>
  addInto(out, carryDirection(out, m, point), m, 1)

const [spare, once, twice] = [newVector(), newVector(), newVector()]

/** `b`, then `a`. `out` may be either. */
export function composeInto(out: Motion, a: Motion, b: Motion): Motion {
  addInto(out, rotateInto(spare, a, b), a, 1)
  return multiplyInto(out, a, b)
}

/** The same for the rotations alone. It is normalised, so that rounding does not build up over a long drag. */
export function multiplyInto(out: Motion, a: Motion, b: Motion): Motion {
  const x = a[6] * b[3] + a[3] * b[6] + a[4] * b[5] - a[5] * b[4]
  const y = a[6] * b[4] - a[3] * b[5] + a[4] * b[6] + a[5] * b[3]
  const z = a[6] * b[5] + a[3] * b[4] - a[4] * b[3] + a[5] * b[6]
  const w = a[6] * b[6] - a[3] * b[3] - a[4] * b[4] - a[5] * b[5]
  const factor = 1 / Math.sqrt(x * x + y * y + z * z + w * w)
  out[3] = x * factor
  out[4] = y * factor
  out[5] = z * factor
  out[6] = w * factor
  return out
}

const moved = newMotion()

/** A pose after a motion. With no motion it is the same object, since callers detect movement by identity. */
export function carried(m: Motion, pose: Pose): Pose {
  const isStill = m[0] === 0 && m[1] === 0 && m[2] === 0 && m[3] === 0 && m[4] === 0 && m[5] === 0
  return isStill ? pose : toPose(composeInto(moved, m, setMotion(moved, pose)))
}

export function invertInto(out: Motion, m: Motion): Motion {
  for (let i = 0; i < 6; i++) out[i] = -m[i]!
  out[6] = m[6]
  rotateInto(out, out, out)
  return out
}

const difference = newMotion()

/** The shortest turn from one orientation to another, as axis × angle in the world's frame. */
export function turnInto(out: Vector, from: Motion, to: Motion): Vector {
  const m = difference
  for (let i = 3; i < 7; i++) m[i] = i < 6 ? -from[i]! : from[6]
  multiplyInto(m, to, m)
  const sine = Math.sqrt(m[3] * m[3] + m[4] * m[4] + m[5] * m[5])
  const factor = sine === 0 ? 0 : ((m[6] < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(m[6]))) / sine
  return setVector(out, m[3] * factor, m[4] * factor, m[5] * factor)
}

/** The screw motion that follows a twist for unit time. It is exact for hinges and slides, however large the step. */
export function exponentialInto(out: Motion, slide: Vector, turn: Vector): Motion {
  const angle = Math.sqrt(dotOf(turn, turn))
  const sine = Math.sin(angle / 2)
  const cosine = Math.cos(angle / 2)
  // Below 1e-4 the closed forms cancel to noise, and their limits are exact to rounding.
  const first = angle < 1e-4 ? 1 / 2 : (2 * sine * sine) / (angle * angle)
  const second = angle < 1e-4 ? 1 / 6 : (angle - 2 * sine * cosine) / (angle * angle * angle)
  crossInto(twice, turn, crossInto(once, turn, slide))
  addInto(out, addInto(out, slide, once, first), twice, second)
  for (let i = 0; i < 3; i++) out[3 + i] = turn[i]! * (angle < 1e-12 ? 0.5 : sine / angle)
  out[6] = cosine
  return out
}
