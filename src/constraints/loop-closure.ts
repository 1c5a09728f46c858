import { solveInto } from '../geometry/in-place/elimination.ts'
import { innerOfRows, lengthOfRow, Matrix } from '../geometry/in-place/matrix.ts'
import { TURN } from '../geometry/in-place/twists.ts'
import { Configuration, configure } from './configuration.ts'
import { ConfigurationBuffer } from './configuration-buffer.ts'
import { EXACT, LONGEST_TURN } from './joint.ts'
import type { Linkage } from './linkage.ts'
import { LoopGaps, type Stops } from './loop-gaps.ts'
import { HOLDS } from './system.ts'

const [given, trial, gaps] = [new ConfigurationBuffer(), new ConfigurationBuffer(), new LoopGaps()]
const [jacobian, residuals, step] = [new Matrix(), new Matrix(), new Matrix()]
const stops: Stops = new Map()

/**
 * How much cheaper sliding is than turning. It is less than `SLIDE_EASE`, since loops can be ill-conditioned already.
 */
const LOOP_SLIDE_EASE = 30
const LEAST_DAMPING = 1e-8

function easeSlides(matrix: Matrix, { twists }: ConfigurationBuffer): Matrix {
  const { data, rows, columns } = matrix
  for (let column = 0; column < columns; column++) {
    if (innerOfRows(twists, column, twists, column, TURN) > 0) continue
    for (let row = 0; row < rows; row++) data[row * columns + column]! *= LOOP_SLIDE_EASE
  }
  return matrix
}

/** How near a solve has come to closing the loops. */
export interface Closure {
  readonly closed: boolean
  /** The length of the residuals, in millimetres. */
  readonly gap: number
}

/**
 * Closes the loops of a configuration buffer in place, by damped least squares, with the least motion of the joints.
 */
export function closeLoopsAt(linkage: Linkage, at: ConfigurationBuffer, iterations: number): Closure {
  if (stops.size > 0) stops.clear()
  let { gap, error } = gaps.measure(linkage, at, stops)
  let damping = LEAST_DAMPING
  let hasMoved = true
  for (let i = 0; i < iterations && gap > EXACT && at.twists.rows > 0; i++) {
    if (hasMoved) {
      easeSlides(gaps.jacobian(jacobian, at), at)
      residuals.copy(gaps.residuals)
    }
    easeSlides(solveInto(step, jacobian, residuals, damping), at)
    if (!(lengthOfRow(step, 0) > EXACT / 10)) break
    const stopsBefore = stops.size
    gaps.measure(linkage, trial.advance(at, step, -Math.min(1, LONGEST_TURN / at.largestTurn(step))), stops)
    hasMoved = gaps.gap < gap || stops.size > stopsBefore
    if (hasMoved) {
      at.copy(trial)
      gap = gaps.gap
      error = gaps.error
    }
    damping = hasMoved ? Math.max(LEAST_DAMPING, damping / 10) : Math.max(1e-3, damping * 10)
  }
  return { closed: error <= HOLDS, gap }
}

/** The configuration that comes nearest to closing the loops, whether or not they close. */
export function approachClosure(
  linkage: Linkage,
  start: Configuration,
  iterations: number,
): Closure & { configuration: Configuration } {
  const closure = closeLoopsAt(linkage, configure(given, linkage, start), iterations)
  return { ...closure, configuration: new Configuration(given) }
}

/** The configuration with its loops closed, or nothing on failure. */
export const closedConfiguration = (
  linkage: Linkage,
  start: Configuration,
  iterations: number,
): Configuration | undefined =>
  closeLoopsAt(linkage, configure(given, linkage, start), iterations).closed ? new Configuration(given) : undefined

/** The loop-closure equations, as Jacobian rows over a configuration's coordinates, in millimetres. */
export interface LoopEquations {
  readonly rows: number[][]
  readonly residuals: number[]
  /** The worst residual of a joint or loop, unweighted. */
  readonly error: number
}

export function loopEquations(linkage: Linkage, configuration: Configuration): LoopEquations {
  gaps.measure(linkage, configure(given, linkage, configuration))
  return { rows: gaps.jacobian(jacobian, given).toRows(), residuals: gaps.residuals.toRow(), error: gaps.error }
}

/** The motions of the joints that would open a loop, as an orthonormal basis. */
export const blockedBy = (linkage: Linkage, configuration: Configuration): number[][] =>
  gaps
    .measure(linkage, configure(given, linkage, configuration))
    .blocked(jacobian, given)
    .toRows()
