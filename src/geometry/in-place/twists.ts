import type { Twist } from '../twist.ts'
import type { Matrix } from './matrix.ts'
import { carryDirection, type Motion } from './motions.ts'
import { addInto, crossInto, newVector, readVector, type Vector, writeVector } from './vectors.ts'

/** A twist is a row of a matrix: three columns of linear velocity, and from this column the angular velocity. */
export const TURN = 3
export const TWIST_SIZE = 6

const [slide, turn, swept] = [newVector(), newVector(), newVector()]

/** Adds a twist that is fixed in a body, as it is once the body has made a `motion`. */
export function addCarriedTwist(twists: Matrix, twist: Twist, motion: Motion): void {
  const at = twists.addRows(1)
  carryDirection(turn, motion, twist.turn)
  addInto(slide, carryDirection(slide, motion, twist.slide), crossInto(swept, motion, turn), 1)
  writeVector(twists.data, at, slide, 1)
  writeVector(twists.data, at + TURN, turn, 1)
}

/**
 * Changes the twists' `Metric`: its centre moves by `shift`, and its length changes from `from` to `to` millimetres.
 */
export function remeasure(twists: Matrix, shift: Vector, from: number, to: number): Matrix {
  const { data, rows } = twists
  for (let at = 0; at < rows * TWIST_SIZE; at += TWIST_SIZE) {
    crossInto(swept, readVector(turn, data, at + TURN), shift)
    writeVector(data, at, addInto(slide, readVector(slide, data, at), swept, 1 / from), 1)
    writeVector(data, at + TURN, turn, to / from)
  }
  return twists
}
