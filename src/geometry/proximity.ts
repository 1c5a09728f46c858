import type { Triangle } from './body.ts'
import { areaVector } from './body.ts'
import { leastBy } from './collections.ts'
import { clamp } from './scalar.ts'
import { across, add, addScaled, cross, distance, dot, lerp, norm, subtract, unit, type Vec3 } from './vector.ts'

/** A half-line with a unit direction. */
export interface Ray {
  readonly origin: Vec3
  readonly direction: Vec3
}

export const pointOn = ({ origin, direction }: Ray, length: number): Vec3 => addScaled(origin, direction, length)

export function nearestOnSegment(point: Vec3, [from, to]: readonly [Vec3, Vec3]): Vec3 {
  const along = subtract(to, from)
  const share = dot(subtract(point, from), along) / (dot(along, along) || 1)
  return lerp(from, to, clamp(share, [0, 1]))
}

export const distanceToSegment = (point: Vec3, segment: readonly [Vec3, Vec3]): number =>
  distance(point, nearestOnSegment(point, segment))

export function nearestOnTriangle(point: Vec3, [a, b, c]: Triangle): Vec3 {
  const normal = areaVector([a, b, c])
  const sides = [
    [a, b],
    [b, c],
    [c, a],
  ] as const
  const above =
    norm(normal) > 0 && sides.every(([from, to]) => dot(cross(subtract(to, from), subtract(point, from)), normal) >= 0)
  return above
    ? add(a, across(subtract(point, a), unit(normal)))
    : (leastBy(
        sides.map((side) => nearestOnSegment(point, side)),
        (spot) => distance(spot, point),
      ) ?? a)
}

export const distanceToTriangle = (point: Vec3, triangle: Triangle): number =>
  distance(point, nearestOnTriangle(point, triangle))

/** Below this sine, a ray is too near parallel to a plane or a line for their intersection to be stable. */
const GRAZING = 0.08

/** How far along a ray it meets a plane, unless it only grazes it. The answer may be negative. */
export function lengthToPlane(ray: Ray, origin: Vec3, normal: Vec3): number | undefined {
  const slope = dot(ray.direction, normal)
  return Math.abs(slope) < GRAZING ? undefined : dot(subtract(origin, ray.origin), normal) / slope
}

/** How far along a ray it comes nearest to a line, unless it runs along it. */
export function lengthToLine(ray: Ray, origin: Vec3, direction: Vec3): number | undefined {
  const sideways = across(ray.direction, direction)
  return norm(sideways) < GRAZING ? undefined : dot(subtract(origin, ray.origin), sideways) / dot(sideways, sideways)
}
