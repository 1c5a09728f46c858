/** The judge has its own arithmetic, in two or three dimensions, so that no slip is common to it and the product. */

export const add = (a, b, times = 1) => a.map((value, k) => value + times * b[k])
export const minus = (a, b) => add(a, b, -1)
export const scale = (a, times) => a.map((value) => value * times)
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + (a.length > 2 ? a[2] * b[2] : 0)
export const norm = (a) => Math.sqrt(dot(a, a))
export const unit = (a) => scale(a, 1 / (norm(a) || 1))
export const distance = (a, b) => norm(minus(a, b))
export const mean = (...points) =>
  scale(
    points.reduce((sum, point) => add(sum, point)),
    1 / points.length,
  )
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
export const areParallel = (a, b) => norm(cross(a, b)) < 1e-6
export const isZero = (value) => Math.abs(value) < 1e-6
export const range = (count) => Array.from({ length: count }, (_, index) => index)

export const radians = (degrees) => (degrees * Math.PI) / 180

/** By Rodrigues' formula. */
export const turned = (way, axis, angle) =>
  add(add(scale(way, Math.cos(angle)), cross(axis, way), Math.sin(angle)), axis, dot(axis, way) * (1 - Math.cos(angle)))

export const AXES = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] }

/** A right-handed frame with `w` as given, and `u` level, as a sketch has it. */
export function frameAt(origin, w) {
  const u = areParallel(w, AXES.Z) ? AXES.X : unit(cross(AXES.Z, w))
  return { origin, u, v: cross(w, u), w }
}

export const lift = ({ origin, u, v, w }, [x, y], z = 0) =>
  origin.map((value, k) => value + x * u[k] + y * v[k] + z * w[k])
export const flatten = ({ origin, u, v }, point) => [dot(point, u) - dot(origin, u), dot(point, v) - dot(origin, v)]

export function boxOf(points) {
  const [min, max] = [Infinity, -Infinity].map((far) => [far, far, far])
  for (const point of points)
    for (let k = 0; k < 3; k++) [min[k], max[k]] = [Math.min(min[k], point[k]), Math.max(max[k], point[k])]
  return { min, max }
}

export const cornersOf = ({ min, max }) => range(8).map((i) => range(3).map((k) => ((i >> k) & 1 ? max : min)[k]))
export const grown = ({ min, max }, by) => ({ min: min.map((low) => low - by), max: max.map((high) => high + by) })
export const holds = ({ min, max }, p) =>
  p[0] >= min[0] && p[0] <= max[0] && p[1] >= min[1] && p[1] <= max[1] && p[2] >= min[2] && p[2] <= max[2]

/** What two boxes have in common, if anything. */
export function overlap(a, b) {
  for (let k = 0; k < 3; k++) if (a.min[k] > b.max[k] || b.min[k] > a.max[k]) return undefined
  return { min: a.min.map((low, k) => Math.max(low, b.min[k])), max: a.max.map((high, k) => Math.min(high, b.max[k])) }
}

export function memoised(work) {
  const known = new WeakMap()
  return (key) => (known.has(key) ? known : known.set(key, work(key))).get(key)
}
