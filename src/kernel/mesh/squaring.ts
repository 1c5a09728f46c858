import { roundTo } from '../../geometry/scalar.ts'
import { across, cross, dot, norm, scale, unit, type Vec3, WORLD_AXES } from '../../geometry/vector.ts'

/** In radians. A direction is never moved by more, however small its face. */
const MOST_SLACK = 1e-3
const MOST_DIRECTIONS = 200
/** Finer than any drawing, and coarser than single precision over most parts. In millimetres. */
const GRAIN = 1e-4

/** Makes a direction exact, given the size of what has it. */
export type Squarer = (direction: Vec3, size: number) => Vec3

/**
 * Rounding leaves faces that were parallel or square very slightly off, and constraints on them would conflict. Each
 * direction is made exactly parallel or square to those before it, where that moves nothing by more than `tolerance`.
 */
export function squarer(tolerance: number): Squarer {
  const known: Vec3[] = [...WORLD_AXES]
  return (direction, size) => {
    const slack = Math.min(MOST_SLACK, tolerance / size)
    const parallel = known.find((other) => norm(cross(other, direction)) < slack)
    if (parallel) return scale(parallel, Math.sign(dot(parallel, direction)))
    const [first, ...others] = known.filter((other) => Math.abs(dot(other, direction)) < slack)
    const second = others.find((other) => norm(cross(other, first!)) > 0.5)
    const normal = second && unit(cross(first!, second))
    const square = normal
      ? scale(normal, Math.sign(dot(normal, direction)))
      : first
        ? unit(across(direction, first))
        : direction
    if (known.length < MOST_DIRECTIONS) known.push(square)
    return square
  }
}

export const tidyLength = (length: number): number => roundTo(length, GRAIN)

/** Only where its face is square to the part's axes was a point's place a round figure. */
export const tidyPoint = (point: Vec3, direction: Vec3): Vec3 =>
  direction.some((value) => Math.abs(value) === 1)
    ? [tidyLength(point[0]), tidyLength(point[1]), tidyLength(point[2])]
    : point
