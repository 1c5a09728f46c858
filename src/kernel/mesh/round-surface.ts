import { fitCentre } from '../../geometry/fit.ts'
import { leastSquares, zeros } from '../../geometry/linear-algebra.ts'
import { sum } from '../../geometry/scalar.ts'
import {
  across,
  addScaled,
  cross,
  dot,
  mean,
  norm,
  perpendiculars,
  subtract,
  unit,
  type Vec3,
  WORLD_AXES,
  Z_AXIS,
} from '../../geometry/vector.ts'

export type RoundType = 'cylinder' | 'cone' | 'sphere'

/** `radius` is that at the origin, and grows by `slope` for each millimetre along the axis. */
export interface RoundSurface {
  readonly type: RoundType
  readonly origin: Vec3
  readonly direction: Vec3
  readonly radius: number
  readonly slope: number
}

const STEPS = 8
/** More points than this add time to a fit, and no accuracy. */
const MOST_POINTS = 200

export const radiusAt = ({ origin, direction, radius, slope }: RoundSurface, point: Vec3): number =>
  radius + slope * dot(subtract(point, origin), direction)

const radialOf = ({ type, origin, direction }: RoundSurface, point: Vec3) =>
  type === 'sphere' ? subtract(point, origin) : across(subtract(point, origin), direction)

/** Positive on the side away from the axis or the centre. */
export const heightOn = (surface: RoundSurface, point: Vec3): number =>
  (norm(radialOf(surface, point)) - radiusAt(surface, point)) / Math.sqrt(1 + surface.slope ** 2)

export const normalOn = (surface: RoundSurface, point: Vec3): Vec3 =>
  unit(addScaled(unit(radialOf(surface, point), surface.direction), surface.direction, -surface.slope))

/** One step of Gauss and Newton's method, for a cylinder or a cone. */
function improved(surface: RoundSurface, points: readonly Vec3[]): RoundSurface {
  const { type, origin, direction, radius, slope } = surface
  const [u, v] = perpendiculars(direction)
  const size = type === 'cone' ? 6 : 5
  const [matrix, side] = [zeros(size).map(() => zeros(size)), zeros(size)]
  for (const point of points) {
    const radial = radialOf(surface, point)
    const [height, reach] = [dot(subtract(point, origin), direction), norm(radial) || 1]
    const [x, y, lever] = [dot(radial, u) / reach, dot(radial, v) / reach, height + slope * reach]
    const row = [x, y, x * lever, y * lever, 1, height]
    for (let i = 0; i < size; i++) {
      side[i]! += row[i]! * (norm(radial) - radius - slope * height)
      for (let j = 0; j < size; j++) matrix[i]![j]! += row[i]! * row[j]!
    }
  }
  const [a = 0, b = 0, c = 0, d = 0, wider = 0, steeper = 0] = solved(matrix, side)
  return {
    type,
    origin: addScaled(addScaled(origin, u, a), v, b),
    direction: unit(addScaled(addScaled(direction, u, c), v, d)),
    radius: radius + wider,
    slope: slope + steeper,
  }
}

/** Normal equations, by elimination. A general solver would square their condition again, and a short arc is ill posed. */
function solved(matrix: number[][], side: number[]): number[] {
  for (const [i, pivot] of matrix.entries()) {
    pivot[i]! += 1e-12
    for (const [j, row] of matrix.entries()) {
      const factor = j === i ? 0 : row[i]! / pivot[i]!
      for (let k = 0; k < row.length; k++) row[k]! -= factor * pivot[k]!
      side[j]! -= factor * side[i]!
    }
  }
  return side.map((value, i) => value / matrix[i]![i]!)
}

/** The surface of the same type that lies nearest to some points, starting from one that is close. */
export function refitted(start: RoundSurface, all: readonly Vec3[]): RoundSurface {
  // Steps of the golden ratio fall in with no period of the mesh.
  const points =
    all.length > MOST_POINTS
      ? zeros(MOST_POINTS).map((_, i) => all[Math.floor(((i * 0.618_034) % 1) * all.length)]!)
      : all
  if (start.type === 'sphere') {
    const origin = fitCentre(points, WORLD_AXES)
    return { ...start, origin, radius: sum(points.map((point) => norm(subtract(point, origin)))) / points.length }
  }
  let surface = start
  for (let step = 0; step < STEPS; step++) {
    const last = surface
    surface = improved(last, points)
    if (!(Math.abs(surface.radius - last.radius) + norm(subtract(surface.origin, last.origin)) > 1e-9)) break
  }
  return surface
}

/** A surface through the corners of a few facets in a row, whose normals give its axis. */
export function firstFit(type: RoundType, normals: readonly Vec3[], points: readonly Vec3[]): RoundSurface {
  const blank = { type, origin: mean(points), direction: Z_AXIS, radius: 0, slope: 0 }
  if (type === 'sphere') return refitted(blank, points)
  const [first, middle, last] = [normals[0]!, normals[2]!, normals.at(-1)!]
  const direction = unit(type === 'cone' ? cross(subtract(middle, first), subtract(last, first)) : cross(first, last))
  const [u, v] = perpendiculars(direction)
  // |p|² = 2·c·p + k + l·h is linear in the centre c. The last term lets the rims of a cone differ.
  const local = points.map((point) => [u, v, direction].map((axis) => dot(subtract(point, blank.origin), axis)))
  const [x = 0, y = 0] = leastSquares(
    local.map(([a = 0, b = 0, height = 0]) => [2 * a, 2 * b, 1, type === 'cone' ? height : 0]),
    local.map(([a = 0, b = 0]) => a * a + b * b),
  )
  return refitted({ ...blank, direction, origin: addScaled(addScaled(blank.origin, u, x), v, y) }, points)
}
