import { leastBy } from './collections.ts'
import { type Geometry, geometry } from './element.ts'
import { leastSquares } from './linear-algebra.ts'
import {
  across,
  add,
  addScaled,
  canonical,
  cross,
  distance,
  dot,
  lerp,
  mean,
  norm,
  perpendiculars,
  subtract,
  unit,
  type Vec3,
  WORLD_AXES,
  Z_AXIS,
  ZERO,
} from './vector.ts'

/** A B-spline within this many millimetres of an analytic form is taken to be that form. */
export const FIT_TOLERANCE = 1e-3

/** A point of a face with its outward unit normal. */
export interface Sample {
  readonly point: Vec3
  readonly normal: Vec3
}

const allWithinTolerance = (points: readonly Vec3[], deviation: (point: Vec3) => number) =>
  points.every((point) => Math.abs(deviation(point)) <= FIT_TOLERANCE)

/** The direction square to all `vectors`, from the pair that spans the widest. */
function commonPerpendicular(vectors: readonly Vec3[]): Vec3 {
  const longest = leastBy(vectors, (vector) => -norm(vector))!
  return unit(
    leastBy(
      vectors.map((vector) => cross(longest, vector)),
      (product) => -norm(product),
    )!,
  )
}

/** The centre of the circle or sphere that fits best within the span of `axes`: |p|² = 2·c·p + k is linear in c and k. */
export function fitCentre(points: readonly Vec3[], axes: readonly Vec3[]): Vec3 {
  const middle = mean(points)
  const local = points.map((point) => axes.map((axis) => dot(subtract(point, middle), axis)))
  const solution = leastSquares(
    local.map((coordinates) => [...coordinates.map((value) => 2 * value), 1]),
    local.map((coordinates) => Math.hypot(...coordinates) ** 2),
    1e-30,
  )
  return axes.reduce((centre, axis, i) => addScaled(centre, axis, solution[i]!), middle)
}

export function fitLine(points: readonly Vec3[]): Geometry | undefined {
  const [start, end] = [points[0]!, points.at(-1)!]
  const direction = canonical(unit(subtract(end, start)))
  const straight = allWithinTolerance(points, (point) => norm(across(subtract(point, start), direction)))
  return straight ? geometry('line', lerp(start, end, 0.5), direction, { length: distance(start, end) }) : undefined
}

export function fitCircle(points: readonly Vec3[]): Geometry | undefined {
  const direction = canonical(commonPerpendicular(points.map((point) => subtract(point, points[0]!))))
  const centre = fitCentre(points, perpendiculars(direction))
  const radius = distance(centre, points[0]!)
  const round = allWithinTolerance(points, (point) =>
    Math.hypot(distance(point, centre) - radius, dot(subtract(point, centre), direction)),
  )
  return round ? geometry('circle', centre, direction, { radius }) : undefined
}

export function fitPlane(samples: readonly Sample[]): Geometry | undefined {
  const points = samples.map(({ point }) => point)
  const normal = unit(samples.reduce((total, sample) => add(total, sample.normal), ZERO))
  const origin = mean(points)
  // A tiny fillet is within the tolerance of a plane too, so the normals have to agree as well.
  const flat =
    samples.every((sample) => dot(sample.normal, normal) > Math.cos(0.01)) &&
    allWithinTolerance(points, (point) => dot(subtract(point, origin), normal))
  return flat ? geometry('plane', origin, normal) : undefined
}

export function fitCylinder(samples: readonly Sample[]): Geometry | undefined {
  const points = samples.map(({ point }) => point)
  const direction = canonical(commonPerpendicular(samples.map(({ normal }) => normal)))
  const cylinder = aroundAxis('cylinder', fitCentre(points, perpendiculars(direction)), direction, samples)
  const offset = (point: Vec3) => norm(across(subtract(point, cylinder.origin), direction))
  return allWithinTolerance(points, (point) => offset(point) - cylinder.radius) ? cylinder : undefined
}

export function fitSphere(samples: readonly Sample[]): Geometry | undefined {
  const points = samples.map(({ point }) => point)
  const centre = fitCentre(points, WORLD_AXES)
  const { point, normal } = samples[samples.length >> 1]!
  const radius = distance(point, centre)
  if (!allWithinTolerance(points, (other) => distance(other, centre) - radius)) return undefined
  return geometry('sphere', centre, Z_AXIS, { radius, hollow: dot(normal, subtract(point, centre)) < 0 })
}

/** A face of revolution about a known axis, with the extent, radius and side that its samples show. */
export function aroundAxis(
  type: Geometry['type'],
  through: Vec3,
  direction: Vec3,
  samples: readonly Sample[],
): Geometry {
  const offsets = samples.map(({ point }) => subtract(point, through))
  const heights = offsets.map((offset) => dot(offset, direction))
  const [low, high] = [Math.min(...heights), Math.max(...heights)]
  const radial = offsets.map((offset) => across(offset, direction))
  return geometry(type, addScaled(through, direction, (low + high) / 2), direction, {
    radius: Math.max(...radial.map(norm)),
    length: high - low,
    hollow: samples.reduce((total, { normal }, i) => total + dot(normal, unit(radial[i]!, ZERO)), 0) < 0,
  })
}

/** Whether two faces or two edges lie on one surface or curve, and so can be one element. */
export function coincide(a: Geometry, b: Geometry): boolean {
  if (a.type !== b.type || a.hollow !== b.hollow || Math.abs(a.radius - b.radius) > FIT_TOLERANCE) return false
  const offset = subtract(b.origin, a.origin)
  const parallel = norm(cross(a.direction, b.direction)) < 1e-5
  switch (a.type) {
    case 'plane':
      return parallel && dot(a.direction, b.direction) > 0 && Math.abs(dot(offset, a.direction)) < 1e-5
    case 'line':
    case 'cylinder':
      return parallel && norm(across(offset, a.direction)) < FIT_TOLERANCE
    case 'cone':
    case 'torus':
    case 'circle':
      return parallel && norm(offset) < FIT_TOLERANCE
    case 'sphere':
      return norm(offset) < FIT_TOLERANCE
    default:
      return false
  }
}

/** One geometry that covers several which `coincide`. */
export function span(parts: readonly Geometry[]): Geometry {
  const first = parts[0]!
  const height = (point: Vec3) => dot(subtract(point, first.origin), first.direction)
  if (first.type === 'plane') {
    const middle = mean(parts.map(({ origin }) => origin))
    return { ...first, origin: addScaled(middle, first.direction, -height(middle)) }
  }
  const low = Math.min(...parts.map(({ origin, length }) => height(origin) - length / 2))
  const high = Math.max(...parts.map(({ origin, length }) => height(origin) + length / 2))
  return { ...first, origin: addScaled(first.origin, first.direction, (low + high) / 2), length: high - low }
}
