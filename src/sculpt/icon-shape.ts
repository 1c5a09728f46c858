import { inner, leastSquares, zeros } from '../geometry/linear-algebra.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { minus, plus } from '../geometry/planar.ts'
import { clamp, sum } from '../geometry/scalar.ts'
import type { Grid, Orders } from '../geometry/spline.ts'
import { stencilAlong } from '../geometry/spline.ts'
import type { Icon } from '../model/sculpt.ts'
import type { Domain } from './domain.ts'
import { evenly, insideAlong } from './domain.ts'

export const ORDERS: Record<Exclude<Icon['holds'], 'normal'>, Orders> = {
  position: [0, 0],
  u: [1, 0],
  v: [0, 1],
  uu: [2, 0],
  vv: [0, 2],
  uv: [1, 1],
}

/** A place that a curve or a region covers, with how much each of its handles counts there. */
export interface Covered {
  readonly at: Vec2
  readonly shares: readonly number[]
}

/** How much each handle counts at `t` along the natural cubic spline through `count` of them. */
function splineShares(count: number): (t: number) => number[] {
  const grid: Grid = { spans: [count - 1, 0], closed: [false, false] }
  const dense = (t: number, order: number) => {
    const [{ indices, weights }, row] = [stencilAlong(grid, 0, t, order), zeros(count + 2)]
    for (const [k, index] of indices.entries()) row[index] = weights[k]! / (count - 1) ** order
    return row
  }
  const conditions = [...evenly(count - 1).map((t) => dense(t, 0)), dense(0, 2), dense(1, 2)]
  const cardinals = zeros(count).map((_, handle) =>
    leastSquares(
      conditions,
      conditions.map((_row, index) => Number(index === handle)),
      1e-16,
    ),
  )
  return (t) => cardinals.map((controls) => inner(controls, dense(t, 0)))
}

export function alongCurve({ at: handles }: Pick<Icon, 'at'>, count: number): Covered[] {
  const sharesAt = splineShares(handles.length)
  return evenly(count).map((t) => {
    const shares = sharesAt(t)
    const [u, v] = handles.reduce((total, handle, index) => plus(total, handle, shares[index]!), [0, 0])
    return { shares, at: [clamp(u, [0, 1]), clamp(v, [0, 1])] }
  })
}

/** A region's four handles, in order round it, from two opposite corners. */
export const cornersOf = (a: Vec2, b: Vec2): Vec2[] => [a, [b[0], a[1]], b, [a[0], b[1]]]

/** The part of the surface that a region acts on: what it holds still, or what it pushes. */
function overRegion({ grid, patch }: Domain, { at: [a, , b], side, role }: Icon): Covered[] {
  const local = (at: Vec2) =>
    [0, 1].map((axis) => (at[axis]! - a![axis]!) / (b![axis]! - a![axis]! || 1)) as [number, number]
  const covered = (at: Vec2): Covered => {
    const [s, t] = local(at).map((share) => clamp(share, [0, 1])) as [number, number]
    return { at, shares: [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t] }
  }
  const within = (side === 'inside') === (role === 'load')
  const [us, vs] = ([0, 1] as const).map((axis) => {
    const [from, to] = within ? [a![axis], b![axis]] : [0, 1]
    const steps = evenly(Math.max(1, Math.ceil(2 * grid.spans[axis] * Math.abs(to - from)))).map(
      (share) => from + share * (to - from),
    )
    return within ? steps : [...steps, a![axis], b![axis]]
  })
  return vs!.flatMap((v) => {
    const isInside = insideAlong(patch, v)
    return us!.flatMap((u) =>
      isInside(u) && (within || local([u, v]).some((share) => share <= 0 || share >= 1)) ? covered([u, v]) : [],
    )
  })
}

export function coveredBy(domain: Domain, icon: Icon): Covered[] {
  if (icon.form === 'point') return [{ at: icon.at[0]!, shares: [1] }]
  if (icon.form === 'region') return overRegion(domain, icon)
  const { spans } = domain.grid
  const crossed = sum(
    icon.at.slice(1).map((to, i) => Math.hypot(...minus(to, icon.at[i]!).map((step, axis) => step * spans[axis]!))),
  )
  return alongCurve(icon, Math.ceil(3 * crossed) + icon.at.length)
}

/** A region that confines the sculpting holds all the rest as it is, and cannot be moved. */
export const confines = ({ form, role, side }: Icon): boolean =>
  form === 'region' && role === 'constraint' && side === 'inside'
