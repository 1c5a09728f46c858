import { leastBy } from '../geometry/collections.ts'
import { apart, leftOf, plus, type Vec2 } from '../geometry/planar.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { backwards, nearestShare, type Stroke } from '../geometry/stroke.ts'
import { isOn, wholeMeetings } from '../geometry/stroke-meetings.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, endsOf } from '../model/sketch.ts'
import { isSamePlace } from './copying.ts'
import { curveIn, nearestOn, positionOf, strokeOf, typeOf } from './drawing.ts'
import { SLACK } from './form.ts'
import { parallelTo, tangentAt } from './parallel.ts'
import type { Mark, Pencil } from './pencil.ts'
import type { Relating } from './relations.ts'
import { type End, moveEnd, preserve, reshapable } from './reshaping.ts'

/** One of the two curves of a corner, with its stroke running away from there. */
interface Leg {
  readonly end: End
  readonly point: string
  readonly stroke: Stroke
}

/** The second leg is to the left of the first, within a half turn. */
function legsAt(drawing: Drawing, corner: string): [Leg, Leg] {
  if (typeOf(drawing, corner) !== 'point')
    throw new Refusal(`"${corner}" is not a corner. Pick the point where two curves meet.`)
  const all = drawing.curves.flatMap((curve) =>
    endsOf(curve).flatMap((point, index) =>
      isSamePlace(positionOf(drawing, point), positionOf(drawing, corner)) ? { curve, point, index } : [],
    ),
  )
  const drawn = all.filter(({ curve }) => !curve.construction)
  if (drawn.length !== 2)
    throw new Refusal(`A corner is where just two curves of the profile end, and "${corner}" has ${drawn.length}.`)
  const [a, b] = drawn.map(({ curve, point, index }): Leg => {
    const stroke = strokeOf(drawing, curve)
    if (stroke.free) throw new Refusal('Only a corner between lines and arcs can be cut.')
    reshapable(drawing, curve.id)
    return { point, end: index ? 'to' : 'from', stroke: index ? backwards(stroke) : stroke }
  }) as [Leg, Leg]
  const turn = leftOf(tangentAt(a.stroke, 0), tangentAt(b.stroke, 0))
  if (Math.abs(turn) < 1e-6) throw new Refusal(`The curves are tangent at "${corner}", so there is no corner.`)
  return turn > 0 ? [a, b] : [b, a]
}

const isWithin = (stroke: Stroke, point: Vec2) => isOn(stroke, point) && apart(point, stroke.to) > 1e-3

/** Ends each leg at a new point. The sharp corner stays as a point on both, and keeps its dimensions. */
function cutBack(pencil: Pencil, legs: readonly Leg[], places: readonly Vec2[]): [Mark, Mark] {
  return legs.map(({ point, end, stroke: { id } }, index) => {
    const mark = pencil.point(places[index]!)
    pencil.keep(point)
    preserve(pencil, curveIn(pencil.drawing, id)!)
    moveEnd(pencil, id, end, mark.id)
    return mark
  }) as [Mark, Mark]
}

const tooLarge = (what: string, [a, b]: readonly Leg[]) =>
  new Refusal(`${what} does not fit between "${a!.stroke.id}" and "${b!.stroke.id}". Make it smaller.`)

/** Rounds some corners with arcs of one radius, and gives its dimension. */
export function fillet(pencil: Pencil, corners: readonly string[], radius: number): Relating {
  const [first, ...others] = corners.map((corner) => {
    const legs = legsAt(pencil.drawing, corner)
    const [a, b] = legs.map(({ stroke }, index) => parallelTo(stroke, index ? -radius : radius))
    const fits = (point: Vec2) =>
      legs.every(({ stroke }) => {
        const foot = nearestOn(stroke, point)
        return Math.abs(apart(foot, point) - radius) < SLACK && isWithin(stroke, foot)
      })
    const centre = leastBy(a && b ? wholeMeetings(a, b).filter(fits) : [], (point) => apart(point, legs[0].stroke.from))
    if (!centre) throw tooLarge(`A fillet of ${radius} mm`, legs)
    const [to, from] = cutBack(
      pencil,
      legs,
      legs.map(({ stroke }) => nearestOn(stroke, centre)),
    )
    const arc = pencil.curve({ type: 'arc', centre: pencil.point(centre).id, from: from.id, to: to.id })
    for (const { stroke } of legs) pencil.relate('tangent', arc, stroke.id)
    return arc
  })
  for (const arc of others) pencil.relate('equal', arc, first!)
  return { kind: 'radius', of: [first!] }
}

/** Cuts some corners off, at one distance from each along both its curves, and gives the dimension of that. */
export function chamfer(pencil: Pencil, corners: readonly string[], distance: number): Relating {
  const [first, ...others] = corners.flatMap((corner) => {
    const legs = legsAt(pencil.drawing, corner)
    const places = legs.map(({ stroke }) => {
      const rim = plus(stroke.from, [distance, 0])
      const circle = { id: corner, from: rim, to: rim, arc: { centre: stroke.from, sweep: FULL_TURN } }
      const reached = wholeMeetings(stroke, circle).filter((point) => isOn(circle, point) && isWithin(stroke, point))
      const place = leastBy(reached, (point) => nearestShare(stroke, point))
      if (!place) throw tooLarge(`A chamfer of ${distance} mm`, legs)
      return place
    })
    const ends = cutBack(pencil, legs, places)
    pencil.line(...ends)
    return ends.map(({ id }, index) =>
      pencil.curve({ type: 'line', from: legs[index]!.point, to: id, construction: true }),
    )
  })
  for (const setback of others) pencil.relate('equal', setback, first!)
  return { kind: 'length', of: [first!] }
}
