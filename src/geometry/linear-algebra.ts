/** Dense routines for matrices of a few rows, each row a plain array. */
export type Row = readonly number[]

export function inner(a: Row, b: Row): number {
  let total = 0
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!
  return total
}

export const magnitude = (row: Row): number => Math.sqrt(inner(row, row))

export const zeros = (length: number): number[] => Array<number>(length).fill(0)

function accumulate(target: number[], row: Row, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i]! += factor * row[i]!
}

/** What is left of `row` outside the span of an orthonormal `basis`. */
export function remainder(row: Row, basis: readonly Row[]): number[] {
  const rest = row.slice()
  for (const axis of basis) accumulate(rest, axis, -inner(rest, axis))
  return rest
}

/**
 * An orthonormal basis of the rows' span, by Gram-Schmidt. The longest remaining row goes first, which reveals
 * the rank: whatever is shorter than `tolerance` by its turn depends on the rest.
 */
export const orthonormalBasis = (rows: readonly Row[], tolerance: number): number[][] =>
  orthonormalise(
    rows.map((row) => row.slice()),
    tolerance,
  )

/** `orthonormalBasis` in place: `pending` is used up. */
function orthonormalise(pending: number[][], tolerance: number): number[][] {
  const basis: number[][] = []
  for (;;) {
    let pivot = -1
    let longest = tolerance
    for (let i = 0; i < pending.length; i++) {
      const length = magnitude(pending[i]!)
      if (length > longest) {
        pivot = i
        longest = length
      }
    }
    if (pivot < 0) return basis
    const axis = pending[pivot]!
    pending.copyWithin(pivot, pivot + 1).pop()
    for (let i = 0; i < axis.length; i++) axis[i]! /= longest
    basis.push(axis)
    if (basis.length === axis.length) return basis
    for (const row of pending) accumulate(row, axis, -inner(row, axis))
  }
}

const identities: Row[][] = []
export const identity = (dimension: number): readonly Row[] =>
  (identities[dimension] ??= zeros(dimension).map((_, axis) => zeros(dimension).fill(1, axis, axis + 1)))

/** An orthonormal basis of the vectors of `dimension` entries that every row maps to zero. */
export function nullSpace(rows: readonly Row[], dimension: number, tolerance: number): number[][] {
  const basis = orthonormalBasis(rows, tolerance)
  if (basis.length === dimension) return []
  const rests = identity(dimension).map((axis) => remainder(axis, basis))
  return basis.length === 0 ? rests : orthonormalise(rests, 1e-3)
}

/** Solves (R·Rᵀ + damping·I)·y = target by Cholesky's method. */
function solveGram(rows: readonly Row[], target: Row, damping: number): number[] {
  const lower: number[][] = []
  const y = target.slice()
  for (let i = 0; i < rows.length; i++) {
    const line: number[] = []
    lower.push(line)
    for (let j = 0; j <= i; j++) {
      let value = inner(rows[i]!, rows[j]!)
      const scale = value
      for (let k = 0; k < j; k++) value -= line[k]! * lower[j]![k]!
      // A dependent row leaves a pivot of rounding noise, which may even be negative.
      line.push(j < i ? value / lower[j]![j]! : Math.sqrt(Math.max(value, 1e-14 * scale) + damping))
    }
    for (let k = 0; k < i; k++) y[i]! -= line[k]! * y[k]!
    y[i]! /= line[i]!
  }
  for (let i = rows.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < rows.length; k++) y[i]! -= lower[k]![i]! * y[k]!
    y[i]! /= lower[i]![i]!
  }
  return y
}

export const transpose = (rows: readonly Row[]): number[][] =>
  (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]!))

/** The x that minimises |rows·x − target|² + damping·|x|². Redundant and missing equations are both fine. */
export function leastSquares(rows: readonly Row[], target: Row, damping = 1e-12): number[] {
  const unknowns = rows[0]?.length ?? 0
  if (unknowns < rows.length) {
    const columns = transpose(rows)
    return solveGram(
      columns,
      columns.map((column) => inner(column, target)),
      damping,
    )
  }
  const x = zeros(unknowns)
  solveGram(rows, target, damping).forEach((weight, i) => accumulate(x, rows[i]!, weight))
  return x
}
