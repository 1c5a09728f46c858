import { leastBy } from '../geometry/collections.ts'
import { pointAtParameter } from '../geometry/free-curve.ts'
import { along, apart, headingOf, minus, offsetFrom, plus, polar, type Vec2 } from '../geometry/planar.ts'
import { type Curve, type Drawing, endsOf } from '../model/sketch.ts'
import { curveIn, ellipseThrough, parameterOn, pointsIn, positionOf, strokeIn, typeOf } from './drawing.ts'
import {
  type Condition,
  centreOf,
  contactOf,
  equallyFar,
  type Form,
  type Helpers,
  inLine,
  moved,
  spaced,
  square,
  turned,
} from './form.ts'

type EllipseCurve = Extract<Curve, { type: 'ellipse' }>

const ellipseIn = (drawing: Drawing, id: string) => curveIn(drawing, id) as EllipseCurve

const shapeOf = (drawing: Drawing, { centre, first, second }: EllipseCurve) =>
  ellipseThrough(positionOf(drawing, centre), positionOf(drawing, first), positionOf(drawing, second))

/**
 * Holds a point on an ellipse by de La Hire's construction: a ray from the centre meets the circle of each axis, and the
 * point has one coordinate of each meeting. The solver's own ellipse, by its foci, fails as the axes pass each other.
 * `normal` gives the conditions for a second point on the normal there, which is the sum of the two meetings.
 */
function seatOn(
  drawing: Drawing,
  curve: EllipseCurve,
  point: string,
  helpers: Helpers,
  at = positionOf(drawing, point),
) {
  const { centre, first, second } = curve
  if (point === first || point === second) return { conditions: [], normal: () => ({ point: centre, conditions: [] }) }
  const shape = shapeOf(drawing, curve)
  const heading = headingOf([0, 0], shape.u) + parameterOn(shape, at)
  const name = `${point} on ${centre} ${first} ${second}`
  const semiAxis = (end: string) => minus(positionOf(drawing, end), shape.centre)
  const meetingFor = (end: string, other: string) => {
    const place = polar(shape.centre, Math.hypot(...semiAxis(end)), heading)
    const meeting = helpers.point(`${name} by ${end}`, place)
    const beside = helpers.point(`${meeting} beside`, plus(place, semiAxis(other)))
    const across = helpers.point(`${other} from ${centre}`, semiAxis(other))
    const conditions = [
      equallyFar(helpers, centre, end, meeting),
      ...moved(centre, other, across),
      ...moved(meeting, beside, across),
      inLine(point, meeting, beside),
    ]
    return { meeting, place, conditions }
  }
  const [a, b] = [meetingFor(first, second), meetingFor(second, first)]
  return {
    conditions: [...a.conditions, ...b.conditions, turned([centre, a.meeting], [centre, b.meeting], 0)],
    normal() {
      const ray = helpers.point(`${name} ray`, minus(b.place, shape.centre))
      const outer = helpers.point(`${name} normal`, plus(a.place, minus(b.place, shape.centre)))
      return { point: outer, conditions: [...moved(centre, b.meeting, ray), ...moved(a.meeting, outer, ray)] }
    },
  }
}

/** Its axes are square to each other, and its ends are on it. */
export const rulesOf = (drawing: Drawing, curve: EllipseCurve, helpers: Helpers): Condition[] => [
  square([curve.centre, curve.first], [curve.centre, curve.second]),
  ...endsOf(curve).flatMap((end) => seatOn(drawing, curve, end, helpers).conditions),
]

export const onEllipse: Form = {
  condition: (drawing, point, b, _value, _relation, helpers) =>
    seatOn(drawing, ellipseIn(drawing, b), point, helpers).conditions,
  arms: (drawing, point, b) => [[centreOf(drawing, b), point]],
}

/** Of the two points where an ellipse runs parallel to a line, the nearer. */
function nearestTo(drawing: Drawing, curve: EllipseCurve, line: string): Vec2 {
  const [shape, { from, to }] = [shapeOf(drawing, curve), strokeIn(drawing, line)]
  const normal = polar([0, 0], 1, headingOf(from, to) + Math.PI / 2)
  const t = Math.atan2(along(shape.v, normal), along(shape.u, normal))
  return leastBy([pointAtParameter(shape, t), pointAtParameter(shape, t + Math.PI)], (point) =>
    Math.abs(offsetFrom(from, to, point)),
  )!
}

export const tangentToEllipse: Form = {
  suits: (drawing, a, b) => typeOf(drawing, a) === 'line' || contactOf(drawing, a, b) !== undefined,
  demands: 'An ellipse can be tangent to a line, or to an arc or an ellipse where one of them ends on the other.',
  condition(drawing, a, b, _, { id }, helpers) {
    const [curve, shared] = [ellipseIn(drawing, b), contactOf(drawing, a, b)]
    const at = shared ? positionOf(drawing, shared) : nearestTo(drawing, curve, a)
    const contact = shared ?? helpers.point(`${id} contact`, at)
    const normalOf = (ellipse: EllipseCurve) => {
      const seat = seatOn(drawing, ellipse, contact, helpers, at)
      const { point, conditions } = seat.normal()
      return { point, conditions: [...seat.conditions, ...conditions] }
    }
    const { point, conditions } = normalOf(curve)
    if (typeOf(drawing, a) === 'line') {
      const [from, to] = pointsIn(drawing, a)
      return [...conditions, square([from!, to!], [contact, point]), ...(shared ? [] : [inLine(contact, from!, to!)])]
    }
    const other =
      typeOf(drawing, a) === 'ellipse'
        ? normalOf(ellipseIn(drawing, a))
        : { point: centreOf(drawing, a), conditions: [] }
    return [...conditions, ...other.conditions, inLine(other.point, contact, point)]
  },
  arms: (drawing, a, b) => (typeOf(drawing, a) === 'line' ? [[centreOf(drawing, b), a]] : []),
}

/** The radius, or with a `factor` of 2 the diameter, along the axis that ends at a point. */
export const axisSize = (factor: number): Form => ({
  suits: (drawing, a, end) => pointsIn(drawing, a).slice(1, 3).includes(end),
  demands: 'An ellipse is dimensioned together with the point at the end of one of its axes.',
  condition: (drawing, a, end, value) => spaced(centreOf(drawing, a), end, value / factor),
  measure: (drawing, a, end) => factor * apart(positionOf(drawing, centreOf(drawing, a)), positionOf(drawing, end)),
  ends: (drawing, a, end) => [positionOf(drawing, centreOf(drawing, a)), positionOf(drawing, end)],
})
