import type { Vec2 } from '../geometry/planar.ts'
import { apart, between } from '../geometry/planar.ts'
import { countAlong, countOf, valueAt } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { addScaled, dot, lerp, pointAt, scale, unit, WORLD_AXES, ZERO } from '../geometry/vector.ts'
import { Refusal } from '../model/refusal.ts'
import type { Icon, Sculpting } from '../model/sculpt.ts'
import type { Domain } from './domain.ts'
import { confines, cornersOf, ORDERS } from './icon-shape.ts'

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

const reflected = ({ normal }: Mirror, value: Vec3) => addScaled(value, normal, -2 * dot(value, normal))

/** Control point `i` of `n` spans stands over (i − 1) / n, so its opposite is n + 2 − i. */
function mirroredNet(mirror: Mirror, net: NonNullable<Icon['from']>): NonNullable<Icon['from']> {
  const across = countAlong(net, 1)
  const points = Array.from({ length: countOf(net) }, (_, index) => {
    const place = [Math.floor(index / across), index % across]
    place[mirror.axis] = (net.spans[mirror.axis] + 2 - place[mirror.axis]!) % countAlong(net, mirror.axis)
    return reflected(mirror, pointAt(net.points, place[0]! * across + place[1]!))
  })
  return { ...net, points: points.flat() }
}

/** A region that confines the sculpting is widened to take in its image. */
function widened(mirror: Mirror, icon: Icon): Icon {
  const corners = [...icon.at, ...icon.at.map((at) => opposite(mirror, at))]
  const corner = (end: typeof Math.min): Vec2 => [end(...corners.map(([u]) => u)), end(...corners.map(([, v]) => v))]
  return { ...icon, at: cornersOf(corner(Math.min), corner(Math.max)) }
}

function twinOf(mirror: Mirror, icon: Icon): Icon {
  // A derivative that is odd in the mirrored parameter changes its sign, and so does the moment that goes with it.
  const isOdd = (index: number) =>
    icon.form === 'point' &&
    (icon.role === 'load'
      ? index === mirror.axis + 1
      : icon.holds !== 'normal' && ORDERS[icon.holds][mirror.axis] === 1)
  return {
    ...icon,
    at: icon.at.map((at) => opposite(mirror, at)),
    values: icon.values.map((value, index) => scale(reflected(mirror, value), isOdd(index) ? -1 : 1)),
    from: icon.from && mirroredNet(mirror, icon.from),
  }
}

/** The icons with their mirror images (twins). One that lies on the mirror plane is made symmetric instead. */
export const withTwins = (mirror: Mirror | undefined, icons: readonly Icon[]): Icon[] =>
  icons.flatMap((icon) => {
    if (!mirror) return icon
    const twin = twinOf(mirror, icon)
    const from = icon.from && {
      ...icon.from,
      points: icon.from.points.map((value, index) => (value + twin.from!.points[index]!) / 2),
    }
    if (confines(icon)) return { ...widened(mirror, icon), from }
    const partners = icon.at.map((at) => twin.at.findIndex((other) => apart(at, other) < 1e-9))
    if (partners.includes(-1)) return [icon, twin]
    return {
      ...icon,
      from,
      values: icon.values.map((value, index) => lerp(value, twin.values[partners[index] ?? index]!, 0.5)),
    }
  })
