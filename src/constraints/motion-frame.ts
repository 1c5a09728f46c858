import { complement, eliminate, orthonormalise, removeSpan, solveInto } from '../geometry/in-place/elimination.ts'
import { addToRow, innerOfRows, lengthOfRow, Matrix } from '../geometry/in-place/matrix.ts'
import { remeasure, TURN } from '../geometry/in-place/twists.ts'
import { crossInto, newVector, readVector, setVector, writeVector } from '../geometry/in-place/vectors.ts'
import type { Metric } from '../geometry/twist.ts'
import { type Vec3, ZERO } from '../geometry/vector.ts'
import { RANK_TOLERANCE } from './dof-analysis.ts'

export type Triple<Item> = readonly [Item, Item, Item]

export const mapTriple = <From, To>(items: Triple<From>, convert: (item: From, index: number) => To): Triple<To> => [
  convert(items[0], 0),
  convert(items[1], 1),
  convert(items[2], 2),
]

export interface FrameAxis {
  readonly direction: Vec3
  readonly slides: boolean
  readonly turns: boolean
  /** How far the origin travels with a radian about it, other than by sliding. */
  readonly drift: Vec3
}

/** The twists that turn, by a radian each; and of those, the axes, and the velocities that no slide can cancel. */
const [screws, turns, velocities] = [new Matrix(), new Matrix(), new Matrix()]
const [slides, noSlides, noTurns, shared] = [new Matrix(), new Matrix(), new Matrix(), new Matrix()]
const [axes, found, rates, wanted, solution] = [new Matrix(), new Matrix(), new Matrix(), new Matrix(), new Matrix()]
const [offset, axis, step] = [newVector(), newVector(), newVector()]

const readVelocities = () => removeSpan(velocities.reset(0, 3).append(screws), slides)

/** The frame in which the span of an orthonormal `basis`, in the coordinates of `metric`, is a matrix of flags. */
export function frameOf(basis: Matrix, { centre, length }: Metric): { origin: Vec3; axes: Triple<FrameAxis> } {
  const turning = eliminate(screws.copy(basis), RANK_TOLERANCE, TURN)
  orthonormalise(slides.reset(0, 3).append(screws, turning), RANK_TOLERANCE)
  screws.rows = turning
  turns.reset(0, 3).append(screws, 0, turning, TURN)
  for (let i = 0; i < turning * screws.columns; i++) screws.data[i]! *= length

  findOffset()
  remeasure(screws, offset, length, length)
  readVelocities()
  return { origin: [centre[0] + offset[0], centre[1] + offset[1], centre[2] + offset[2]], axes: chooseAxes(length) }
}

/** Finds the offset from the centre to the frame's origin, which is on the turning axes: a turn does not move it. */
function findOffset(): void {
  setVector(offset, 0, 0, 0)
  if (turns.rows === 0 || slides.rows === 3) return
  readVelocities()
  rates.reset(0, 3)
  wanted.reset(1, 3 * turns.rows)
  for (let i = 0; i < turns.rows; i++) {
    readVector(axis, turns.data, 3 * i)
    found.reset(3, 3)
    for (let k = 0; k < 3; k++) {
      setVector(step, 0, 0, 0)[k] = 1
      writeVector(found.data, 3 * k, crossInto(step, axis, step), 1)
      wanted.data[3 * i + k] = -velocities.data[3 * i + k]!
    }
    rates.append(solution.transposeOf(removeSpan(found, slides)))
  }
  readVector(offset, solveInto(solution, rates, wanted, 1e-10).data, 0)
}

const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
] as const

/** The order that puts the axes nearest to the world's. */
function bestOrder({ data }: Matrix): Triple<number> {
  let best: Triple<number> = ORDERS[0]
  let most = 0
  for (const order of ORDERS) {
    const likeness =
      Math.abs(data[3 * order[0]]!) + Math.abs(data[3 * order[1] + 1]!) + Math.abs(data[3 * order[2] + 2]!)
    if (likeness > most) {
      best = order
      most = likeness
    }
  }
  return best
}

const squareTo = (a: Matrix, b: Matrix) => complement(found.copy(a).append(b), RANK_TOLERANCE)

/** Three axes of which some span the slides and some the turns. Two subspaces of space always have such a basis. */
function chooseAxes(length: number): Triple<FrameAxis> {
  complement(noSlides.copy(slides), RANK_TOLERANCE)
  complement(noTurns.copy(turns), RANK_TOLERANCE)
  const both = axes.copy(shared.copy(squareTo(noSlides, noTurns))).rows
  const sliding = axes.append(squareTo(noSlides, shared)).rows
  const moving = axes.append(squareTo(noTurns, shared)).rows
  axes.append(complement(found.copy(axes), 1e-12))
  return mapTriple(bestOrder(axes), (row, place) => {
    const sign = axes.data[3 * row + place]! < 0 ? -1 : 1
    const canTurn = row < both || (row >= sliding && row < moving)
    const drift = canTurn ? driftAbout(row, sign, length) : ZERO
    return { direction: rowAsVector(axes, row, sign), slides: row < sliding, turns: canTurn, drift }
  })
}

function driftAbout(row: number, sign: number, length: number): Vec3 {
  found.reset(1, 3)
  for (let i = 0; i < turns.rows; i++) addToRow(found, 0, velocities, i, innerOfRows(axes, row, turns, i))
  return lengthOfRow(found, 0) > RANK_TOLERANCE * length ? rowAsVector(found, 0, sign) : ZERO
}

/** Adding zero gets rid of −0. */
const rowAsVector = ({ data }: Matrix, row: number, sign: number): Vec3 => [
  sign * data[3 * row]! + 0,
  sign * data[3 * row + 1]! + 0,
  sign * data[3 * row + 2]! + 0,
]
