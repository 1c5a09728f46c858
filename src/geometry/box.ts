import { IDENTITY, type Pose } from './pose.ts'
import { writeRelative } from './relative-matrix.ts'
import { distance, lerp, subtract, type Vec3 } from './vector.ts'

/** An axis-aligned box. */
export interface Box {
  readonly min: Vec3
  readonly max: Vec3
}

const EMPTY_BOX: Box = { min: [Infinity, Infinity, Infinity], max: [-Infinity, -Infinity, -Infinity] }

export const unite = (a: Box, b: Box): Box => ({
  min: [Math.min(a.min[0], b.min[0]), Math.min(a.min[1], b.min[1]), Math.min(a.min[2], b.min[2])],
  max: [Math.max(a.max[0], b.max[0]), Math.max(a.max[1], b.max[1]), Math.max(a.max[2], b.max[2])],
})

export const uniteAll = (boxes: readonly Box[]): Box => boxes.reduce(unite, EMPTY_BOX)
export const boxAround = (points: readonly Vec3[]): Box => uniteAll(points.map((point) => ({ min: point, max: point })))
export const centreOf = (box: Box): Vec3 => lerp(box.min, box.max, 0.5)
export const extentOf = (box: Box): Vec3 => subtract(box.max, box.min)
export const diagonalOf = (box: Box): number => distance(box.min, box.max)

const matrix = new Float64Array(12)
const placed = new Float64Array(6)

/** `placeBox` without allocating: writes the least corner and then the greatest. */
export function writePlacedBox({ min, max }: Box, pose: Pose, corners: Float64Array, at: number): void {
  writeRelative(IDENTITY, pose, matrix)
  for (let i = 0; i < 3; i++) {
    let low = matrix[9 + i]!
    let high = low
    for (let k = 0; k < 3; k++) {
      const factor = matrix[3 * i + k]!
      const least = factor * min[k]!
      const most = factor * max[k]!
      low += factor > 0 ? least : most
      high += factor > 0 ? most : least
    }
    corners[at + i] = low
    corners[at + 3 + i] = high
  }
}

/** The box around `box` once it is placed at `pose`. */
export function placeBox(box: Box, pose: Pose): Box {
  writePlacedBox(box, pose, placed, 0)
  return { min: [placed[0]!, placed[1]!, placed[2]!], max: [placed[3]!, placed[4]!, placed[5]!] }
}

/** The shortest distance between two boxes; zero if they touch. */
export function gapBetween(a: Box, b: Box): number {
  const x = Math.max(0, a.min[0] - b.max[0], b.min[0] - a.max[0])
  const y = Math.max(0, a.min[1] - b.max[1], b.min[1] - a.max[1])
  const z = Math.max(0, a.min[2] - b.max[2], b.min[2] - a.max[2])
  return Math.sqrt(x * x + y * y + z * z)
}

/**
 * Whether two boxes are within `reach` of each other. It allocates nothing, where a returned distance would be boxed.
 */
export function areWithin(a: Box, b: Box, reach: number): boolean {
  let squared = 0
  for (let k = 0; k < 3; k++) {
    const gap = Math.max(0, a.min[k]! - b.max[k]!, b.min[k]! - a.max[k]!)
    squared += gap * gap
  }
  return Math.sqrt(squared) <= reach
}

export const gapToPoint = (box: Box, point: Vec3): number => gapBetween(box, { min: point, max: point })

export function rayMeetsBox({ min, max }: Box, origin: Vec3, direction: Vec3): boolean {
  let enter = 0
  let leave = Infinity
  for (let axis = 0; axis < 3; axis++) {
    const a = (min[axis]! - origin[axis]!) / direction[axis]!
    const b = (max[axis]! - origin[axis]!) / direction[axis]!
    // A ray in the plane of a side gives NaN, which fails both comparisons and so counts as inside.
    if (Math.min(a, b) > enter) enter = Math.min(a, b)
    if (Math.max(a, b) < leave) leave = Math.max(a, b)
  }
  return enter <= leave
}

export const padBox = ({ min, max }: Box, by: number): Box => ({
  min: [min[0] - by, min[1] - by, min[2] - by],
  max: [max[0] + by, max[1] + by, max[2] + by],
})
