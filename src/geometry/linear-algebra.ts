import { complement, orthonormalise, solveInto } from './in-place/elimination.ts'
import { Matrix } from './in-place/matrix.ts'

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

const [matrix, wanted, solution] = [new Matrix(), new Matrix(), new Matrix()]

/** An orthonormal basis of the rows' span. A row within `tolerance` of the span of the others counts as dependent. */
export const orthonormalBasis = (rows: readonly Row[], tolerance: number): number[][] =>
  orthonormalise(matrix.load(rows), tolerance).toRows()

export const rankOf = (rows: readonly Row[], tolerance: number): number =>
  orthonormalise(matrix.load(rows), tolerance).rows

const identities: Row[][] = []
export const identity = (dimension: number): readonly Row[] =>
  (identities[dimension] ??= zeros(dimension).map((_, axis) => zeros(dimension).fill(1, axis, axis + 1)))

/** An orthonormal basis of the vectors of `dimension` entries that every row maps to zero. */
export const nullSpace = (rows: readonly Row[], dimension: number, tolerance: number): number[][] =>
  complement(matrix.load(rows, dimension), tolerance).toRows()

export const transpose = (rows: readonly Row[]): number[][] =>
  (rows[0] ?? []).map((_, column) => rows.map((row) => row[column]!))

/** The x that minimises |rows·x − target|² + damping·|x|². Redundant and missing equations are both fine. */
export const leastSquares = (rows: readonly Row[], target: Row, damping = 1e-12): number[] =>
  solveInto(solution, matrix.load(rows), wanted.load([target], rows.length), damping).toRow()
