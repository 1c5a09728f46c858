import type { Constraint } from '@salusoft89/planegcs'
import { along, apart, leftOf, minus, offsetFrom } from '../geometry/planar.ts'
import { toDegrees, toRadians } from '../geometry/scalar.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, pointsOf, type SketchRelation } from '../model/sketch.ts'
import { curveIn, positionOf, radiusOf, strokeIn, typeOf } from './drawing.ts'

type Without<Union, Key extends PropertyKey> = Union extends unknown ? Omit<Union, Key> : never
export type Condition = Without<Constraint, 'id'>

/** One form of a relation, for items of certain sorts. `round` is a circle or an arc. */
interface Form {
  readonly condition: (drawing: Drawing, a: string, b: string, value: number) => Condition
  /** For a dimension: what it is now, in millimetres or degrees. */
  readonly measure?: (drawing: Drawing, a: string, b: string) => number
}

const radius = (id: string) => ({ o_id: id, prop: 'radius' as const })
const centreOf = (drawing: Drawing, id: string) => pointsOf(curveIn(drawing, id)!)[0]!
const directionOf = (drawing: Drawing, line: string) => minus(strokeIn(drawing, line).to, strokeIn(drawing, line).from)

/** The end of either curve that lies on the other. There the usual tangency has no gradient, and another form is used. */
export function contactOf(drawing: Drawing, a: string, b: string): string | undefined {
  const endsOf = (id: string) => pointsOf(curveIn(drawing, id)!).slice(typeOf(drawing, id) === 'line' ? 0 : 1)
  const isOn = (point: string, curve: string) =>
    endsOf(curve).includes(point) ||
    drawing.relations.some(({ kind, of }) => kind === 'coincident' && of.includes(point) && of.includes(curve))
  return endsOf(a).find((end) => isOn(end, b)) ?? endsOf(b).find((end) => isOn(end, a))
}

/** Whether two circles or arcs would touch from inside, as they lie now. */
export const areNested = (drawing: Drawing, a: string, b: string): boolean =>
  apart(positionOf(drawing, centreOf(drawing, a)), positionOf(drawing, centreOf(drawing, b))) <
  Math.max(...[a, b].map((id) => radiusOf(strokeIn(drawing, id))))

function turnBetween(drawing: Drawing, a: string, b: string): number {
  const [u, v] = [directionOf(drawing, a), directionOf(drawing, b)]
  return Math.atan2(leftOf(u, v), along(u, v))
}

/** Two lines that follow on from each other are dimensioned by the corner between them, not by the turn. */
function followOn(drawing: Drawing, a: string, b: string): boolean {
  const [first, second] = [a, b].map((id) => pointsOf(curveIn(drawing, id)!))
  return first![1] === second![0] || first![0] === second![1]
}

const offLine = (drawing: Drawing, point: string, line: string) =>
  Math.abs(offsetFrom(strokeIn(drawing, line).from, strokeIn(drawing, line).to, positionOf(drawing, point)))

const roundSize = (factor: number): Form => ({
  condition: (_, a, _b, value) => ({ type: 'equal', param1: radius(a), param2: value / factor }),
  measure: (drawing, a) => factor * radiusOf(strokeIn(drawing, a)),
})

const FORMS: Record<SketchRelation['kind'], Record<string, Form>> = {
  horizontal: {
    line: { condition: (_, l_id) => ({ type: 'horizontal_l', l_id }) },
    'point point': { condition: (_, p1_id, p2_id) => ({ type: 'horizontal_pp', p1_id, p2_id }) },
  },
  vertical: {
    line: { condition: (_, l_id) => ({ type: 'vertical_l', l_id }) },
    'point point': { condition: (_, p1_id, p2_id) => ({ type: 'vertical_pp', p1_id, p2_id }) },
  },
  coincident: {
    'point point': { condition: (_, p1_id, p2_id) => ({ type: 'p2p_coincident', p1_id, p2_id }) },
    'point line': { condition: (_, p_id, l_id) => ({ type: 'point_on_line_pl', p_id, l_id }) },
    'point round': {
      condition: (drawing, p1_id, b) => ({
        type: 'p2p_distance',
        p1_id,
        p2_id: centreOf(drawing, b),
        distance: radius(b),
      }),
    },
  },
  tangent: {
    'line round': {
      condition(drawing, a, b) {
        const [contact, centre] = [contactOf(drawing, a, b), centreOf(drawing, b)]
        const [from, to] = pointsOf(curveIn(drawing, a)!)
        return contact
          ? { type: 'perpendicular_pppp', l1p1_id: from!, l1p2_id: to!, l2p1_id: centre, l2p2_id: contact }
          : { type: 'p2l_distance', p_id: centre, l_id: a, distance: radius(b) }
      },
    },
    'round round': {
      condition(drawing, a, b) {
        const [contact, p1_id, p2_id] = [contactOf(drawing, a, b), centreOf(drawing, a), centreOf(drawing, b)]
        if (contact) return { type: 'point_on_line_ppp', p_id: contact, lp1_id: p1_id, lp2_id: p2_id }
        const internal = areNested(drawing, a, b)
        return { type: 'tangent_circumf', p1_id, p2_id, rd1: radius(a), rd2: radius(b), internal }
      },
    },
  },
  equal: {
    'line line': { condition: (_, l1_id, l2_id) => ({ type: 'equal_length', l1_id, l2_id }) },
    'round round': { condition: (_, a, b) => ({ type: 'equal', param1: radius(a), param2: radius(b) }) },
  },
  parallel: { 'line line': { condition: (_, l1_id, l2_id) => ({ type: 'parallel', l1_id, l2_id }) } },
  perpendicular: { 'line line': { condition: (_, l1_id, l2_id) => ({ type: 'perpendicular_ll', l1_id, l2_id }) } },
  concentric: {
    'round round': {
      condition: (drawing, a, b) => ({
        type: 'p2p_coincident',
        p1_id: centreOf(drawing, a),
        p2_id: centreOf(drawing, b),
      }),
    },
  },
  length: {
    line: {
      condition(drawing, a, _, distance) {
        const [p1_id, p2_id] = pointsOf(curveIn(drawing, a)!) as [string, string]
        return { type: 'p2p_distance', p1_id, p2_id, distance }
      },
      measure: (drawing, a) => Math.hypot(...directionOf(drawing, a)),
    },
  },
  diameter: { round: roundSize(2) },
  radius: { round: roundSize(1) },
  distance: {
    'point point': {
      condition: (_, p1_id, p2_id, distance) => ({ type: 'p2p_distance', p1_id, p2_id, distance }),
      measure: (drawing, a, b) => apart(positionOf(drawing, a), positionOf(drawing, b)),
    },
    'point line': {
      condition: (_, p_id, l_id, distance) => ({ type: 'p2l_distance', p_id, l_id, distance }),
      measure: offLine,
    },
    'line line': {
      condition: (drawing, a, l_id, distance) => ({ type: 'p2l_distance', p_id: centreOf(drawing, a), l_id, distance }),
      measure: (drawing, a, b) => offLine(drawing, centreOf(drawing, a), b),
    },
  },
  angle: {
    'line line': {
      condition(drawing, l1_id, l2_id, degrees) {
        const turn = toRadians(followOn(drawing, l1_id, l2_id) ? 180 - degrees : degrees)
        return { type: 'l2l_angle_ll', l1_id, l2_id, angle: turnBetween(drawing, l1_id, l2_id) < 0 ? -turn : turn }
      },
      measure(drawing, a, b) {
        const degrees = Math.abs(toDegrees(turnBetween(drawing, a, b)))
        return followOn(drawing, a, b) ? 180 - degrees : degrees
      },
    },
  },
  x: {
    point: {
      condition: (_, p_id, _b, x) => ({ type: 'coordinate_x', p_id, x }),
      measure: (drawing, a) => positionOf(drawing, a)[0],
    },
  },
  y: {
    point: {
      condition: (_, p_id, _b, y) => ({ type: 'coordinate_y', p_id, y }),
      measure: (drawing, a) => positionOf(drawing, a)[1],
    },
  },
}

export type Relating = Pick<SketchRelation, 'kind' | 'of'>

/** The form that suits these items, in either order, with the items in the order that it wants. */
export function findForm(drawing: Drawing, { kind, of }: Relating) {
  const sortOf = (id: string) => typeOf(drawing, id).replace(/circle|arc/, 'round')
  const items = [of, of.toReversed()].find((order) => order.map(sortOf).join(' ') in FORMS[kind])
  return items && of[0] !== of[1]
    ? { form: FORMS[kind][items.map(sortOf).join(' ')]!, a: items[0]!, b: items[1] ?? '' }
    : undefined
}

export function formOf(drawing: Drawing, relation: Relating) {
  const found = findForm(drawing, relation)
  if (found) return found
  const needs = Object.keys(FORMS[relation.kind]).map((sorts) =>
    sorts.replaceAll(' ', ' and ').replaceAll('round', 'circle or arc'),
  )
  throw new Refusal(`In a sketch, "${relation.kind}" needs: ${needs.join('; or ')}.`)
}

/** What a dimension measures with the drawing as it is. */
export function measureIn(drawing: Drawing, relation: Relating): number | undefined {
  const { form, a, b } = formOf(drawing, relation)
  return form.measure?.(drawing, a, b)
}
