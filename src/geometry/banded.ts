/** A symmetric matrix by its lower band: the entry in row i and column j ≤ i is at `i × (width + 1) + width − (i − j)`. */
export interface Banded {
  readonly size: number
  readonly width: number
  readonly entries: Float64Array
}

export const banded = (size: number, width: number): Banded => ({
  size,
  width,
  entries: new Float64Array(size * (width + 1)),
})

export const entryIndex = ({ width }: Banded, row: number, column: number): number => (row + 1) * width + column

/** A pivot that has lost all but this share of its diagonal entry is rounding noise. */
const SINGULAR = 1e-14

/** Cholesky's method, in place. Says whether the matrix is positive definite. */
export function factor({ size, width, entries }: Banded): boolean {
  for (let i = 0; i < size; i++) {
    const [row, first] = [(i + 1) * width, Math.max(0, i - width)]
    for (let j = first; j <= i; j++) {
      const other = (j + 1) * width
      let value = entries[row + j]!
      for (let k = first; k < j; k++) value -= entries[row + k]! * entries[other + k]!
      if (j === i && !(value > SINGULAR * entries[row + i]!)) return false
      entries[row + j] = j < i ? value / entries[other + j]! : Math.sqrt(value)
    }
  }
  return true
}

/** Solves in place, with a matrix that has been factored. */
export function substitute({ size, width, entries }: Banded, x: Float64Array): Float64Array {
  for (let i = 0; i < size; i++) {
    const row = (i + 1) * width
    let value = x[i]!
    for (let k = Math.max(0, i - width); k < i; k++) value -= entries[row + k]! * x[k]!
    x[i] = value / entries[row + i]!
  }
  for (let i = size - 1; i >= 0; i--) {
    const row = (i + 1) * width
    const value = x[i]! / entries[row + i]!
    x[i] = value
    for (let k = Math.max(0, i - width); k < i; k++) x[k]! -= entries[row + k]! * value
  }
  return x
}

/** One solution for each right-hand side, unless the matrix is singular. It overwrites its arguments. */
export const solveBanded = (matrix: Banded, sides: readonly Float64Array[]): Float64Array[] | undefined =>
  factor(matrix) ? sides.map((side) => substitute(matrix, side)) : undefined
