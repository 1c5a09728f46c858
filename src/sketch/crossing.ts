import { along, apart, between, leftOf, minus, plus, shareAlong, type Vec2 } from '../geometry/planar.ts'
import { backwards, isCircle, lengthOf, pointAlong, type Stroke } from '../geometry/stroke.ts'
import { nearestOn, radiusOf } from './drawing.ts'

/** In millimetres. Curves that come closer than this touch, which no solid's profile may. */
export const SAME_POINT = 1e-6

const footOn = (a: Vec2, b: Vec2, point: Vec2) => between(a, b, shareAlong(a, b, point))

function isOn(stroke: Stroke, point: Vec2): boolean {
  const anticlockwise = stroke.arc && stroke.arc.sweep < 0 ? backwards(stroke) : stroke
  return apart(nearestOn(anticlockwise, point), point) < SAME_POINT
}

/** The two points on a line through `middle` that are √`squared` from it; or, where there are none, the middle. */
function eitherSide(middle: Vec2, direction: Vec2, squared: number): Vec2[] {
  const share = Math.sqrt(Math.max(0, squared) / along(direction, direction))
  return [plus(middle, direction, share), plus(middle, direction, -share)]
}

/** Where the full lines or circles of two strokes meet, or else come nearest. If only one is an arc, it must be `b`. */
function meetings(a: Stroke, b: Stroke): Vec2[] {
  if (!b.arc) {
    const [u, v] = [minus(a.to, a.from), minus(b.to, b.from)]
    return leftOf(u, v) === 0 ? [] : [plus(a.from, u, leftOf(minus(b.from, a.from), v) / leftOf(u, v))]
  }
  if (!a.arc) {
    const foot = footOn(a.from, a.to, b.arc.centre)
    return eitherSide(foot, minus(a.to, a.from), radiusOf(b) ** 2 - apart(foot, b.arc.centre) ** 2)
  }
  const [join, spacing, radius] = [minus(b.arc.centre, a.arc.centre), apart(a.arc.centre, b.arc.centre), radiusOf(a)]
  if (spacing < SAME_POINT) return []
  const reach = (spacing ** 2 + radius ** 2 - radiusOf(b) ** 2) / (2 * spacing)
  const onFirst = Math.sign(reach) * Math.min(Math.abs(reach), radius)
  return eitherSide(plus(a.arc.centre, join, onFirst / spacing), [-join[1], join[0]], radius ** 2 - reach ** 2)
}

/** Where they meet besides at `joint`. It is found by reflection, since a square root is too coarse at a tangent. */
function meetingsBeyond(joint: Vec2, a: Stroke, b: Stroke): Vec2[] {
  if (!b.arc || (a.arc && apart(a.arc.centre, b.arc.centre) < SAME_POINT)) return []
  const halfway = a.arc ? footOn(a.arc.centre, b.arc.centre, joint) : footOn(a.from, a.to, b.arc.centre)
  return [between(joint, halfway, 2)]
}

/** A point where two strokes cross, touch or overlap, other than the `joints` at which one runs on into the other. */
function crossingOf(one: Stroke, other: Stroke, joints: readonly Vec2[]): Vec2 | undefined {
  const [a, b] = one.arc ? [other, one] : [one, other]
  const overlaps = [a, b].flatMap((stroke) => [stroke.from, stroke.to, pointAlong(stroke, 0.5)])
  return [...(joints[0] ? meetingsBeyond(joints[0], a, b) : meetings(a, b)), ...overlaps].find(
    (point) => isOn(a, point) && isOn(b, point) && joints.every((joint) => apart(joint, point) > 10 * SAME_POINT),
  )
}

/** A point where closed loops cross or touch themselves or each other, if there is one. */
export function crossingIn(loops: readonly (readonly Stroke[])[]): Vec2 | undefined {
  const sides = loops.flatMap((loop) =>
    loop.map((stroke, index) => ({
      stroke,
      next: loop[(index + 1) % loop.length],
      centre: isCircle(stroke) ? stroke.arc!.centre : pointAlong(stroke, 0.5),
      reach: (isCircle(stroke) ? radiusOf(stroke) : lengthOf(stroke) / 2) + SAME_POINT,
    })),
  )
  for (const [index, one] of sides.entries()) {
    for (const other of sides.slice(index + 1)) {
      if (apart(one.centre, other.centre) > one.reach + other.reach) continue
      const joints = [
        ...(one.next === other.stroke ? [one.stroke.to] : []),
        ...(other.next === one.stroke ? [other.stroke.to] : []),
      ]
      const crossing = crossingOf(one.stroke, other.stroke, joints)
      if (crossing) return crossing
    }
  }
  return undefined
}
