import { pointAtParameter } from '../geometry/free-curve.ts'
import { along, apart, headingOf, leftOf, minus, offsetFrom, plus, polar, type Vec2 } from '../geometry/planar.ts'
import { backwards } from '../geometry/stroke.ts'
import { Refusal } from '../model/refusal.ts'
import { endsOf } from '../model/sketch.ts'
import { closest, ellipseThrough, parameterOn, pointNear, strokeOf } from './drawing.ts'
import { tangentAt } from './parallel.ts'
import type { Mark, Pencil } from './pencil.ts'
import { recogniseArc, recogniseHeading } from './recognition.ts'

const reachOf = ({ snapping }: Pencil) => snapping?.tolerance.linear ?? 1e-9

/** An arc that goes on smoothly from the end of the newest curve there. */
export function drawTangentArc(pencil: Pencil, [a, b]: readonly Vec2[]): void {
  const { before } = pencil
  const [start, end] = [pencil.mark(a!), pencil.mark(b!)]
  const ending = before.curves.filter((curve) => curve.type !== 'spline' && endsOf(curve).includes(start.id))
  const last = ending.findLast(({ construction }) => !construction) ?? ending.at(-1)
  if (!last) throw new Refusal('A tangent arc starts at the end of a line or an arc.')
  const stroke = strokeOf(before, last)
  const [way, chord] = [
    tangentAt(endsOf(last)[1] === start.id ? stroke : backwards(stroke), 1),
    minus(end.at, start.at),
  ]
  const aside = leftOf(way, chord)
  if (Math.abs(aside) <= 1e-4 * Math.hypot(...chord))
    throw new Refusal('A tangent arc must end to one side of the curve that it goes on from.')
  const centre = plus(start.at, [-way[1], way[0]], along(chord, chord) / (2 * aside))
  const [from, to] = aside > 0 ? [start, end] : [end, start]
  const id = pencil.curve({ type: 'arc', centre: pencil.point(centre).id, from: from.id, to: to.id })
  pencil.relate('tangent', id, last.id)
  recogniseArc(pencil, id, centre, [end])
}

/** A whole ellipse from three points, or an arc of it from five. */
export function drawEllipse(pencil: Pencil, [a, b, c, ...ends]: readonly Vec2[]): void {
  const [centre, mark] = [pencil.mark(a!), pencil.mark(b!)]
  const { heading, kind } = recogniseHeading(pencil, centre.at, mark.at)
  const first =
    kind && mark.free ? { ...mark, at: polar(centre.at, pencil.round(apart(centre.at, mark.at)), heading) } : mark
  pencil.move(first, first.at)
  if (kind) pencil.recognised.push({ kind, of: [centre.id, first.id] })
  if (centre.id === first.id) throw new Refusal('This ellipse has no size. Put its points further apart.')
  const pointAt = (at: Vec2): Mark =>
    pointNear(pencil.before, at, reachOf(pencil)) ? pencil.mark(at) : pencil.point(at)
  const second = pointAt(
    polar(centre.at, pencil.round(offsetFrom(centre.at, first.at, c!)), headingOf(centre.at, first.at) + Math.PI / 2),
  )
  const shape = ellipseThrough(centre.at, first.at, second.at)
  const [from, to] = ends.map((end) => {
    const at = pointAtParameter(shape, parameterOn(shape, end))
    const onAxis = closest([first, second], Math.max(reachOf(pencil), 1e-6), (own) => apart(own.at, at))
    return (onAxis ?? pointAt(pointNear(pencil.before, end, reachOf(pencil)) ? end : at)).id
  })
  pencil.curve({ type: 'ellipse', centre: centre.id, first: first.id, second: second.id, ...(from && { from, to }) })
}

/** Whether a spline's last point is back at its first. */
export const closesSpline = (points: readonly Vec2[], reach: number): boolean =>
  points.length > 3 && apart(points[0]!, points.at(-1)!) <= reach

export function drawSpline(pencil: Pencil, points: readonly Vec2[]): void {
  const isClosed = closesSpline(points, reachOf(pencil))
  const [from, ...rest] = (isClosed ? points.slice(0, -1) : points).map((at) => pencil.mark(at).id) as [
    string,
    ...string[],
  ]
  const to = isClosed ? from : rest.pop()!
  if (to === from && rest.length < 2) throw new Refusal('A closed spline needs at least three different points.')
  pencil.curve({ type: 'spline', from, through: rest, to })
}
