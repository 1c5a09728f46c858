import type { Banded } from '../geometry/banded.ts'
import { banded, entryIndex } from '../geometry/banded.ts'
import { sum } from '../geometry/scalar.ts'
import type { Stencil } from '../geometry/spline.ts'
import { countAlong, countOf, cubicBasis, stencilAt } from '../geometry/spline.ts'
import type { Domain } from './domain.ts'
import { insideAlong } from './domain.ts'

/** Four-point Gauss quadrature on [0, 1], which is exact for the product of two cubics. */
const GAUSS = [-0.8611363115940526, -0.3399810435848563, 0.3399810435848563, 0.8611363115940526].map((x, i) => ({
  at: (1 + x) / 2,
  weight: (i % 3 === 0 ? 0.3478548451374538 : 0.6521451548625461) / 2,
}))

/** What is trimmed away keeps a little stiffness, so that its control points follow the rest. */
const TRIMMED_AWAY = 1e-4

/** The integrals over one span of the products of its basis functions' derivatives of an order. */
function spanIntegrals(spans: number, length: number, order: number): number[][] {
  if (spans === 0) return [[order === 0 ? 1 : 0]]
  const step = length / spans
  const product = (i: number, j: number) =>
    sum(GAUSS.map(({ at, weight }) => weight * cubicBasis(at, order)[i]! * cubicBasis(at, order)[j]!))
  return [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => product(i, j) * step ** (1 - 2 * order)))
}

/**
 * The matrix of ∬ α(|d_u|² + |d_v|²) + β(|d_uu|² + 2|d_uv|² + |d_vv|²), which is the same for x, y and z. Constraints
 * along curves and over regions are added to it as stiff springs.
 */
export class Stiffness {
  readonly matrix: Banded
  /** Where each control point stands in the matrix. */
  readonly order: Int32Array
  /** About the stiffness of one control point, which springs are measured against. */
  readonly unit: number

  constructor({ grid, lengths, patch }: Domain, alpha: number, beta: number) {
    const counts = [countAlong(grid, 0), countAlong(grid, 1)] as const
    // A closed direction is numbered 0, last, 1, …, so that neighbours across the seam stay within the band.
    const folded = (axis: 0 | 1, index: number) =>
      !grid.closed[axis] ? index : 2 * index < counts[axis] ? 2 * index : 2 * (counts[axis] - index) - 1
    const reach = (axis: 0 | 1) => Math.min(counts[axis] - 1, grid.closed[axis] ? 6 : 3)
    const slow = reach(0) * counts[1] <= reach(1) * counts[0] || counts[1] === 1 ? 0 : 1
    const fast = slow === 0 ? 1 : 0
    this.order = Int32Array.from({ length: countOf(grid) }, (_, index) => {
      const place = [folded(0, Math.floor(index / counts[1])), folded(1, index % counts[1])] as const
      return place[slow] * counts[fast] + place[fast]
    })
    this.matrix = banded(countOf(grid), reach(slow) * counts[fast] + reach(fast))

    const [u, v] = ([0, 1] as const).map((axis) =>
      [0, 1, 2].map((order) => spanIntegrals(grid.spans[axis], lengths[axis], order)),
    )
    const terms = [
      [alpha, 1, 0],
      [alpha, 0, 1],
      [beta, 2, 0],
      [2 * beta, 1, 1],
      [beta, 0, 2],
    ] as const
    const corners = u![0]!.flatMap((_, i) => v![0]!.map((_unused, j) => [i, j] as const))
    const cell = corners.map(([i, j]) =>
      corners.map(([k, l]) => sum(terms.map(([weight, a, b]) => weight * u![a]![i]![k]! * v![b]![j]![l]!))),
    )
    this.unit = sum(cell.map((row, index) => row[index]!))

    const [along, across] = [grid.spans[0], Math.max(1, grid.spans[1])]
    for (let j = 0; j < across; j++) {
      const lines = [0.1, 0.5, 0.9].map((share) => insideAlong(patch, (j + share) / across))
      for (let i = 0; i < along; i++) {
        const covered =
          lines.flatMap((isInside) => [0.1, 0.5, 0.9].filter((share) => isInside((i + share) / along))).length / 9
        this.add(
          stencilAt(grid, [(i + 0.5) / along, (j + 0.5) / across]).indices,
          (a, b) => Math.max(covered, TRIMMED_AWAY) * cell[a]![b]!,
        )
      }
    }
  }

  /** A spring of this stiffness on the value of a stencil. */
  addSpring({ indices, weights }: Stencil, stiffness: number): void {
    this.add(indices, (a, b) => stiffness * weights[a]! * weights[b]!)
  }

  private add(indices: readonly number[], entry: (a: number, b: number) => number): void {
    const { matrix, order } = this
    for (let a = 0; a < indices.length; a++) {
      for (let b = 0; b < indices.length; b++) {
        const [row, column] = [order[indices[a]!]!, order[indices[b]!]!]
        if (column <= row) matrix.entries[entryIndex(matrix, row, column)]! += entry(a, b)
      }
    }
  }
}
