import { orthonormalise } from '../geometry/in-place/elimination.ts'
import { Matrix } from '../geometry/in-place/matrix.ts'
import { TWIST_SIZE } from '../geometry/in-place/twists.ts'
import { leastSquares, transpose } from '../geometry/linear-algebra.ts'
import { clamp, FULL_TURN, type Range, sum } from '../geometry/scalar.ts'
import { AT_REST, addTwist, type Metric, type Twist, toCoordinates, twistAt } from '../geometry/twist.ts'
import { type Vec3, WORLD_AXES, ZERO } from '../geometry/vector.ts'
import { RANK_TOLERANCE } from './dof-analysis.ts'
import { rateOf } from './equations.ts'
import { type FrameAxis, frameOf, mapTriple, type Triple } from './motion-frame.ts'
import type { Limit } from './ranges.ts'

/** Ranges are measured from where the part is. A free turn is 0 to 2π, and a forbidden motion has zeros. */
export type MatrixRow = readonly [T: 0 | 1, R: 0 | 1, Tmin: number, Tmax: number, Rmin: number, Rmax: number]

/** The papers' allowable-motion matrix, with the frame in which it holds. */
export interface AllowableMotion {
  readonly origin: Vec3
  /** The world's axes where possible. They are oblique only if a slide is oblique to a turn. */
  readonly axes: Triple<Vec3>
  readonly matrix: Triple<MatrixRow>
  /** How far the origin travels with a radian about each axis: a screw's pitch, or the offset of a skew hinge. */
  readonly drift: Triple<Vec3>
}

const UNLIMITED: Range = [-Infinity, Infinity]
const FORBIDDEN: Range = [0, 0]
const ANY_TURN: Range = [0, FULL_TURN]

const FREE: MatrixRow = [1, 1, ...UNLIMITED, ...ANY_TURN]
const SLIDING: MatrixRow = [1, 0, ...UNLIMITED, ...FORBIDDEN]
const TURNING: MatrixRow = [0, 1, ...FORBIDDEN, ...ANY_TURN]
const LOCKED: MatrixRow = [0, 0, ...FORBIDDEN, ...FORBIDDEN]
const ALL_FREE = [FREE, FREE, FREE] as const
const NO_DRIFT = [ZERO, ZERO, ZERO] as const

export const degreesOfFreedom = ({ matrix }: AllowableMotion): number =>
  sum(matrix.map(([slides, turns]) => slides + turns))

const given = new Matrix()

/** Writes the span of `twists` as a matrix of flags, choosing the frame in which it is one. */
export function allowableMotion(
  twists: readonly Twist[],
  metric: Metric,
  limits: readonly Limit[] = [],
): AllowableMotion {
  given.load(
    twists.map((twist) => toCoordinates(twist, metric)),
    TWIST_SIZE,
  )
  return motionSpannedBy(orthonormalise(given, RANK_TOLERANCE), metric, limits)
}

export const unhindered = (origin: Vec3): AllowableMotion => ({
  origin,
  axes: WORLD_AXES,
  matrix: ALL_FREE,
  drift: NO_DRIFT,
})

/** The same, from an orthonormal `basis` in the coordinates of `metric`. */
export function motionSpannedBy(basis: Matrix, metric: Metric, limits: readonly Limit[]): AllowableMotion {
  if (basis.rows === TWIST_SIZE && limits.length === 0) return unhindered(metric.centre)
  const { origin, axes } = frameOf(basis, metric)
  return {
    origin,
    axes: mapTriple(axes, ({ direction }) => direction),
    matrix: mapTriple(axes, (axis) => rowOf(axis, origin, limits)),
    drift: mapTriple(axes, ({ drift }) => drift),
  }
}

function rowOf({ direction, slides, turns, drift }: FrameAxis, origin: Vec3, limits: readonly Limit[]): MatrixRow {
  if (limits.length === 0) return slides ? (turns ? FREE : SLIDING) : turns ? TURNING : LOCKED
  const slide = slides ? rangeOf({ slide: direction, turn: ZERO }, limits) : FORBIDDEN
  const turn = turns ? rangeOf(twistAt(origin, drift, direction), limits) : FORBIDDEN
  return [slides ? 1 : 0, turns ? 1 : 0, ...slide, ...(Number.isFinite(turn[0]) ? turn : ANY_TURN)]
}

/** The intersection of all the ranges that a freedom runs into. */
function rangeOf(freedom: Twist, limits: readonly Limit[]): Range {
  return limits.reduce<Range>(([least, most], { equation, range }) => {
    const rate = rateOf(equation, freedom)
    if (Math.abs(rate) < RANK_TOLERANCE) return [least, most]
    const ends = range.map((end) => (end - equation.residual) / rate)
    return [Math.max(least, Math.min(0, ...ends)), Math.min(most, Math.max(0, ...ends))]
  }, UNLIMITED)
}

export interface Freedom {
  /** A millimetre of slide, or a radian of turn. */
  readonly twist: Twist
  readonly range: Range
}

/** The motions that the matrix flags. */
export const freedomsOf = ({ origin, axes, matrix, drift }: AllowableMotion): Freedom[] =>
  matrix.flatMap(([slides, turns, slideMin, slideMax, turnMin, turnMax], i) => {
    const slide: Freedom = { twist: { slide: axes[i]!, turn: ZERO }, range: [slideMin, slideMax] }
    const range: Range = turnMax - turnMin < FULL_TURN ? [turnMin, turnMax] : UNLIMITED
    return [...(slides ? [slide] : []), ...(turns ? [{ twist: twistAt(origin, drift[i]!, axes[i]!), range }] : [])]
  })

/** The allowable twist nearest to `wish`, by least squares, and clamped to the ranges. */
export function filterMotion(motion: AllowableMotion, wish: Twist, metric: Metric): Twist {
  const freedoms = freedomsOf(motion)
  if (freedoms.length === 0) return AT_REST
  const amounts = leastSquares(
    transpose(freedoms.map(({ twist }) => toCoordinates(twist, metric))),
    toCoordinates(wish, metric),
  )
  return freedoms.reduce((total, { twist, range }, i) => addTwist(total, twist, clamp(amounts[i]!, range)), AT_REST)
}
