import { inner, leastSquares, transpose } from '../geometry/linear-algebra.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { apart, between, minus } from '../geometry/planar.ts'
import { legAt, milestones, sum } from '../geometry/scalar.ts'
import type { Net } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { pointAt, WORLD_AXES, ZERO } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import type { Icon } from '../model/sculpt.ts'
import type { Deformation } from './deformation.ts'
import type { Domain } from './domain.ts'
import { evenly, insideAlong, isCurve } from './domain.ts'
import { ORDERS } from './icon-shape.ts'

export type IconSetup = Partial<Pick<Icon, 'role' | 'holds' | 'side' | 'asleep'>>

/** A curve is kept as at most this many handles. */
const CURVE_HANDLES = 5

/** Evenly spaced handles along a stroke. */
export function handlesAlong(stroke: readonly Vec2[]): Vec2[] {
  const marks = milestones(stroke.slice(1).map((to, i) => apart(stroke[i]!, to)))
  return evenly(CURVE_HANDLES - 1).map((done) => {
    const { next, share } = legAt(marks, done * marks.at(-1)!)
    return between(stroke[next - 1]!, stroke[next]!, share)
  })
}

export const storable = ({ spans, closed, points }: Net) => ({
  spans,
  closed,
  points: Array.from(points, (value) => Math.round(value * 1e9) / 1e9 + 0),
})

/** An icon that leaves the surface as it is: a constraint takes the present values, and a load is zero. */
export function withPresentValues(deformation: Deformation, { from: _, ...icon }: Omit<Icon, 'values'>): Icon {
  const { form, role, holds, at } = icon
  if (role === 'load') return { ...icon, values: form === 'point' ? [ZERO, ZERO, ZERO] : at.map(() => ZERO) }
  if (form === 'point')
    return {
      ...icon,
      values: [holds === 'normal' ? deformation.normalAt(at[0]!) : deformation.displacementAt(at[0]!, ORDERS[holds])],
    }
  return {
    ...icon,
    values: at.map(() => ZERO),
    ...(deformation.displacement.points.some(Boolean) && { from: storable(deformation.displacement) }),
  }
}

/** On a closed face, a stroke that jumps from one end of the unit square to the other has gone over the seam. */
export function checkStroke({ patch }: Domain, stroke: readonly Vec2[]): void {
  const jumps = stroke.slice(1).map((to, i) => minus(to, stroke[i]!))
  if (jumps.some((jump) => jump.some((step, axis) => patch.closed[axis] && Math.abs(step) > 0.5)))
    throw new Refusal('That curve crosses the seam where the face closes on itself. Draw one on each side of it.')
}

export function checkLayout({ patch }: Domain, { form, holds, at }: Omit<Icon, 'values'>): void {
  if (isCurve(patch) && (form !== 'point' || /v|normal/.test(holds)))
    throw new Refusal('A curve takes point icons, which hold its position or its derivatives by u.')
  if (form !== 'point' && holds !== 'position') throw new Refusal(`A ${form} holds only position.`)
  if (form !== 'region' && !at.every(([u, v]) => insideAlong(patch, v)(u)))
    throw new Refusal('That is not on the face.')
  const extents = minus(at[form === 'region' ? 2 : Math.floor(at.length / 2)]!, at[0]!).map(Math.abs)
  if (form !== 'point' && (form === 'region' ? Math.min(...extents) : Math.max(...extents)) < 0.005)
    throw new Refusal(`That ${form} has no size.`)
}

/** Loads that put an icon's handles where `before` had them, so that switching from a constraint moves as little as it can. */
export function loadsKeeping(before: Deformation, after: Deformation, icon: Icon): Icon {
  const withValues = (values: readonly Vec3[]) =>
    after.icons.map((each) => (each.id === icon.id ? { ...icon, values } : each))
  const measured = (values: readonly Vec3[]) => icon.at.flatMap((at) => after.probe(withValues(values), at))
  const slack = measured(icon.values)
  const trials = icon.at.flatMap((_, handle) => WORLD_AXES.map((axis) => icon.values.with(handle, axis)))
  const columns = trials.map((values) => measured(values).map((value, index) => value - slack[index]!))
  const wanted = icon.at.flatMap((at) => before.displacementAt(at)).map((value, index) => value - slack[index]!)
  const forces = leastSquares(
    transpose(columns),
    wanted,
    (icon.at.length > 1 ? 1e-5 : 1e-12) * sum(columns.map((column) => inner(column, column))) + 1e-30,
  )
  return {
    ...icon,
    values: icon.values.map((value, handle) => (handle < icon.at.length ? pointAt(forces, handle) : value)),
  }
}
