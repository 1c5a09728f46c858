import { expect, test } from 'vitest'
import { inner, leastSquares, nullSpace, orthonormalBasis, transpose } from '../../src/geometry/linear-algebra.ts'
import { near } from '../support/matchers.ts'
import { forAll } from '../support/properties.ts'

/** Mostly zeros. A staircase makes the first `rank` rows independent, and each of the rest is the sum of two of them. */
function rowsOfRank(random, rank: number, count: number, columns: number): number[][] {
  const entry = (row: number, column: number) =>
    column === row ? 3 : column > row && random.pick([true, false, false, false]) ? random.within(0.3)[0] : 0
  const rows = Array.from({ length: rank }, (_, row) => Array.from({ length: columns }, (_, at) => entry(row, at)))
  while (rows.length < count) {
    const [a, b] = [random.pick(rows.slice(0, rank)), random.pick(rows.slice(0, rank))]
    rows.push(a.map((value, i) => value + b[i]))
  }
  return rows
}

const SHAPES = [
  [1, 1, 1],
  [3, 9, 6],
  [6, 6, 6],
  [20, 30, 70],
  [40, 90, 50],
  [2, 2, 5],
]

test.each(SHAPES)(
  'a matrix of rank %i, %i by %i, has a basis and a null space that make a frame',
  (rank, count, size) =>
    forAll(3, (random) => {
      const rows = rowsOfRank(random, rank, count, size)
      const [basis, rest] = [orthonormalBasis(rows, 1e-8), nullSpace(rows, size, 1e-8)]
      expect([basis.length, rest.length]).toEqual([rank, size - rank])
      const frame = [...basis, ...rest]
      const errors = frame.flatMap((a, i) => frame.map((b, j) => Math.abs(inner(a, b) - Number(i === j))))
      expect(Math.max(...errors)).toBeLessThan(1e-9)
      expect(Math.max(0, ...rows.flatMap((row) => rest.map((each) => Math.abs(inner(row, each)))))).toBeLessThan(1e-9)
    }),
)

test.each(SHAPES)('least squares of rank %i, %i by %i, meets the normal equations', (rank, count, size) =>
  forAll(3, (random) => {
    const rows = rowsOfRank(random, rank, count, size)
    const target = rows.map(() => random.within(10)[0])
    const x = leastSquares(rows, target, 0.01)
    const misses = rows.map((row, i) => target[i]! - inner(row, x))
    expect(transpose(rows).map((column) => inner(column, misses))).toEqual(near(x.map((value) => 0.01 * value)))
  }),
)
