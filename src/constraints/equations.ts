import type { Twist } from '../geometry/twist.ts'
import {
  across,
  angleBetween,
  cross,
  distance,
  dot,
  negate,
  norm,
  perpendiculars,
  subtract,
  unit,
  type Vec3,
  WORLD_AXES,
  ZERO,
} from '../geometry/vector.ts'

/**
 * One scalar condition on a moving element, with its analytic Jacobian: under a twist of that element relative to
 * the other, the residual changes at the rate `force · slide + moment · turn`.
 */
export interface Equation {
  /** In radians if `angular`, else in millimetres. */
  readonly residual: number
  readonly angular: boolean
  readonly force: Vec3
  readonly moment: Vec3
}

export const rateOf = ({ force, moment }: Equation, twist: Twist): number =>
  dot(force, twist.slide) + dot(moment, twist.turn)

/** A length that grows as `point` moves along `direction`. */
export const linear = (residual: number, point: Vec3, direction: Vec3): Equation => ({
  residual,
  angular: false,
  force: direction,
  moment: cross(point, direction),
})

/** An angle that grows with a turn about `axis`. */
export const angular = (residual: number, axis: Vec3): Equation => ({
  residual,
  angular: true,
  force: ZERO,
  moment: axis,
})

/** The same conditions, with the other element as the moving one. */
export const reversed = (equations: readonly Equation[]): Equation[] =>
  equations.map((equation) => ({ ...equation, force: negate(equation.force), moment: negate(equation.moment) }))

/**
 * `moving` points along `still`. The residual is the turn between them rather than their cross product, which
 * would also vanish with the part flipped over.
 */
export function sameDirection(moving: Vec3, still: Vec3): Equation[] {
  const basis = perpendiculars(still)
  const axis = unit(cross(still, moving), basis[0])
  const angle = angleBetween(still, moving)
  return basis.map((direction) => angular(angle * dot(axis, direction), direction))
}

export function atAngle(moving: Vec3, still: Vec3, radians: number): Equation[] {
  if (radians < 1e-9) return sameDirection(moving, still)
  if (radians > Math.PI - 1e-9) return sameDirection(moving, negate(still))
  return [angular(angleBetween(still, moving) - radians, unit(cross(still, moving), perpendiculars(still)[0]))]
}

export const onPlane = (point: Vec3, origin: Vec3, normal: Vec3, offset = 0): Equation[] => [
  linear(dot(subtract(point, origin), normal) - offset, point, normal),
]

export const onLine = (point: Vec3, origin: Vec3, direction: Vec3): Equation[] =>
  perpendiculars(direction).map((side) => linear(dot(subtract(point, origin), side), point, side))

export const onPoint = (point: Vec3, target: Vec3): Equation[] =>
  WORLD_AXES.map((axis) => linear(dot(subtract(point, target), axis), point, axis))

/** A distance of zero has no gradient, and takes away more freedom than any other. */
const NO_DISTANCE = 1e-9

export function fromLine(point: Vec3, origin: Vec3, direction: Vec3, gap: number): Equation[] {
  if (gap < NO_DISTANCE) return onLine(point, origin, direction)
  const offset = across(subtract(point, origin), direction)
  return [linear(norm(offset) - gap, point, unit(offset, perpendiculars(direction)[0]))]
}

export const fromPoint = (point: Vec3, target: Vec3, gap: number): Equation[] =>
  gap < NO_DISTANCE
    ? onPoint(point, target)
    : [linear(distance(point, target) - gap, point, unit(subtract(point, target)))]

export const worstResidual = (equations: readonly Equation[]): number =>
  equations.reduce((worst, { residual }) => Math.max(worst, Math.abs(residual)), 0)
