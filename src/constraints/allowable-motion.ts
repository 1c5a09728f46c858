import { leastBy } from '../geometry/collections.ts'
import {
  inner,
  leastSquares,
  nullSpace,
  orthonormalBasis,
  type Row,
  remainder,
  transpose,
} from '../geometry/linear-algebra.ts'
import { clamp, FULL_TURN, type Range, sum } from '../geometry/scalar.ts'
import { AT_REST, addTwist, type Metric, type Twist, toCoordinates, twistAt } from '../geometry/twist.ts'
import { add, cross, negate, norm, pointAt, scale, type Vec3, WORLD_AXES, ZERO } from '../geometry/vector.ts'
import { RANK_TOLERANCE } from './dof-analysis.ts'
import { rateOf } from './equations.ts'
import type { Limit } from './ranges.ts'

type Triple<Item> = readonly [Item, Item, Item]

/** Ranges are measured from where the part is. A free turn is 0 to 2π, and a forbidden motion has zeros. */
export type MatrixRow = readonly [T: 0 | 1, R: 0 | 1, Tmin: number, Tmax: number, Rmin: number, Rmax: number]

/** The papers' allowable-motion matrix, with the frame in which it holds. */
export interface AllowableMotion {
  readonly origin: Vec3
  /** The world's axes where they serve. They are oblique only if a slide and a turn are. */
  readonly axes: Triple<Vec3>
  readonly matrix: Triple<MatrixRow>
  /** How far the origin travels with a radian about each axis: a screw's pitch, or the offset of a skew hinge. */
  readonly drift: Triple<Vec3>
}

const UNLIMITED: Range = [-Infinity, Infinity]
const FORBIDDEN: Range = [0, 0]

const FREE: MatrixRow = [1, 1, ...UNLIMITED, 0, FULL_TURN]
const UNHINDERED = { axes: WORLD_AXES, matrix: [FREE, FREE, FREE], drift: [ZERO, ZERO, ZERO] } as const

export const degreesOfFreedom = ({ matrix }: AllowableMotion): number =>
  sum(matrix.map(([slides, turns]) => slides + turns))

const mapTriple = <From, To>(items: Triple<From>, convert: (item: From, index: number) => To): Triple<To> => [
  convert(items[0], 0),
  convert(items[1], 1),
  convert(items[2], 2),
]

/** Writes the span of `twists` as a matrix of flags, choosing the frame in which it is one. */
export function allowableMotion(
  twists: readonly Twist[],
  metric: Metric,
  limits: readonly Limit[] = [],
): AllowableMotion {
  const basis = orthonormalBasis(
    twists.map((twist) => toCoordinates(twist, metric)),
    RANK_TOLERANCE,
  )
  if (basis.length === 6 && limits.length === 0) return { ...UNHINDERED, origin: metric.centre }
  const components = transpose(basis)
  const [velocityRows, turnRows] = [components.slice(0, 3), components.slice(3)]
  const velocityOf = (amounts: Row) =>
    pointAt(
      velocityRows.map((row) => inner(row, amounts)),
      0,
    )
  const slides = orthonormalBasis(nullSpace(turnRows, basis.length, RANK_TOLERANCE).map(velocityOf), RANK_TOLERANCE)
  const turns = orthonormalBasis(
    basis.map((row) => row.slice(3)),
    RANK_TOLERANCE,
  )
  const frame = chooseAxes(slides, turns)

  // A turn about an axis that misses the centre moves the centre. The origin is where that motion vanishes.
  const beyondSlides = (velocity: Vec3) => pointAt(remainder(velocity, slides), 0)
  const carried = mapTriple(frame, ({ axis, turns: allowed }) =>
    allowed ? velocityOf(leastSquares(turnRows, scale(axis, metric.length), 1e-24)) : ZERO,
  )
  const turning = frame.flatMap(({ axis, turns: allowed }, i) => (allowed ? { axis, velocity: carried[i]! } : []))
  const rows = turning.flatMap(({ axis }) => transpose(WORLD_AXES.map((step) => beyondSlides(cross(axis, step)))))
  const offset =
    rows.length > 0
      ? pointAt(
          leastSquares(
            rows,
            turning.flatMap(({ velocity }) => negate(beyondSlides(velocity))),
            1e-10,
          ),
          0,
        )
      : ZERO
  const origin = add(metric.centre, offset)
  const drift = mapTriple(frame, ({ axis, turns: allowed }, i) => {
    const left = allowed ? beyondSlides(add(carried[i]!, cross(axis, offset))) : ZERO
    return norm(left) > RANK_TOLERANCE * metric.length ? left : ZERO
  })

  const matrix = mapTriple(frame, ({ axis, slides: canSlide, turns: canTurn }, i): MatrixRow => {
    const slide = canSlide ? rangeOf({ slide: axis, turn: ZERO }, limits) : FORBIDDEN
    const turn = canTurn ? rangeOf(twistAt(origin, drift[i]!, axis), limits) : FORBIDDEN
    return [
      canSlide ? 1 : 0,
      canTurn ? 1 : 0,
      ...slide,
      ...(Number.isFinite(turn[0]) ? turn : ([0, FULL_TURN] as const)),
    ]
  })
  return { origin, axes: mapTriple(frame, ({ axis }) => axis), matrix, drift }
}

const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
] as const

/** Three axes of which some span the slides and some the turns. Two subspaces of space always have such a basis. */
function chooseAxes(slides: readonly Row[], turns: readonly Row[]) {
  const squareTo = (...spaces: (readonly Row[])[]) => nullSpace(spaces.flat(), 3, RANK_TOLERANCE)
  const [noSlides, noTurns] = [squareTo(slides), squareTo(turns)]
  const shared = squareTo(noSlides, noTurns)
  const label = (rows: readonly Row[], canSlide: boolean, canTurn: boolean) =>
    rows.map((row) => ({ axis: pointAt(row, 0), slides: canSlide, turns: canTurn }))
  const axes = [
    ...label(shared, true, true),
    ...label(squareTo(noSlides, shared), true, false),
    ...label(squareTo(noTurns, shared), false, true),
  ]
  axes.push(
    ...label(
      nullSpace(
        axes.map(({ axis }) => axis),
        3,
        1e-12,
      ),
      false,
      false,
    ),
  )
  const order = leastBy(ORDERS, (rows) => -sum(rows.map((from, to) => Math.abs(axes[from]!.axis[to]!))))!
  return mapTriple(order, (from, to) => {
    const chosen = axes[from]!
    return { ...chosen, axis: add(chosen.axis[to]! < 0 ? negate(chosen.axis) : chosen.axis, ZERO) }
  })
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

/** The allowable motion nearest to `wish`: what the matrix lets through of a hand's motion. */
export function filterMotion(motion: AllowableMotion, wish: Twist, metric: Metric): Twist {
  const freedoms = freedomsOf(motion)
  if (freedoms.length === 0) return AT_REST
  const amounts = leastSquares(
    transpose(freedoms.map(({ twist }) => toCoordinates(twist, metric))),
    toCoordinates(wish, metric),
  )
  return freedoms.reduce((total, { twist, range }, i) => addTwist(total, twist, clamp(amounts[i]!, range)), AT_REST)
}
