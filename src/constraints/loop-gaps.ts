import { orthonormalise } from '../geometry/in-place/elimination.ts'
import { lengthOfRow, Matrix } from '../geometry/in-place/matrix.ts'
import { newMotion } from '../geometry/in-place/motions.ts'
import { TWIST_SIZE } from '../geometry/in-place/twists.ts'
import { clamp } from '../geometry/scalar.ts'
import type { ConfigurationBuffer } from './configuration-buffer.ts'
import { couplingEquations } from './coupling.ts'
import { RANK_TOLERANCE } from './dof-analysis.ts'
import { addConditions, addEquation, EQUATION_SIZE, IS_ANGULAR, RESIDUAL } from './equation-rows.ts'
import { EXACT } from './joint.ts'
import type { Linkage, Loop } from './linkage.ts'
import { limitsOf } from './ranges.ts'
import { lengthOf } from './system.ts'

/** The ranges that have been overrun. Each is then held at its end, so that it does not chatter. */
export type Stops = Map<string, number>

const [poseOfA, poseOfB] = [newMotion(), newMotion()]

/**
 * The residuals and Jacobian of the loop-closure and range equations, in millimetres. Each `measure` overwrites them.
 */
export class LoopGaps {
  readonly residuals = new Matrix()
  /** The worst residual of a joint, loop or range, unweighted. */
  error = 0
  private readonly equations = new Matrix()
  /** For each equation. */
  private readonly loops: Loop[] = []

  /** The length of the residuals. */
  get gap(): number {
    return lengthOfRow(this.residuals, 0)
  }

  measure(linkage: Linkage, at: ConfigurationBuffer, stops?: Stops): this {
    const { equations } = this
    equations.reset(0, EQUATION_SIZE)
    this.error = at.error
    for (let i = 0; i < linkage.closures.length; i++) {
      const loop = linkage.closures[i]!
      const { constraint } = loop
      const first = equations.rows
      at.place(poseOfA, constraint.a.instance)
      addConditions(equations, loop.conditions, poseOfA, at.place(poseOfB, constraint.b.instance))
      if (constraint.coupling) for (const each of couplingEquations(constraint, at.poseOf)) addEquation(equations, each)
      this.weigh(linkage, loop, first)
    }
    if (stops) for (const loop of linkage.limited) this.addStops(linkage, loop, at, stops)
    const { data } = this.residuals.reset(1, equations.rows)
    for (let i = 0; i < equations.rows; i++) data[i] = equations.data[i * EQUATION_SIZE + RESIDUAL]!
    return this
  }

  /** Sets `out` to the Jacobian of the residuals by the coordinates. `at` must be the buffer that was last measured. */
  jacobian(out: Matrix, at: ConfigurationBuffer): Matrix {
    const { clusters } = at.skeleton
    const { data: twists, rows: columns } = at.twists
    const { data: equations, rows } = this.equations
    const { data } = out.reset(rows, columns)
    for (let cluster = 0; cluster < clusters.length; cluster++) {
      const end = at.startOf(cluster + 1)
      let sign = 0
      for (let row = 0; row < rows; row++) {
        const loop = this.loops[row]!
        if (row === 0 || loop !== this.loops[row - 1]) sign = loop.signs.get(clusters[cluster]!.link) ?? 0
        if (sign === 0) continue
        for (let column = at.startOf(cluster); column < end; column++) {
          let rate = 0
          for (let k = 0; k < TWIST_SIZE; k++)
            rate += equations[row * EQUATION_SIZE + k]! * twists[column * TWIST_SIZE + k]!
          data[row * columns + column] = sign * rate
        }
      }
    }
    return out
  }

  /** Sets `out` to an orthonormal basis of the motions of the joints that would open a loop. */
  blocked(out: Matrix, at: ConfigurationBuffer): Matrix {
    return orthonormalise(this.jacobian(out, at), RANK_TOLERANCE)
  }

  private addStops(linkage: Linkage, loop: Loop, at: ConfigurationBuffer, stops: Stops): void {
    const first = this.equations.rows
    for (const { equation, range } of limitsOf(loop.constraint, at.poseOf)) {
      const key = `${equation.angular} ${loop.constraint.id}`
      const within = clamp(equation.residual, range)
      if (Math.abs(within - equation.residual) > EXACT) stops.set(key, within)
      if (stops.has(key)) addEquation(this.equations, { ...equation, residual: equation.residual - stops.get(key)! })
    }
    this.weigh(linkage, loop, first)
  }

  /** Assigns the equations from `first` on to a loop, and scales the angular ones to millimetres. */
  private weigh({ system }: Linkage, loop: Loop, first: number): void {
    const { data, rows } = this.equations
    const length = lengthOf(system.instances.get(loop.constraint.a.instance)!.body)
    for (let row = first; row < rows; row++) {
      const at = row * EQUATION_SIZE
      this.loops[row] = loop
      this.error = Math.max(this.error, Math.abs(data[at + RESIDUAL]!))
      if (data[at + IS_ANGULAR] === 1) for (let k = 0; k <= RESIDUAL; k++) data[at + k]! *= length
    }
  }
}
