import { addToRow, innerOfRows, Matrix } from './matrix.ts'
import { SparseRow } from './sparse-row.ts'

const [sparse, squares] = [new SparseRow(), new Matrix()]

/** Subtracts from each row its projection on the span of an orthonormal `basis`. */
export function removeSpan(matrix: Matrix, basis: Matrix): Matrix {
  for (let j = 0; j < basis.rows; j++) {
    sparse.read(basis, j)
    for (let i = 0; i < matrix.rows; i++) sparse.addTo(matrix, i, -sparse.inner(matrix, i, 0))
  }
  return matrix
}

/** Moves a row up to `place`. The rest keep their order, by which ties are broken. */
function promote({ data, columns }: Matrix, row: number, place: number): void {
  if (row === place) return
  for (let k = 0; k < columns; k++) {
    const value = data[row * columns + k]!
    for (let i = row; i > place; i--) data[i * columns + k] = data[(i - 1) * columns + k]!
    data[place * columns + k] = value
  }
}

/**
 * Gram-Schmidt with pivoting, on the columns from `first` on. Returns the rank, and leaves that many orthonormal rows
 * on top. The longest remaining row goes first; one that is shorter than `tolerance` by then is dependent.
 */
export function eliminate(matrix: Matrix, tolerance: number, first: number): number {
  const { data, rows, columns } = matrix
  const { data: square } = squares.reset(rows, 1)
  for (let i = 0; i < rows; i++) square[i] = innerOfRows(matrix, i, matrix, i, first)
  let rank = 0
  for (; rank < Math.min(rows, columns - first); rank++) {
    let pivot = rank
    for (let i = rank + 1; i < rows; i++) if (square[i]! > square[pivot]!) pivot = i
    const length = Math.sqrt(square[pivot]!)
    if (!(length > tolerance)) break
    promote(matrix, pivot, rank)
    promote(squares, pivot, rank)
    for (let k = 0; k < columns; k++) data[rank * columns + k]! /= length
    sparse.read(matrix, rank)
    for (let i = rank + 1; i < rows; i++) {
      const shared = sparse.inner(matrix, i, first)
      if (shared === 0) continue
      sparse.addTo(matrix, i, -shared)
      square[i] = innerOfRows(matrix, i, matrix, i, first)
    }
  }
  return rank
}

/** Replaces the rows by an orthonormal basis of their span. */
export function orthonormalise(matrix: Matrix, tolerance: number): Matrix {
  matrix.rows = eliminate(matrix, tolerance, 0)
  return matrix
}

const span = new Matrix()

/** Replaces the rows by an orthonormal basis of their null space, chosen near to the coordinate axes. */
export function complement(matrix: Matrix, tolerance: number): Matrix {
  const { columns } = matrix
  orthonormalise(span.copy(matrix), tolerance)
  if (span.rows === columns) return matrix.reset(0, columns)
  const { data } = matrix.reset(columns, columns)
  for (let i = 0; i < columns; i++) data[i * columns + i] = 1
  return span.rows === 0 ? matrix : orthonormalise(removeSpan(matrix, span), 1e-3)
}

const [lower, flipped, weights] = [new Matrix(), new Matrix(), new Matrix()]

/** Replaces `target` by the y of (R·Rᵀ + damping·I)·y = target, by Cholesky's method. */
function solveGram(rows: Matrix, target: Matrix, damping: number): void {
  const size = rows.rows
  const { data: factor } = lower.reset(size, size)
  const { data: y } = target
  for (let i = 0; i < size; i++) {
    sparse.read(rows, i)
    // The factor has the same leading zeros as the Gram matrix.
    let start = 0
    for (let j = 0; j <= i; j++) {
      const whole = sparse.inner(rows, j, 0)
      if (whole === 0 && j === start && j < i) {
        start++
        continue
      }
      let value = whole
      for (let k = start; k < j; k++) value -= factor[i * size + k]! * factor[j * size + k]!
      // A dependent row leaves a pivot of rounding noise, which may even be negative.
      factor[i * size + j] = j < i ? value / factor[j * size + j]! : Math.sqrt(Math.max(value, 1e-14 * whole) + damping)
    }
    for (let k = 0; k < i; k++) y[i]! -= factor[i * size + k]! * y[k]!
    y[i]! /= factor[i * size + i]!
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) y[i]! -= factor[k * size + i]! * y[k]!
    y[i]! /= factor[i * size + i]!
  }
}

/** Sets `x` to what minimises |rows·x − target|² + damping·|x|². Redundant and missing equations are both fine. */
export function solveInto(x: Matrix, rows: Matrix, target: Matrix, damping: number): Matrix {
  if (rows.columns < rows.rows) {
    solveGram(flipped.transposeOf(rows), x.productOf(target, flipped), damping)
  } else {
    solveGram(rows, weights.copy(target), damping)
    x.reset(1, rows.columns)
    for (let i = 0; i < rows.rows; i++) addToRow(x, 0, rows, i, weights.data[i]!)
  }
  return x
}
