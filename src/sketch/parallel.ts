import { along, apart, headingOf, minus, offsetFrom, plus, polar, type Vec2 } from '../geometry/planar.ts'
import { type Stroke, velocityAt } from '../geometry/stroke.ts'
import { radiusOf } from './drawing.ts'

/** The unit vector along which a stroke runs at its start (0) or its end (1). */
export function tangentAt(stroke: Stroke, end: number): Vec2 {
  const { from, to, arc, free } = stroke
  if (free) return polar([0, 0], 1, headingOf([0, 0], velocityAt(stroke, end)))
  return polar(
    [0, 0],
    1,
    arc ? headingOf(arc.centre, end ? to : from) + (Math.sign(arc.sweep) * Math.PI) / 2 : headingOf(from, to),
  )
}

/** How far a point is to the left of the whole line or circle of a stroke. */
export const leftOfStroke = (stroke: Stroke, point: Vec2): number =>
  stroke.arc
    ? Math.sign(stroke.arc.sweep) * (radiusOf(stroke) - apart(stroke.arc.centre, point))
    : offsetFrom(stroke.from, stroke.to, point)

/** The line or arc that runs at a distance to the left of another, unless the arc would shrink to nothing. */
export function parallelTo(stroke: Stroke, distance: number): Stroke | undefined {
  if (stroke.arc && radiusOf(stroke) - Math.sign(stroke.arc.sweep) * distance < 1e-3) return undefined
  const beside = (point: Vec2, [x, y]: Vec2) => plus(point, [-y, x], distance)
  return { ...stroke, from: beside(stroke.from, tangentAt(stroke, 0)), to: beside(stroke.to, tangentAt(stroke, 1)) }
}

/** How far along a stroke's whole line or circle a point is from one of its ends. On an arc it is the shorter way. */
export function beyondEnd(stroke: Stroke, end: number, point: Vec2): number {
  const at = end ? stroke.to : stroke.from
  const ahead = along(minus(point, at), tangentAt(stroke, end))
  if (!stroke.arc) return ahead
  const { centre } = stroke.arc
  return radiusOf(stroke) * Math.atan2(ahead * radiusOf(stroke), along(minus(point, centre), minus(at, centre)))
}
