import { leastBy } from '../geometry/collections.ts'
import { leastSquares, transpose } from '../geometry/linear-algebra.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { clamp, sum } from '../geometry/scalar.ts'
import type { Grid, Net, Orders, Patch, Stencil } from '../geometry/spline.ts'
import { stencilAt, valueAt } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { distance, norm, scale, subtract } from '../geometry/vector.ts'

/** The surface that is sculpted, and the grid on which its displacement is solved. */
export interface Domain {
  readonly patch: Patch
  readonly grid: Grid
  /** The rest shape's mean length along u and along v, in millimetres. A curve is one millimetre wide. */
  readonly lengths: Vec2
}

export const isCurve = ({ rest }: Patch): boolean => rest.spans[1] === 0

export const evenly = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i / count)

/** A flat sheet centred on the origin or, with no `width`, a straight curve. */
export function flatPatch(length: number, width?: number): Patch {
  const [xs, ys] = [
    [-1.5, -0.5, 0.5, 1.5].map((share) => share * length),
    width ? [-1.5, -0.5, 0.5, 1.5].map((share) => share * width) : [0],
  ]
  const rest: Net = {
    spans: [1, width ? 1 : 0],
    closed: [false, false],
    points: xs.flatMap((x) => ys.flatMap((y) => [x, y, 0])),
  }
  const side = (end: number, axis: number) => ({
    sort: 'edge' as const,
    points: (width ? evenly(400) : [0]).map((t): Vec2 => (axis === 0 ? [end, t] : [t, end])),
  })
  return {
    rest,
    closed: rest.closed,
    outwards: 1,
    edges: (width ? [0, 1] : [0]).flatMap((axis) => [side(0, axis), side(1, axis)]),
  }
}

export function domainOf(patch: Patch, detail: number): Domain {
  const samples = evenly(8).flatMap((u) => evenly(8).map((v): Vec2 => [u, v]))
  const lengthAlong = (orders: Orders) =>
    sum(samples.map((at) => norm(valueAt(patch.rest, at, orders)))) / samples.length
  if (isCurve(patch))
    return { patch, lengths: [lengthAlong([1, 0]), 1], grid: { spans: [detail, 0], closed: patch.closed } }
  const lengths: Vec2 = [lengthAlong([1, 0]), lengthAlong([0, 1])]
  // Spans are about square, so that it bends as readily one way as the other.
  const aspect = clamp(Math.sqrt(lengths[0] / lengths[1]), [0.4, 2.5])
  const even = (count: number) => Math.max(6, 2 * Math.round(count / 2))
  return { patch, lengths, grid: { spans: [even(detail * aspect), even(detail / aspect)], closed: patch.closed } }
}

/** The values of u at which the face begins or ends. */
function crossingsAt({ edges }: Patch, v: number): number[] {
  const level = clamp(v, [1e-5, 1 - 1e-5]) + 1e-9
  const crossings: number[] = []
  for (const { points } of edges) {
    for (let i = 1; i < points.length; i++) {
      const [a, b] = [points[i - 1]!, points[i]!]
      if (a[1] > level !== b[1] > level) crossings.push(a[0] + ((b[0] - a[0]) * (level - a[1])) / (b[1] - a[1]))
    }
  }
  return crossings
}

/** A test of whether a value of u lies on the trimmed face, along one line of constant v. */
export function insideAlong(patch: Patch, v: number): (u: number) => boolean {
  const crossings = crossingsAt(patch, v)
  return (u) => isCurve(patch) || crossings.filter((at) => at < clamp(u, [1e-5, 1 - 1e-5])).length % 2 === 1
}

/** A stencil whose derivatives are per millimetre, and not per unit of u or v. */
export function stencilIn({ grid, lengths }: Domain, at: Vec2, orders: Orders = [0, 0]): Stencil {
  const { indices, weights } = stencilAt(grid, at, orders)
  const per = lengths[0] ** orders[0] * lengths[1] ** orders[1]
  return { indices, weights: weights.map((weight) => weight / per) }
}

/** The rest shape, or one of its derivatives per millimetre. */
export const restAt = ({ patch, lengths }: Domain, at: Vec2, orders: Orders = [0, 0]): Vec3 =>
  scale(valueAt(patch.rest, at, orders), 1 / (lengths[0] ** orders[0] * lengths[1] ** orders[1]))

/** The place on the rest shape that is nearest to a point. */
export function placeNear({ patch }: Domain, point: Vec3): Vec2 {
  const starts = evenly(32).flatMap((u) => (isCurve(patch) ? [0] : evenly(32)).map((v): Vec2 => [u, v]))
  let at = leastBy(starts, (start) => distance(valueAt(patch.rest, start), point))!
  for (let i = 0; i < 12; i++) {
    const [du, dv] = leastSquares(
      transpose([valueAt(patch.rest, at, [1, 0]), valueAt(patch.rest, at, [0, 1])]),
      subtract(point, valueAt(patch.rest, at)),
      1e-9,
    )
    at = [clamp(at[0] + du!, [0, 1]), clamp(at[1] + dv!, [0, 1])]
  }
  return at
}
