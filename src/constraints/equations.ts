import type { Twist } from '../geometry/twist.ts'
import { cross, dot, negate, type Vec3, ZERO } from '../geometry/vector.ts'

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

export const worstResidual = (equations: readonly Equation[]): number =>
  equations.reduce((worst, { residual }) => Math.max(worst, Math.abs(residual)), 0)
