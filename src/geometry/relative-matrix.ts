import type { Pose } from './pose.ts'
import type { Vec3 } from './vector.ts'

/** Writes `pose` as seen from `frame`, allocating nothing: the three rows of its rotation, and then its position. */
export function writeRelative(frame: Pose, pose: Pose, m: Float64Array): void {
  const p = frame.rotation
  const q = pose.rotation
  const x = p[3] * q[0] - p[0] * q[3] - p[1] * q[2] + p[2] * q[1]
  const y = p[3] * q[1] + p[0] * q[2] - p[1] * q[3] - p[2] * q[0]
  const z = p[3] * q[2] - p[0] * q[1] + p[1] * q[0] - p[2] * q[3]
  const w = p[3] * q[3] + p[0] * q[0] + p[1] * q[1] + p[2] * q[2]
  m[0] = 1 - 2 * (y * y + z * z)
  m[1] = 2 * (x * y - w * z)
  m[2] = 2 * (x * z + w * y)
  m[3] = 2 * (x * y + w * z)
  m[4] = 1 - 2 * (x * x + z * z)
  m[5] = 2 * (y * z - w * x)
  m[6] = 2 * (x * z - w * y)
  m[7] = 2 * (y * z + w * x)
  m[8] = 1 - 2 * (x * x + y * y)

  const dx = pose.position[0] - frame.position[0]
  const dy = pose.position[1] - frame.position[1]
  const dz = pose.position[2] - frame.position[2]
  const tx = 2 * (p[2] * dy - p[1] * dz)
  const ty = 2 * (p[0] * dz - p[2] * dx)
  const tz = 2 * (p[1] * dx - p[0] * dy)
  m[9] = dx + p[3] * tx + p[2] * ty - p[1] * tz
  m[10] = dy + p[3] * ty + p[0] * tz - p[2] * tx
  m[11] = dz + p[3] * tz + p[1] * tx - p[0] * ty
}

type Scratch = [number, number, number]

/** A vector to write into. It starts as NaN and not 0, so that V8 stores it as unboxed doubles from the start. */
export const scratchVector = (): Scratch => [Number.NaN, Number.NaN, Number.NaN]

export function writeTurned(m: Float64Array, direction: Vec3, target: Scratch): void {
  for (let i = 0; i < 3; i++)
    target[i] = m[3 * i]! * direction[0] + m[3 * i + 1]! * direction[1] + m[3 * i + 2]! * direction[2]
}

export function writeMoved(m: Float64Array, point: Vec3, target: Scratch): void {
  writeTurned(m, point, target)
  for (let i = 0; i < 3; i++) target[i]! += m[9 + i]!
}
