import type { Vec2 } from '../geometry/planar.ts'
import { apart, between } from '../geometry/planar.ts'
import { valueAt } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { addScaled, dot, lerp, scale, unit, WORLD_AXES, ZERO } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import type { Icon, Sculpting } from '../model/sculpt.ts'
import type { Domain } from './domain.ts'
import { confines, ORDERS } from './icon-shape.ts'

/** An icon this near to the middle, in the unit square, is on it. */
const ON_THE_MIDDLE = 0.015

export interface Mirror {
  /** Whether it is u or v that is mirrored about its middle. */
  readonly axis: 0 | 1
  readonly normal: Vec3
}

export function mirrorOf({ patch }: Pick<Domain, 'patch'>, name: Sculpting['mirror']): Mirror | undefined {
  if (name === 'none') return undefined
  const wanted = WORLD_AXES['XYZ'.indexOf(name)]!
  const [u, v] = (
    [
      [1, 0],
      [0, 1],
    ] as const
  ).map((orders) => unit(valueAt(patch.rest, [0.5, 0.5], orders), ZERO))
  const [axis, normal] =
    Math.abs(dot(u!, wanted)) >= Math.abs(dot(v!, wanted)) ? ([0, u!] as const) : ([1, v!] as const)
  if (Math.abs(dot(normal, wanted)) < 0.5)
    throw new Refusal(`This surface does not run along ${name}, so it cannot be mirrored that way.`)
  return { axis, normal }
}

const opposite = ({ axis }: Mirror, [u, v]: Vec2): Vec2 => (axis === 0 ? [1 - u, v] : [u, 1 - v])

export const snappedToMiddle = (mirror: Mirror | undefined, at: Vec2): Vec2 =>
  mirror && Math.abs(at[mirror.axis] - 0.5) < ON_THE_MIDDLE ? between(at, opposite(mirror, at)) : at

function twinOf(mirror: Mirror, icon: Icon): Icon {
  // A derivative that is odd in the mirrored parameter changes its sign, and so does the moment that goes with it.
  const isOdd = (index: number) =>
    icon.form === 'point' &&
    (icon.role === 'load'
      ? index === mirror.axis + 1
      : icon.holds !== 'normal' && ORDERS[icon.holds][mirror.axis] === 1)
  const reflected = (value: Vec3) => addScaled(value, mirror.normal, -2 * dot(value, mirror.normal))
  return {
    ...icon,
    at: icon.at.map((at) => opposite(mirror, at)),
    values: icon.values.map((value, index) => scale(reflected(value), isOdd(index) ? -1 : 1)),
  }
}

/** The icons with their twins. One that is its own twin is made symmetric instead. */
export const withTwins = (mirror: Mirror | undefined, icons: readonly Icon[]): Icon[] =>
  icons.flatMap((icon) => {
    if (!mirror || confines(icon)) return icon
    const twin = twinOf(mirror, icon)
    const partners = icon.at.map((at) => twin.at.findIndex((other) => apart(at, other) < 1e-9))
    if (partners.includes(-1)) return [icon, twin]
    return {
      ...icon,
      values: icon.values.map((value, index) => lerp(value, twin.values[partners[index] ?? index]!, 0.5)),
    }
  })
