import { apart, minus, offsetFrom } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, isAxis, pointsOf, type SketchRelation } from '../model/sketch.ts'
import { angle } from './angle.ts'
import { acrossRounds, alongAxis, roundToLine } from './distances.ts'
import { curveIn, pointsIn, positionOf, radiusOf, strokeIn, typeOf } from './drawing.ts'
import { axisSize, onEllipse, tangentToEllipse } from './ellipse.ts'
import { centreOf, contactOf, type Form, radius } from './form.ts'
import { offset } from './offset.ts'
import { circularPattern, linearPattern } from './pattern.ts'
import { midpoint, symmetric } from './symmetry.ts'

/** Whether two circles or arcs would touch from inside, as they lie now. */
export const areNested = (drawing: Drawing, a: string, b: string): boolean =>
  apart(positionOf(drawing, centreOf(drawing, a)), positionOf(drawing, centreOf(drawing, b))) <
  Math.max(...[a, b].map((id) => radiusOf(strokeIn(drawing, id))))

const offLine = (drawing: Drawing, point: string, line: string) =>
  Math.abs(offsetFrom(strokeIn(drawing, line).from, strokeIn(drawing, line).to, positionOf(drawing, point)))

const roundSize = (factor: number): Form => ({
  condition: (_, a, _b, value) => ({ type: 'equal', param1: radius(a), param2: value / factor }),
  measure: (drawing, a) => factor * radiusOf(strokeIn(drawing, a)),
})

/** From a point, or the start of a line. With a `factor` of 2 it is the diameter of what turns about that line. */
const fromLine = (factor: number): Form => ({
  condition: (drawing, a, l_id, value) => ({
    type: 'p2l_distance',
    p_id: centreOf(drawing, a),
    l_id,
    distance: value / factor,
  }),
  measure: (drawing, a, b) => factor * offLine(drawing, centreOf(drawing, a), b),
  arms: (drawing, a, b) => [[centreOf(drawing, a), b]],
})

const concentric: Form = {
  condition: (drawing, a, b) => ({ type: 'p2p_coincident', p1_id: centreOf(drawing, a), p2_id: centreOf(drawing, b) }),
}

/** The forms of each kind, by the sorts of their items. `round` is a circle or an arc. */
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
    'point ellipse': onEllipse,
    'line line': {
      condition: (drawing, a, l_id) =>
        pointsIn(drawing, a).flatMap((p_id) =>
          pointsIn(drawing, l_id).includes(p_id) ? [] : { type: 'point_on_line_pl', p_id, l_id },
        ),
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
    'line ellipse': tangentToEllipse,
    'round ellipse': tangentToEllipse,
    'ellipse ellipse': tangentToEllipse,
  },
  equal: {
    'line line': { condition: (_, l1_id, l2_id) => ({ type: 'equal_length', l1_id, l2_id }) },
    'round round': { condition: (_, a, b) => ({ type: 'equal', param1: radius(a), param2: radius(b) }) },
  },
  parallel: { 'line line': { condition: (_, l1_id, l2_id) => ({ type: 'parallel', l1_id, l2_id }) } },
  perpendicular: { 'line line': { condition: (_, l1_id, l2_id) => ({ type: 'perpendicular_ll', l1_id, l2_id }) } },
  concentric: Object.fromEntries(
    ['round round', 'round ellipse', 'ellipse ellipse', 'point round', 'point ellipse'].map((sorts) => [
      sorts,
      concentric,
    ]),
  ),
  midpoint: { 'point line': midpoint },
  symmetric: Object.fromEntries(
    ['point', 'line', 'round', 'ellipse', 'spline'].map((sort) => [`${sort} ${sort} line`, symmetric]),
  ),
  length: {
    line: {
      condition(drawing, a, _, distance) {
        const [p1_id, p2_id] = pointsOf(curveIn(drawing, a)!) as [string, string]
        return { type: 'p2p_distance', p1_id, p2_id, distance }
      },
      measure: (drawing, a) => Math.hypot(...minus(strokeIn(drawing, a).to, strokeIn(drawing, a).from)),
    },
  },
  diameter: { round: roundSize(2), 'point line': fromLine(2), 'line line': fromLine(2), 'ellipse point': axisSize(2) },
  radius: { round: roundSize(1), 'ellipse point': axisSize(1) },
  distance: {
    'point point': {
      condition: (_, p1_id, p2_id, distance) => ({ type: 'p2p_distance', p1_id, p2_id, distance }),
      measure: (drawing, a, b) => apart(positionOf(drawing, a), positionOf(drawing, b)),
    },
    'point line': fromLine(1),
    'line line': fromLine(1),
    'point round': acrossRounds,
    'round round': acrossRounds,
    'round line': roundToLine,
  },
  'horizontal-distance': alongAxis('x'),
  'vertical-distance': alongAxis('y'),
  angle: { 'line line': angle },
  offset: { any: offset },
  'linear-pattern': { any: linearPattern },
  'circular-pattern': { any: circularPattern },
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

export type Relating = Omit<SketchRelation, 'id'>

const OF_ENDS: readonly Relating['kind'][] = [
  'length',
  'equal',
  'midpoint',
  'symmetric',
  'horizontal-distance',
  'vertical-distance',
]

/** Whether a relation depends on where this line of it ends, and not only on where it runs. */
export const needsEnds = ({ kind, of }: Relating, line: string): boolean =>
  OF_ENDS.includes(kind) && of.slice(0, 2).includes(line)

const measuresAxis = (relation: Relating) => relation.of.some((item) => isAxis(item) && needsEnds(relation, item))

function formBySorts(drawing: Drawing, { kind, of }: Relating) {
  const sortsOf = (items: readonly string[]) =>
    items.map((id) => typeOf(drawing, id).replace(/circle|arc/, 'round')).join(' ')
  // Of two lines the second is the one that is measured from, so an axis goes last.
  const orders = of.length !== 2 ? [of] : isAxis(of[0]!) ? [of.toReversed(), of] : [of, of.toReversed()]
  const items = FORMS[kind].any ? of : orders.find((order) => sortsOf(order) in FORMS[kind])
  return items && { form: FORMS[kind].any ?? FORMS[kind][sortsOf(items)]!, a: items[0]!, b: items[1] ?? '' }
}

/** The form that suits these items, in either order, with the items in the order that it wants. */
export function findForm(drawing: Drawing, relation: Relating) {
  const found = formBySorts(drawing, relation)
  if (!found || (found.a === found.b && !relation.count) || measuresAxis(relation)) return undefined
  const { form, a, b } = found
  return (form.suits?.(drawing, a, b) ?? true) && (!relation.rim || form.hasRim) ? found : undefined
}

export function formOf(drawing: Drawing, relation: Relating) {
  const found = findForm(drawing, relation)
  if (found) return found
  if (relation.rim && findForm(drawing, { ...relation, rim: undefined }))
    throw new Refusal('Only a distance to a circle or an arc can be measured to a rim.')
  if (measuresAxis(relation))
    throw new Refusal(`"${relation.kind}" cannot apply to an axis, which is fixed and has no ends.`)
  const needs = Object.keys(FORMS[relation.kind]).map((sorts) =>
    sorts.replaceAll(' ', ' and ').replaceAll('round', 'circle or arc'),
  )
  const { demands = '' } = formBySorts(drawing, relation)?.form ?? {}
  throw new Refusal(demands || `In a sketch, "${relation.kind}" needs: ${needs.join('; or ')}.`)
}

/** What a dimension measures with the drawing as it is. */
export function measureIn(drawing: Drawing, relation: Relating): number | undefined {
  const { form, a, b } = formOf(drawing, relation)
  return form.measure?.(drawing, a, b, relation)
}

/** A new relation, with the sides that the drawing shows. Where those are in doubt, the `wanted` value decides. */
export function withSides(drawing: Drawing, relating: Relating, wanted?: number): Relating {
  const { form, a, b } = formOf(drawing, relating)
  const sides = relating.sides ?? form.sides?.(drawing, a, b, relating, wanted)
  return sides ? { ...relating, sides } : relating
}

/** The curves whose points all follow from those of others, and which so need no equations of their own. */
export const copiesIn = (drawing: Drawing): Set<string> =>
  new Set(drawing.relations.flatMap((relation) => formOf(drawing, relation).form.copies?.(drawing, relation) ?? []))
