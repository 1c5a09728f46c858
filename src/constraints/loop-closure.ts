import { diagonalOf } from '../geometry/box.ts'
import { leastSquares, magnitude, orthonormalBasis, zeros } from '../geometry/linear-algebra.ts'
import { clamp } from '../geometry/scalar.ts'
import { norm } from '../geometry/vector.ts'
import { RANK_TOLERANCE, weightOf } from './dof-analysis.ts'
import { type Equation, rateOf } from './equations.ts'
import type { Linkage, Loop } from './linkage.ts'
import { limitsOf } from './ranges.ts'
import { advance, EXACT, LONGEST_TURN, largestTurn, type Stance } from './stance.ts'
import { equationsOf, HOLDS, posesIn } from './system.ts'

/** The equations that the joints alone do not keep, as rows over a stance's coordinates, in millimetres. */
export interface LoopEquations {
  readonly rows: number[][]
  readonly residuals: number[]
  /** The worst residual of a joint, loop or range, unweighted. */
  readonly error: number
}

/** `stops` collects the ranges that have been overrun; each is then held at its end, so that it does not chatter. */
export function loopEquations(
  { system, closures, limited }: Linkage,
  stance: Stance,
  stops?: Map<string, number>,
): LoopEquations {
  const poseOf = posesIn(system, stance.poses)
  const rows: number[][] = []
  const residuals: number[] = []
  let { error } = stance
  const { coordinates } = stance
  const include = ({ constraint, signs }: Loop, equations: readonly Equation[]) => {
    const length = diagonalOf(system.parts.get(constraint.a.instance)!.body.bounds) / 2
    const ways = coordinates.map(({ link }) => signs.get(link) ?? 0)
    for (const equation of equations) {
      const weight = weightOf(equation, length)
      const row = zeros(ways.length)
      for (let i = 0; i < row.length; i++) row[i] = ways[i]! * weight * rateOf(equation, coordinates[i]!.twist)
      rows.push(row)
      residuals.push(weight * equation.residual)
      error = Math.max(error, Math.abs(equation.residual))
    }
  }
  for (const loop of closures) include(loop, equationsOf(loop.constraint, poseOf))
  for (const loop of stops ? limited : []) {
    for (const { equation, range } of limitsOf(loop.constraint, poseOf)) {
      const key = `${equation.angular} ${loop.constraint.id}`
      const within = clamp(equation.residual, range)
      if (Math.abs(within - equation.residual) > EXACT) stops!.set(key, within)
      if (stops!.has(key)) include(loop, [{ ...equation, residual: equation.residual - stops!.get(key)! }])
    }
  }
  return { rows, residuals, error }
}

/** Sliding is preferred to turning, though by less than elsewhere: loops can be badly conditioned as it is. */
const LOOP_SLIDE_EASE = 30
const LEAST_DAMPING = 1e-8

/** How near a solve has come to closing the loops. */
export interface Approach {
  readonly stance: Stance
  readonly closed: boolean
  /** The length of the residuals, in millimetres. */
  readonly gap: number
}

/** Draws the loops together by damped least squares, with the least motion of the joints. */
export function approachClosure(linkage: Linkage, start: Stance, iterations: number): Approach {
  const stops = new Map<string, number>()
  let stance = start
  let now = loopEquations(linkage, stance, stops)
  let damping = LEAST_DAMPING
  for (let i = 0; i < iterations && magnitude(now.residuals) > EXACT && stance.coordinates.length > 0; i++) {
    const ease = stance.coordinates.map(({ twist }) => (norm(twist.turn) === 0 ? LOOP_SLIDE_EASE : 1))
    const eased = (row: readonly number[]) => {
      const scaled = row.slice()
      for (let k = 0; k < scaled.length; k++) scaled[k]! *= ease[k]!
      return scaled
    }
    const step = eased(
      leastSquares(
        now.rows.map(eased),
        now.residuals.map((residual) => -residual),
        damping,
      ),
    )
    if (!(magnitude(step) > EXACT / 10)) break
    const share = Math.min(1, LONGEST_TURN / largestTurn(stance, step))
    const trial = advance(
      linkage,
      stance,
      step.map((amount) => amount * share),
    )
    const stopsBefore = stops.size
    const then = loopEquations(linkage, trial, stops)
    if (magnitude(then.residuals) < magnitude(now.residuals) || stops.size > stopsBefore) {
      stance = trial
      now = then
      damping = Math.max(LEAST_DAMPING, damping / 10)
    } else {
      damping = Math.max(1e-3, damping * 10)
    }
  }
  return { stance, closed: now.error <= HOLDS, gap: magnitude(now.residuals) }
}

/** The stance with its loops closed. Nothing is returned on failure. */
export function closeStance(linkage: Linkage, start: Stance, iterations: number): Stance | undefined {
  const { stance, closed } = approachClosure(linkage, start, iterations)
  return closed ? stance : undefined
}

/** The motions of the joints that would open a loop, as an orthonormal basis. */
export const blockedBy = (linkage: Linkage, stance: Stance): number[][] =>
  orthonormalBasis(loopEquations(linkage, stance).rows, RANK_TOLERANCE)
