import { leastBy } from '../geometry/collections.ts'
import { along, apart, headingOf, minus, plus, polar, type Vec2 } from '../geometry/planar.ts'
import { type Sign, signOf } from '../geometry/scalar.ts'
import { footOn } from '../geometry/stroke-meetings.ts'
import type { Drawing, SketchRelation } from '../model/sketch.ts'
import { pointsIn, positionOf, radiusOf, strokeIn } from './drawing.ts'
import {
  type Condition,
  centreOf,
  differ,
  type Form,
  type Helpers,
  isRound,
  radius,
  SLACK,
  shifted,
  spaced,
  type Term,
  turned,
} from './form.ts'
import type { Relating } from './relations.ts'

/** Where two items are, and the unit vector along which they are measured. */
type Ruler = (drawing: Drawing, a: string, b: string) => { from: Vec2; to: Vec2; way: Vec2 }

const placeOf = (drawing: Drawing, item: string) => positionOf(drawing, centreOf(drawing, item))

const reachOf = (drawing: Drawing, item: string, { rim }: Relating) =>
  rim && isRound(drawing, item) ? radiusOf(strokeIn(drawing, item)) : 0

const RIM_SIDES: readonly (readonly [Sign, Sign])[] = [
  [1, -1],
  [-1, 1],
  [1, 1],
  [-1, -1],
]

/** A distance along a ruler. Its `sides` are which rim of each item is meant, and which way it is from one to the other. */
function measuredBy(ruler: Ruler) {
  const ends: NonNullable<Form['ends']> = (drawing, a, b, relation) => {
    const [{ from, to, way }, [first = 1, second = 1] = []] = [ruler(drawing, a, b), relation.sides]
    return [
      plus(from, way, first * reachOf(drawing, a, relation)),
      plus(to, way, second * reachOf(drawing, b, relation)),
    ]
  }
  const measure: NonNullable<Form['measure']> = (drawing, a, b, relation) => {
    const [from, to] = ends(drawing, a, b, relation)
    return (relation.sides?.[2] ?? 1) * along(minus(to, from), ruler(drawing, a, b).way)
  }
  return {
    ends,
    measure,
    sides(drawing, a, b, relation) {
      const gapFor = (sides: readonly Sign[]) => measure(drawing, a, b, { ...relation, sides })
      const rims = leastBy(RIM_SIDES, (sides) => (relation.rim === 'far' ? -1 : 1) * Math.abs(gapFor(sides)))!
      return [...rims, signOf(gapFor(rims))]
    },
    holds: (drawing, a, b, value, relation) => Math.abs(measure(drawing, a, b, relation) - value) < SLACK,
  } satisfies Partial<Form>
}

interface Station {
  readonly item: string
  /** Where its centre is along the ruler: in the solver, and as it is now. */
  readonly term: Term
  readonly now: number
}

function gapBetween(
  drawing: Drawing,
  stations: readonly Station[],
  value: number,
  relation: SketchRelation,
  helpers: Helpers,
): Condition[] {
  const { id, sides = [] } = relation
  const conditions: Condition[] = []
  const [from, to] = stations.map(({ item, term, now }, index) => {
    const [reach, side] = [reachOf(drawing, item, relation), sides[index] ?? 1]
    if (reach === 0) return term
    const rim = helpers.number(`${id} rim ${index}`, now + side * reach)
    conditions.push(shifted(term, rim, side, radius(item)))
    return rim
  })
  return [...conditions, differ(from!, to!, (sides[2] ?? 1) * value)]
}

const areConcentric = (drawing: Drawing, a: string, b: string) =>
  apart(placeOf(drawing, a), placeOf(drawing, b)) < SLACK

/** Along the line of their centres. */
export const acrossRounds: Form = {
  ...measuredBy((drawing, a, b) => {
    const [from, to] = [placeOf(drawing, a), placeOf(drawing, b)]
    return { from, to, way: polar([0, 0], 1, areConcentric(drawing, a, b) ? 0 : headingOf(from, to)) }
  }),
  hasRim: true,
  condition(drawing, a, b, value, relation, helpers) {
    const now = apart(placeOf(drawing, a), placeOf(drawing, b))
    // A distance of zero has no gradient, so concentric rims are measured by their radii alone.
    const term = relation.rim && areConcentric(drawing, a, b) ? 0 : helpers.number(`${relation.id} centres`, now)
    return [
      ...(term === 0 ? [] : [spaced(centreOf(drawing, a), centreOf(drawing, b), term)]),
      ...gapBetween(
        drawing,
        [
          { item: a, term: 0, now: 0 },
          { item: b, term, now },
        ],
        value,
        relation,
        helpers,
      ),
    ]
  },
  arms: (drawing, a, b) => (areConcentric(drawing, a, b) ? [] : [[centreOf(drawing, a), centreOf(drawing, b)]]),
}

const toLine = measuredBy((drawing, round, line) => {
  const [{ from, to }, centre] = [strokeIn(drawing, line), placeOf(drawing, round)]
  return { from: centre, to: footOn(from, to, centre), way: polar([0, 0], 1, headingOf(from, to) + Math.PI / 2) }
})

export const roundToLine: Form = {
  ...toLine,
  hasRim: true,
  condition(drawing, a, l_id, distance, relation, helpers) {
    const centre = centreOf(drawing, a)
    if (!relation.rim) return { type: 'p2l_distance', p_id: centre, l_id, distance }
    const rim = helpers.point(`${relation.id} rim`, toLine.ends(drawing, a, l_id, relation)[0])
    return [
      spaced(centre, rim, radius(a)),
      turned(pointsIn(drawing, l_id), [centre, rim], ((relation.sides?.[0] ?? 1) * Math.PI) / 2),
      { type: 'p2l_distance', p_id: rim, l_id, distance },
    ]
  },
  arms: (drawing, _, line) => [pointsIn(drawing, line) as [string, string]],
}

/** The forms of a horizontal or a vertical distance. That of a line is between its ends. */
export function alongAxis(prop: 'x' | 'y'): Record<string, Form> {
  const way: Vec2 = prop === 'x' ? [1, 0] : [0, 1]
  const itemsOf = (drawing: Drawing, a: string, b: string) => (b ? [a, b] : pointsIn(drawing, a))
  const form: Form = {
    ...measuredBy((drawing, a, b) => {
      const [from, to] = itemsOf(drawing, a, b).map((item) => placeOf(drawing, item))
      return { from: from!, to: to!, way }
    }),
    condition(drawing, a, b, value, relation, helpers) {
      const stations = itemsOf(drawing, a, b).map((item) => ({
        item,
        term: { o_id: centreOf(drawing, item), prop },
        now: along(placeOf(drawing, item), way),
      }))
      return gapBetween(drawing, stations, value, relation, helpers)
    },
  }
  const toRound = { ...form, hasRim: true }
  return { line: form, 'point point': form, 'point round': toRound, 'round round': toRound }
}
