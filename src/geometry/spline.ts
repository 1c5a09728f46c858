import { banded, entryIndex, factor, substitute } from './banded.ts'
import type { Vec2 } from './planar.ts'
import type { Sign } from './scalar.ts'
import { clamp, sum } from './scalar.ts'
import type { Vec3 } from './vector.ts'
import { distance } from './vector.ts'

/** Uniform cubic B-splines over the unit square. With no spans in v it is a curve. */
export interface Grid {
  readonly spans: readonly [u: number, v: number]
  /** Whether it closes on itself, as a cylinder does. */
  readonly closed: readonly [u: boolean, v: boolean]
}

/** A surface, or a displacement of one: three numbers for each control point, with v running fastest. */
export interface Net extends Grid {
  readonly points: ArrayLike<number>
}

/** A face as an undeformed (rest) surface over the unit square, with its edges in the same parameters. */
export interface Patch {
  readonly rest: Net
  readonly closed: Grid['closed']
  /** Whether u × v points out of the solid (1) or into it. */
  readonly outwards: Sign
  /** A seam joins the face to itself. A pole is an edge of no length. */
  readonly edges: readonly { readonly points: readonly Vec2[]; readonly sort: 'edge' | 'seam' | 'pole' }[]
}

/** How often to differentiate by u and by v. */
export type Orders = readonly [u: number, v: number]

/** A weighted sum of control points. */
export interface Stencil {
  readonly indices: readonly number[]
  readonly weights: readonly number[]
}

export const countAlong = ({ spans, closed }: Grid, axis: 0 | 1): number =>
  spans[axis] === 0 ? 1 : spans[axis] + (closed[axis] ? 0 : 3)

export const countOf = (grid: Grid): number => countAlong(grid, 0) * countAlong(grid, 1)

/** The four basis functions of a span, or their derivatives, at `t` from 0 to 1. */
export function cubicBasis(t: number, order: number): number[] {
  const s = 1 - t
  if (order === 0) return [s ** 3 / 6, (3 * t ** 3 - 6 * t * t + 4) / 6, (3 * s ** 3 - 6 * s * s + 4) / 6, t ** 3 / 6]
  return order === 1
    ? [(-s * s) / 2, 1.5 * t * t - 2 * t, 2 * s - 1.5 * s * s, (t * t) / 2]
    : [s, 3 * t - 2, 3 * s - 2, t]
}

export function stencilAlong(grid: Grid, axis: 0 | 1, at: number, order = 0): Stencil {
  const spans = grid.spans[axis]
  if (spans === 0) return { indices: [0], weights: [order === 0 ? 1 : 0] }
  const span = clamp(Math.floor(at * spans), [0, spans - 1])
  return {
    indices: [0, 1, 2, 3].map((offset) => (span + offset) % countAlong(grid, axis)),
    weights: cubicBasis(at * spans - span, order).map((weight) => weight * spans ** order),
  }
}

export function stencilAt(grid: Grid, [u, v]: Vec2, orders: Orders = [0, 0]): Stencil {
  const [a, b, across] = [stencilAlong(grid, 0, u, orders[0]), stencilAlong(grid, 1, v, orders[1]), countAlong(grid, 1)]
  const [indices, weights]: [number[], number[]] = [[], []]
  for (let i = 0; i < a.indices.length; i++) {
    for (let j = 0; j < b.indices.length; j++) {
      indices.push(a.indices[i]! * across + b.indices[j]!)
      weights.push(a.weights[i]! * b.weights[j]!)
    }
  }
  return { indices, weights }
}

export function applyStencil({ indices, weights }: Stencil, points: ArrayLike<number>): Vec3 {
  let [x, y, z] = [0, 0, 0]
  for (let k = 0; k < indices.length; k++) {
    x += weights[k]! * points[3 * indices[k]!]!
    y += weights[k]! * points[3 * indices[k]! + 1]!
    z += weights[k]! * points[3 * indices[k]! + 2]!
  }
  return [x, y, z]
}

export const valueAt = (net: Net, at: Vec2, orders?: Orders): Vec3 =>
  applyStencil(stencilAt(net, at, orders), net.points)

/** The least-squares spline through points at even steps, and how far it misses them. */
function curveFitter(spans: number) {
  const grid: Grid = { spans: [spans, 0], closed: [false, false] }
  const stencils = Array.from({ length: 2 * spans + 1 }, (_, i) => stencilAlong(grid, 0, i / (2 * spans)))
  const normal = banded(spans + 3, 3)
  for (const { indices, weights } of stencils)
    for (let i = 0; i < 4; i++)
      for (let j = 0; j <= i; j++)
        normal.entries[entryIndex(normal, indices[i]!, indices[j]!)]! += weights[i]! * weights[j]!
  factor(normal)
  return (samples: readonly Vec3[]) => {
    const [x, y, z] = ([0, 1, 2] as const).map((axis) => {
      const side = new Float64Array(spans + 3)
      for (const [k, { indices, weights }] of stencils.entries())
        for (let i = 0; i < 4; i++) side[indices[i]!]! += weights[i]! * samples[k]![axis]
      return substitute(normal, side)
    })
    const points = Array.from(x!, (value, i): Vec3 => [value, y![i]!, z![i]!])
    const flat = points.flat()
    return {
      points,
      miss: Math.max(...stencils.map((stencil, k) => distance(applyStencil(stencil, flat), samples[k]!))),
    }
  }
}

const MOST_SPANS = 200

/** An open net that follows `surface` to within `tolerance`, if doubling its `spans` a few times can bring that about. */
export function fitNet(
  surface: (at: Vec2) => Vec3,
  spans: Grid['spans'],
  tolerance: number,
): { net: Net; miss: number } {
  const steps = (count: number) => Array.from({ length: 2 * count + 1 }, (_, i) => i / (2 * count))
  const rows = steps(spans[0])
    .map((u) => steps(spans[1]).map((v) => surface([u, v])))
    .map(curveFitter(spans[1]))
  const columns = rows[0]!.points.map((_, j) => rows.map(({ points }) => points[j]!)).map(curveFitter(spans[0]))
  const misses = [columns, rows].map((fits) => Math.max(...fits.map(({ miss }) => miss)))
  const [u, v] = spans.map((count, axis) =>
    misses[axis]! > tolerance / 2 && 2 * count <= MOST_SPANS ? 2 * count : count,
  )
  if (u !== spans[0] || v !== spans[1]) return fitNet(surface, [u!, v!], tolerance)
  const points = columns[0]!.points.flatMap((_, i) => columns.flatMap((column) => column.points[i]!))
  return { net: { spans, closed: [false, false], points }, miss: sum(misses) }
}
