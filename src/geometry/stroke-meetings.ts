import { along, apart, between, leftOf, minus, plus, shareAlong, type Vec2 } from './planar.ts'
import { gapToBox, nearestShare, pointAlong, polylineOf, type Stroke, velocityAt } from './stroke.ts'

/** In millimetres. Curves that come closer than this touch. */
export const SAME_POINT = 1e-6

export const footOn = (a: Vec2, b: Vec2, point: Vec2): Vec2 => between(a, b, shareAlong(a, b, point))

export const isOn = (stroke: Stroke, point: Vec2): boolean =>
  (!stroke.free || gapToBox(stroke, point) < SAME_POINT) &&
  apart(pointAlong(stroke, nearestShare(stroke, point)), point) < SAME_POINT

/** The two points on a line through `middle` that are √`squared` from it; or the middle, where the curves only touch. */
function eitherSide(middle: Vec2, direction: Vec2, squared: number, radius: number): Vec2[] {
  if (squared < SAME_POINT * radius) return [middle]
  const share = Math.sqrt(squared / along(direction, direction))
  return [plus(middle, direction, share), plus(middle, direction, -share)]
}

function linesMeet(a: Vec2, b: Vec2, c: Vec2, d: Vec2): Vec2[] {
  const [u, v] = [minus(b, a), minus(d, c)]
  return Math.abs(leftOf(u, v)) <= 1e-12 * apart(a, b) * apart(c, d)
    ? []
    : [plus(a, u, leftOf(minus(c, a), v) / leftOf(u, v))]
}

/** Where the whole lines or circles of two strokes meet, or else come nearest. */
export function wholeMeetings(one: Stroke, other: Stroke): Vec2[] {
  const [a, b] = one.arc ? [other, one] : [one, other]
  if (!b.arc) return linesMeet(a.from, a.to, b.from, b.to)
  const second = apart(b.arc.centre, b.from)
  if (!a.arc) {
    const foot = footOn(a.from, a.to, b.arc.centre)
    return eitherSide(foot, minus(a.to, a.from), second ** 2 - apart(foot, b.arc.centre) ** 2, second)
  }
  const [join, spacing] = [minus(b.arc.centre, a.arc.centre), apart(a.arc.centre, b.arc.centre)]
  if (spacing < SAME_POINT) return []
  const radius = apart(a.arc.centre, a.from)
  const reach = (spacing ** 2 + radius ** 2 - second ** 2) / (2 * spacing)
  const onFirst = Math.sign(reach) * Math.min(Math.abs(reach), radius)
  const middle = plus(a.arc.centre, join, onFirst / spacing)
  return eitherSide(middle, [-join[1], join[0]], radius ** 2 - reach ** 2, Math.min(radius, second))
}

/** Newton's method on both strokes at once, from a point near where they cross. */
function refined(a: Stroke, b: Stroke, near: Vec2): Vec2 {
  let [s, t] = [nearestShare(a, near), nearestShare(b, near)]
  for (let step = 0; step < 40; step++) {
    const [gap, u, v] = [minus(pointAlong(b, t), pointAlong(a, s)), velocityAt(a, s), velocityAt(b, t)]
    if (Math.hypot(...gap) < 1e-13 || leftOf(u, v) === 0) break
    s += leftOf(gap, v) / leftOf(u, v)
    t += leftOf(gap, u) / leftOf(u, v)
  }
  return pointAlong(a, s)
}

/** Where the chords of two strokes cross. Two crossings within one chord, a degree or so of the curve, are missed. */
function freeMeetings(a: Stroke, b: Stroke): Vec2[] {
  const [first, second] = [polylineOf(a, 128), polylineOf(b, 128)]
  const found: Vec2[] = []
  for (let i = 1; i < first.length; i++)
    for (let j = 1; j < second.length; j++) {
      const [p, q, r, s] = [first[i - 1]!, first[i]!, second[j - 1]!, second[j]!]
      const isApart = (k: 0 | 1) =>
        Math.min(p[k], q[k]) > Math.max(r[k], s[k]) || Math.min(r[k], s[k]) > Math.max(p[k], q[k])
      if (isApart(0) || isApart(1)) continue
      const isWithin = (share: number) => share >= -0.01 && share <= 1.01
      for (const point of linesMeet(p, q, r, s))
        if (isWithin(shareAlong(p, q, point)) && isWithin(shareAlong(r, s, point))) found.push(refined(a, b, point))
    }
  return found
}

/** The points that two strokes have in common: where they cross or touch, and the ends of any stretch that they share. */
export function meetingsOf(a: Stroke, b: Stroke): Vec2[] {
  const crossings = a.free || b.free ? freeMeetings(a, b) : wholeMeetings(a, b)
  const points: Vec2[] = []
  // Where curves touch, a computed point is good only to the root of the tolerance. An end is exact, so it goes first.
  for (const point of [a.from, a.to, b.from, b.to, ...crossings])
    if (isOn(a, point) && isOn(b, point) && points.every((other) => apart(other, point) > Math.sqrt(SAME_POINT)))
      points.push(point)
  return points
}
