import { identity, nullSpace } from '../geometry/linear-algebra.ts'
import { fromCoordinates, type Metric, type Twist } from '../geometry/twist.ts'
import { cross, subtract } from '../geometry/vector.ts'
import type { Equation } from './equations.ts'

/** Rows have about unit length. Imported axes that are meant to be parallel differ by less than this. */
export const RANK_TOLERANCE = 1e-5

/** The factor that converts an equation's residual to millimetres, where a radian counts as `length`. */
export const weightOf = ({ angular }: Equation, length: number): number => (angular ? length : 1)

/** An equation's gradient in the coordinates of `metric`. */
export function jacobianRow(equation: Equation, { centre, length }: Metric): number[] {
  const { force, moment } = equation
  const about = subtract(moment, cross(centre, force))
  const weight = weightOf(equation, length) / length
  return [force[0], force[1], force[2], about[0] * weight, about[1] * weight, about[2] * weight]
}

/**
 * The twists that keep every equation true. Stacking the equations of several constraints intersects their
 * freedoms: this is the papers' DOF combination, with no need for a shared frame. Pure slides come first.
 */
export function freedomsUnder(equations: readonly Equation[], metric: Metric): Twist[] {
  if (equations.length === 0) return identity(6).map((coordinates) => fromCoordinates(coordinates, metric))
  const slides = nullSpace(
    equations.map(({ force }) => force),
    3,
    RANK_TOLERANCE,
  ).map((direction) => [...direction, 0, 0, 0])
  const turns = nullSpace([...slides, ...equations.map((equation) => jacobianRow(equation, metric))], 6, RANK_TOLERANCE)
  return [...slides, ...turns].map((coordinates) => fromCoordinates(coordinates, metric))
}
