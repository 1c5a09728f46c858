import { type Pose, toLocal, toWorld } from './pose.ts'
import { aboutAxis, aiming, multiply, rotate } from './rotation.ts'
import { FULL_TURN } from './scalar.ts'
import {
  add,
  angleAbout,
  cross,
  dot,
  norm,
  scale,
  subtract,
  unit,
  type Vec3,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from './vector.ts'

/** A point or a direction in the XY plane of a frame. */
export type Vec2 = readonly [x: number, y: number]

export const plus = (a: Vec2, b: Vec2, factor = 1): Vec2 => [a[0] + factor * b[0], a[1] + factor * b[1]]
export const minus = (a: Vec2, b: Vec2): Vec2 => plus(a, b, -1)
export const between = (a: Vec2, b: Vec2, share = 0.5): Vec2 => plus(a, minus(b, a), share)
export const apart = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1])
export const along = (a: Vec2, b: Vec2): number => a[0] * b[0] + a[1] * b[1]
/** Positive if `b` points to the left of `a`. */
export const leftOf = (a: Vec2, b: Vec2): number => a[0] * b[1] - a[1] * b[0]
export const headingOf = (from: Vec2, to: Vec2): number => Math.atan2(to[1] - from[1], to[0] - from[0])
export const polar = (centre: Vec2, radius: number, angle: number): Vec2 =>
  plus(centre, [Math.cos(angle), Math.sin(angle)], radius)

/** The anticlockwise turn about `centre` from one point to another, from 0 to a full turn. */
export const sweepOf = (centre: Vec2, from: Vec2, to: Vec2): number =>
  (headingOf(centre, to) - headingOf(centre, from) + FULL_TURN) % FULL_TURN

/** How far along the line from `a` to `b` a point's foot is, with `b` at 1. */
export const shareAlong = (a: Vec2, b: Vec2, point: Vec2): number =>
  along(minus(point, a), minus(b, a)) / (apart(a, b) ** 2 || 1)

/** Positive to the left of the line from `a` to `b`. */
export const offsetFrom = (a: Vec2, b: Vec2, point: Vec2): number => leftOf(minus(b, a), minus(point, a)) / apart(a, b)

/** The centre of the circle through three points, unless they are in line. */
export function circumcentre(a: Vec2, b: Vec2, c: Vec2): Vec2 | undefined {
  const [u, v] = [minus(b, a), minus(c, a)]
  const area = 2 * leftOf(u, v)
  if (Math.abs(area) <= 1e-4 * apart(a, b) * apart(a, c)) return undefined
  return plus(a, [v[1] * along(u, u) - u[1] * along(v, v), u[0] * along(v, v) - v[0] * along(u, u)], 1 / area)
}

export const lift = (frame: Pose, [x, y]: Vec2, height = 0): Vec3 => toWorld(frame, [x, y, height])

export function flatten(frame: Pose, point: Vec3): Vec2 {
  const [x, y] = toLocal(frame, point)
  return [x, y]
}

export const normalOf = (frame: Pose): Vec3 => rotate(frame.rotation, Z_AXIS)

/**
 * The frame that a new sketch or hole gets on a plane: the part's origin projected on it, and a horizontal X axis. It
 * depends on nothing but the plane, so resizing the face moves nothing that is on it.
 */
export function frameOn(point: Vec3, normal: Vec3): Pose {
  const level = norm(cross(Z_AXIS, normal)) < 1e-6 ? X_AXIS : unit(cross(Z_AXIS, normal))
  const tilt = aiming(Z_AXIS, normal)
  const x = rotate(tilt, X_AXIS)
  const spin = aboutAxis(normal, angleAbout(normal, x, level))
  return { position: scale(normal, dot(point, normal)), rotation: multiply(spin, tilt) }
}

/**
 * The frame on a plane that has moved, given its original frame `seat`: those axes, after the least rotation on to the
 * plane. It does not depend on the edits in between, so reversing an edit by hand brings the frame back.
 */
export function carriedFrame(seat: Pose, middle: Vec3, normal: Vec3): Pose {
  const was = normalOf(seat)
  const position = scale(normal, dot(middle, normal))
  const isParallel = norm(cross(was, normal)) < 1e-12
  if (isParallel && dot(was, normal) > 0) return { position, rotation: seat.rotation }
  // A flipped plane has no one least rotation, so take the half turn that carries the face's middle to its new place.
  const hinge = unit(cross(was, subtract(middle, seat.position)), rotate(seat.rotation, Y_AXIS))
  const isOver = norm(add(was, normal)) < 1e-9
  return { position, rotation: multiply(isOver ? aboutAxis(hinge, Math.PI) : aiming(was, normal), seat.rotation) }
}

/** How far one frame is turned from another about their common Z axis. */
export const spinBetween = (from: Pose, to: Pose): number =>
  angleAbout(normalOf(from), rotate(from.rotation, X_AXIS), rotate(to.rotation, X_AXIS))
