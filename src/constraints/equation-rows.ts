import { Matrix } from '../geometry/in-place/matrix.ts'
import { carryDirection, carryPoint, type Motion, newMotion, setMotion } from '../geometry/in-place/motions.ts'
import {
  addInto,
  crossInto,
  dotOf,
  newVector,
  normalise,
  perpendicularsInto,
  setVector,
  type Vector,
  writeVector,
} from '../geometry/in-place/vectors.ts'
import type { Pose } from '../geometry/pose.ts'
import { ZERO } from '../geometry/vector.ts'
import type { Condition } from './conditions.ts'
import type { Equation } from './equations.ts'

/** In a matrix, an `Equation` is a row: its force, and then from these columns the rest. */
export const MOMENT = 3
export const RESIDUAL = 6
export const IS_ANGULAR = 7
export const EQUATION_SIZE = 8

const [moving, offset, direction] = [newVector(), newVector(), newVector()]
const [first, second, axis, moment] = [newVector(), newVector(), newVector(), newVector()]
const UP = setVector(newVector(), 0, 0, 1)

/** A length that grows as the moving point goes `along`. */
function addLinear(rows: Matrix, residual: number, along: Vector, sign: number): void {
  const at = rows.addRows(1)
  writeVector(rows.data, at, along, sign)
  writeVector(rows.data, at + MOMENT, crossInto(moment, moving, along), sign)
  rows.data[at + RESIDUAL] = residual
}

/** An angle that grows with a turn `about` an axis. */
function addAngular(rows: Matrix, residual: number, about: Vector, sign: number): void {
  const at = rows.addRows(1)
  writeVector(rows.data, at + MOMENT, about, sign)
  rows.data[at + RESIDUAL] = residual
  rows.data[at + IS_ANGULAR] = 1
}

/** The residual is the rotation vector between the directions, since their cross product is also zero at 180°. */
function addOnDirection(rows: Matrix, { form, value }: Condition, sign: number): void {
  perpendicularsInto(first, second, direction)
  const angle = Math.atan2(normalise(crossInto(axis, direction, moving), first), dotOf(direction, moving))
  if (form === 'atAngle') return addAngular(rows, angle - value, axis, sign)
  addAngular(rows, angle * dotOf(axis, first), first, sign)
  addAngular(rows, angle * dotOf(axis, second), second, sign)
}

function addOnPoint(rows: Matrix, { form, value }: Condition, sign: number): void {
  if (form === 'onPlane') return addLinear(rows, dotOf(offset, direction) - value, direction, sign)
  if (form === 'fromPoint') return addLinear(rows, normalise(offset, UP) - value, offset, sign)
  if (form === 'onPoint') {
    for (let i = 0; i < 3; i++) {
      setVector(axis, 0, 0, 0)[i] = 1
      addLinear(rows, offset[i]!, axis, sign)
    }
    return
  }
  perpendicularsInto(first, second, direction)
  if (form === 'fromLine') {
    addInto(offset, offset, direction, -dotOf(offset, direction))
    return addLinear(rows, normalise(offset, first) - value, offset, sign)
  }
  addLinear(rows, dotOf(offset, first), first, sign)
  addLinear(rows, dotOf(offset, second), second, sign)
}

/** Adds the equations of conditions between parts at the poses `a` and `b`, with `a` as the moving one. */
export function addConditions(rows: Matrix, conditions: readonly Condition[], a: Motion, b: Motion): void {
  for (let i = 0; i < conditions.length; i++) {
    const condition = conditions[i]!
    const { form, swapped } = condition
    const mover = swapped ? b : a
    const still = swapped ? a : b
    carryDirection(direction, still, condition.direction)
    if (form === 'sameDirection' || form === 'atAngle') {
      carryDirection(moving, mover, condition.moving)
      addOnDirection(rows, condition, swapped ? -1 : 1)
    } else {
      addInto(offset, carryPoint(moving, mover, condition.moving), carryPoint(offset, still, condition.origin), -1)
      addOnPoint(rows, condition, swapped ? -1 : 1)
    }
  }
}

export function addEquation(rows: Matrix, equation: Equation): void {
  const at = rows.addRows(1)
  rows.data.set(equation.force, at)
  rows.data.set(equation.moment, at + MOMENT)
  rows.data[at + RESIDUAL] = equation.residual
  rows.data[at + IS_ANGULAR] = Number(equation.angular)
}

const [written, poseOfA, poseOfB] = [new Matrix(), newMotion(), newMotion()]

/** As `addConditions`, for use outside the solver's inner loops. */
export function equationsFor(conditions: readonly Condition[], a: Pose, b: Pose): Equation[] {
  addConditions(written.reset(0, EQUATION_SIZE), conditions, setMotion(poseOfA, a), setMotion(poseOfB, b))
  const { data, rows } = written
  const equations = Array<Equation>(rows)
  for (let i = 0, at = 0; i < rows; i++, at += EQUATION_SIZE) {
    const angular = data[at + IS_ANGULAR] === 1
    equations[i] = {
      residual: data[at + RESIDUAL]!,
      angular,
      force: angular ? ZERO : [data[at]!, data[at + 1]!, data[at + 2]!],
      moment: [data[at + MOMENT]!, data[at + MOMENT + 1]!, data[at + MOMENT + 2]!],
    }
  }
  return equations
}
