export type Vec3 = readonly [x: number, y: number, z: number]

export const ZERO: Vec3 = [0, 0, 0]
export const X_AXIS: Vec3 = [1, 0, 0]
export const Y_AXIS: Vec3 = [0, 1, 0]
export const Z_AXIS: Vec3 = [0, 0, 1]
export const WORLD_AXES = [X_AXIS, Y_AXIS, Z_AXIS] as const

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor]
export const negate = (a: Vec3): Vec3 => scale(a, -1)
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a))
export const distance = (a: Vec3, b: Vec3): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2)
export const lerp = (a: Vec3, b: Vec3, share: number): Vec3 => addScaled(a, subtract(b, a), share)
export const mean = (points: readonly Vec3[]): Vec3 => scale(points.reduce(add, ZERO), 1 / points.length)

export const addScaled = (a: Vec3, b: Vec3, factor: number): Vec3 => [
  a[0] + b[0] * factor,
  a[1] + b[1] * factor,
  a[2] + b[2] * factor,
]

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
]

/** The unit vector along `a`, or `fallback` where `a` is too short to have a direction. */
export function unit(a: Vec3, fallback: Vec3 = Z_AXIS): Vec3 {
  const length = norm(a)
  return length > 1e-12 ? scale(a, 1 / length) : fallback
}

/** What is left of `a` once its part along the unit vector `axis` is taken away. */
export const across = (a: Vec3, axis: Vec3): Vec3 => addScaled(a, axis, -dot(a, axis))

/** In radians. The arc tangent stays accurate near 0 and π, where the arc cosine does not. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(norm(cross(a, b)), dot(a, b))

/** Two unit vectors that make a right-handed frame with the unit vector `axis`. */
export function perpendiculars(axis: Vec3): readonly [Vec3, Vec3] {
  const first = unit(across(Math.abs(axis[0]) < 0.9 ? X_AXIS : Y_AXIS, axis))
  return [first, cross(axis, first)]
}

/** Of a line's two directions, the one whose largest component is positive. */
export function canonical(direction: Vec3): Vec3 {
  const largest = direction.reduce((best, value) => (Math.abs(value) > Math.abs(best) + 1e-9 ? value : best))
  return largest < 0 ? negate(direction) : direction
}

/** The `index`th triple of a flat list of coordinates. */
export const pointAt = (coordinates: ArrayLike<number>, index: number): Vec3 => [
  coordinates[3 * index]!,
  coordinates[3 * index + 1]!,
  coordinates[3 * index + 2]!,
]

/** The turn about the unit vector `axis` that takes `from` to `to`, in radians from −π to π. Both are square to it. */
export const angleAbout = (axis: Vec3, from: Vec3, to: Vec3): number =>
  Math.atan2(dot(cross(from, to), axis), dot(from, to))

/** Whether two unit vectors lie along one line, either way, to within `radians`. */
export const areParallel = (a: Vec3, b: Vec3, radians = 1e-4): boolean =>
  Math.abs(dot(a, b)) > 0.9 && norm(cross(a, b)) < radians
