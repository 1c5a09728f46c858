import type { Vec3 } from '../vector.ts'

/**
 * A mutable vector, for the solver's inner loops. It is a typed array because the JavaScript engine may box the numbers
 * of a plain one, and then every write allocates.
 */
export type Vector = Float64Array & Record<0 | 1 | 2, number>

export const newVector = (): Vector => new Float64Array(3) as Vector

export const toVec3 = (a: Vector): Vec3 => [a[0], a[1], a[2]]

export function setVector(out: Vector, x: number, y: number, z: number): Vector {
  out[0] = x
  out[1] = y
  out[2] = z
  return out
}

export const readVector = (out: Vector, data: Float64Array, at: number): Vector =>
  setVector(out, data[at]!, data[at + 1]!, data[at + 2]!)

export function writeVector(data: Float64Array, at: number, a: Vector, factor: number): void {
  data[at] = a[0] * factor
  data[at + 1] = a[1] * factor
  data[at + 2] = a[2] * factor
}

export const dotOf = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

export const addInto = (out: Vector, a: Vector, b: Vector, factor: number): Vector =>
  setVector(out, a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor)

export const crossInto = (out: Vector, a: Vector, b: Vector): Vector =>
  setVector(out, a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])

/** Makes `a` a unit vector, or `fallback` where it is too short to have a direction. Returns the length that it had. */
export function normalise(a: Vector, fallback: Vector): number {
  const length = Math.sqrt(dotOf(a, a))
  if (length > 1e-12) writeVector(a, 0, a, 1 / length)
  else writeVector(a, 0, fallback, 1)
  return length
}

/** Two unit vectors that make a right-handed frame with the unit vector `axis`. */
export function perpendicularsInto(first: Vector, second: Vector, axis: Vector): void {
  const seed = Math.abs(axis[0]) < 0.9 ? 0 : 1
  normalise(addInto(first, setVector(first, 1 - seed, seed, 0), axis, -axis[seed]), axis)
  crossInto(second, axis, first)
}
