import type { Hierarchy } from './hierarchy.ts'

// Numbers pass between these functions in typed arrays, since V8 boxes any argument that is not a small integer.

/** Triangles that are nearer than this, in millimetres, meet. Rounding must not part faces that lie in one plane. */
export const TOUCHING = 1e-9

/** A triangle is three corners, three edges and a normal. There is room for one at rest, and one in two places. */
const TRIANGLE = 21
export const RESTING = 0
export const MOVING = TRIANGLE
export const MOVED = 2 * TRIANGLE
const triangles = new Float64Array(3 * TRIANGLE)

const [A0, A1, A2, AN] = [9, 12, 15, 18]
const [B0, B1, B2, BN] = [MOVING + A0, MOVING + A1, MOVING + A2, MOVING + AN]
/**
 * The candidate separating axes of two triangles, each the cross product of a pair of vectors. The normals come first.
 */
const FACTORS = Uint8Array.from(
  [
    [A0, A1, B0, B1],
    [A0, A1, A2].flatMap((edge) => [edge, B0, edge, B1, edge, B2]),
    [AN, A0, AN, A1, AN, A2, BN, B0, BN, B1, BN, B2],
  ].flat(),
)
export const AXES = FACTORS.length / 2

/** Puts the triangle that begins at `first` in a slot, placed by `m` (see `writeRelative`). */
export function load(slot: number, { indices, positions }: Hierarchy, first: number, m?: Float64Array): void {
  const t = triangles
  for (let corner = 0; corner < 3; corner++) {
    const from = 3 * indices[first + corner]!
    const to = slot + 3 * corner
    const x = positions[from]!
    const y = positions[from + 1]!
    const z = positions[from + 2]!
    t[to] = m ? m[0]! * x + m[1]! * y + m[2]! * z + m[9]! : x
    t[to + 1] = m ? m[3]! * x + m[4]! * y + m[5]! * z + m[10]! : y
    t[to + 2] = m ? m[6]! * x + m[7]! * y + m[8]! * z + m[11]! : z
  }
  for (let k = slot; k < slot + 3; k++) {
    t[k + 9] = t[k + 3]! - t[k]!
    t[k + 12] = t[k + 6]! - t[k + 3]!
    t[k + 15] = t[k]! - t[k + 6]!
  }
  t[slot + 18] = t[slot + 10]! * t[slot + 14]! - t[slot + 11]! * t[slot + 13]!
  t[slot + 19] = t[slot + 11]! * t[slot + 12]! - t[slot + 9]! * t[slot + 14]!
  t[slot + 20] = t[slot + 9]! * t[slot + 13]! - t[slot + 10]! * t[slot + 12]!
}

/** Writes the unit vector of the `nth` axis between the resting triangle and the one in `slot`, or zeros if it has none. */
export function writeAxis(nth: number, slot: number, axis: Float64Array): void {
  const t = triangles
  const first = FACTORS[2 * nth]!
  const second = FACTORS[2 * nth + 1]!
  const u = first < MOVING ? first : first + slot - MOVING
  const v = second < MOVING ? second : second + slot - MOVING
  const x = t[u + 1]! * t[v + 2]! - t[u + 2]! * t[v + 1]!
  const y = t[u + 2]! * t[v]! - t[u]! * t[v + 2]!
  const z = t[u]! * t[v + 1]! - t[u + 1]! * t[v]!
  const factor = 1 / (Math.sqrt(x * x + y * y + z * z) + 1e-100)
  axis[0] = x * factor
  axis[1] = y * factor
  axis[2] = z * factor
}

/** Writes how far the triangle in `slot` is ahead of the resting one along `axis`, and then how far behind it. */
export function writeGaps(axis: Float64Array, slot: number, gaps: Float64Array, at: number): void {
  const t = triangles
  const x = axis[0]!
  const y = axis[1]!
  const z = axis[2]!
  const a = x * t[0]! + y * t[1]! + z * t[2]!
  const b = x * t[3]! + y * t[4]! + z * t[5]!
  const c = x * t[6]! + y * t[7]! + z * t[8]!
  const d = x * t[slot]! + y * t[slot + 1]! + z * t[slot + 2]!
  const e = x * t[slot + 3]! + y * t[slot + 4]! + z * t[slot + 5]!
  const f = x * t[slot + 6]! + y * t[slot + 7]! + z * t[slot + 8]!
  gaps[at] = Math.min(d, e, f) - Math.max(a, b, c)
  gaps[at + 1] = Math.min(a, b, c) - Math.max(d, e, f)
}

/** The same for two boxes, along the three axes of each: twelve numbers. `m` places the second box in the first's frame. */
export function writeBoxGaps(
  a: Float32Array,
  i: number,
  b: Float32Array,
  j: number,
  m: Float64Array,
  gaps: Float64Array,
  at: number,
): void {
  const ax = (a[i + 3]! - a[i]!) / 2
  const ay = (a[i + 4]! - a[i + 1]!) / 2
  const az = (a[i + 5]! - a[i + 2]!) / 2
  const bx = (b[j + 3]! - b[j]!) / 2
  const by = (b[j + 4]! - b[j + 1]!) / 2
  const bz = (b[j + 5]! - b[j + 2]!) / 2
  const cx = b[j]! + bx
  const cy = b[j + 1]! + by
  const cz = b[j + 2]! + bz
  const x = m[0]! * cx + m[1]! * cy + m[2]! * cz + m[9]! - a[i]! - ax
  const y = m[3]! * cx + m[4]! * cy + m[5]! * cz + m[10]! - a[i + 1]! - ay
  const z = m[6]! * cx + m[7]! * cy + m[8]! * cz + m[11]! - a[i + 2]! - az
  for (let k = 0; k < 3; k++) {
    const inA = k === 0 ? x : k === 1 ? y : z
    const reachInA =
      (k === 0 ? ax : k === 1 ? ay : az) +
      (Math.abs(m[3 * k]!) * bx + Math.abs(m[3 * k + 1]!) * by + Math.abs(m[3 * k + 2]!) * bz)
    const inB = m[k]! * x + m[3 + k]! * y + m[6 + k]! * z
    const reachInB =
      (k === 0 ? bx : k === 1 ? by : bz) + (Math.abs(m[k]!) * ax + Math.abs(m[3 + k]!) * ay + Math.abs(m[6 + k]!) * az)
    gaps[at + 4 * k] = inA - reachInA
    gaps[at + 4 * k + 1] = -inA - reachInA
    gaps[at + 4 * k + 2] = inB - reachInB
    gaps[at + 4 * k + 3] = -inB - reachInB
  }
}
