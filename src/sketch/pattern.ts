import { along, apart, headingOf, minus, plus, polar, sweepOf, type Vec2 } from '../geometry/planar.ts'
import { toDegrees, toRadians } from '../geometry/scalar.ts'
import { Refusal } from '../model/refusal.ts'
import { countFieldOf, type Drawing, ORIGIN, type SketchRelation } from '../model/sketch.ts'
import { copyItems, isSamePlace } from './copying.ts'
import { curveIn, erase, pointsIn, positionOf, strokeIn, typeOf } from './drawing.ts'
import { type Condition, centreOf, equallyFar, type Form, moved, sameRadius, spaced, turned } from './form.ts'
import { Pencil } from './pencil.ts'
import type { Relating } from './relations.ts'
import type { Values } from './solve-once.ts'

/** The solver's time grows with the cube of its points. */
const MOST_POINTS = 200

/** The items of each instance, the original first. */
function instancesOf({ of, count = 2 }: Relating): string[][] {
  const size = (of.length - 1) / count
  return Array.from({ length: count }, (_, index) => of.slice(1 + index * size, 1 + (index + 1) * size))
}

/** Each item with the one that follows it in the pattern. */
function successionsOf(pattern: Relating): (readonly [string, string])[] {
  const instances = instancesOf(pattern)
  return instances.slice(1).flatMap((items, index) => items.map((item, i) => [instances[index]![i]!, item] as const))
}

const pointSteps = (drawing: Drawing, pattern: Relating) =>
  successionsOf(pattern).flatMap(([last, next]) =>
    pointsIn(drawing, last).map((point, i) => [point, pointsIn(drawing, next)[i]!] as const),
  )

/** Where a point that the pattern moves is, and where its first copy is. */
function firstStep(drawing: Drawing, pattern: Relating): readonly [Vec2, Vec2] {
  const steps = pointSteps(drawing, pattern)
  const [from, to] = steps.find(([a, b]) => a !== b) ?? steps[0]!
  return [positionOf(drawing, from), positionOf(drawing, to)]
}

function wayAlong(drawing: Drawing, line: string): Vec2 {
  const { from, to } = strokeIn(drawing, line)
  return polar([0, 0], 1, headingOf(from, to))
}

/** From one instance to the next, in millimetres or degrees. A whole turn is shared out, so the last is not on the first. */
function stepOf({ kind, count = 2 }: Relating, value: number): number {
  if (kind === 'linear-pattern') {
    if (!(Math.abs(value) > 1e-3)) throw new Refusal("A pattern's spacing must not be zero.")
    return value
  }
  if (!(Math.abs(value) > 1e-3 && Math.abs(value) <= 360))
    throw new Refusal(`A pattern's angle must be within a full turn, and not zero. It is ${value}°.`)
  return value / (Math.abs(value) > 360 - 1e-9 ? count : count - 1)
}

const common = {
  ends: (drawing, _a, _b, pattern) => firstStep(drawing, pattern),
  copies: (_, pattern) => instancesOf(pattern).slice(1).flat(),
} satisfies Partial<Form>

const sameRadii = (drawing: Drawing, pattern: Relating) =>
  successionsOf(pattern).flatMap(([last, next]) => sameRadius(drawing, last, next))

export const linearPattern: Form = {
  ...common,
  condition(drawing, line, _, spacing, pattern, helpers) {
    const step = helpers.point(`${pattern.id} step`, plus([0, 0], wayAlong(drawing, line), spacing))
    return [
      spaced(ORIGIN, step, Math.abs(spacing)),
      turned(pointsIn(drawing, line), [ORIGIN, step], spacing < 0 ? Math.PI : 0),
      ...pointSteps(drawing, pattern).flatMap(([last, next]) => moved(last, next, step)),
      ...sameRadii(drawing, pattern),
    ]
  },
  measure(drawing, line, _, pattern) {
    const [from, to] = firstStep(drawing, pattern)
    return along(minus(to, from), wayAlong(drawing, line))
  },
  range: (measured, value, pattern) => [measured, stepOf(pattern, value)],
  arms: (drawing, line) => [pointsIn(drawing, line) as [string, string]],
}

export const circularPattern: Form = {
  ...common,
  condition: (drawing, centre, _, degrees, pattern, helpers) => [
    ...pointSteps(drawing, pattern).flatMap(([last, next]): Condition[] => {
      if (last !== next)
        return [equallyFar(helpers, centre, last, next), turned([centre, last], [centre, next], toRadians(degrees))]
      return last === centre ? [] : [{ type: 'p2p_coincident', p1_id: last, p2_id: centre }]
    }),
    ...sameRadii(drawing, pattern),
  ],
  measure: (drawing, centre, _, pattern) =>
    toDegrees(sweepOf(positionOf(drawing, centre), ...firstStep(drawing, pattern))),
  range(measured, value, pattern) {
    const step = stepOf(pattern, value)
    return [measured + 360 * Math.round((step - measured) / 360), step]
  },
}

/** What takes a place to where it is in the instance with some index. */
function placing(drawing: Drawing, pattern: Relating, value: number): (at: Vec2, index: number) => Vec2 {
  const [step, guide] = [stepOf(pattern, value), pattern.of[0]!]
  if (pattern.kind === 'linear-pattern') return (at, index) => plus(at, wayAlong(drawing, guide), index * step)
  const centre = positionOf(drawing, guide)
  return (at, index) => polar(centre, apart(centre, at), headingOf(centre, at) + toRadians(index * step))
}

/** Gives a pattern `count` instances. Those that it has already keep their ids. */
function laidOut(
  pencil: Pencil,
  { kind, of }: Relating,
  present: readonly string[][],
  count: number,
  value: number,
): Relating {
  const [{ drawing }, originals] = [pencil, present[0]!]
  const points = originals.flatMap((item) => pointsIn(drawing, item))
  const most = Math.max(2, Math.floor(MOST_POINTS / new Set(points).size))
  if (!Number.isInteger(count) || count < 2 || count > most)
    throw new Refusal(
      `The count of this pattern must be a whole number from 2 to ${most}, not ${count}. For more, pattern the feature.`,
    )
  const place = placing(drawing, { kind, of, count }, value)
  const stays = (at: Vec2) => kind === 'circular-pattern' && isSamePlace(at, positionOf(drawing, of[0]!))
  const still = originals.find((item) => pointsIn(drawing, item).every((point) => stays(positionOf(drawing, point))))
  if (still) throw new Refusal(`"${still}" is at the centre of the pattern, so its copies would lie on it.`)
  const instances = Array.from({ length: count }, (_, index) => {
    const items = present[index]
    if (!items) return copyItems(pencil, originals, (at) => place(at, index), stays)
    if (index > 0)
      for (const [i, id] of items.flatMap((item) => pointsIn(drawing, item)).entries())
        if (id !== points[i]) pencil.move({ id }, place(positionOf(drawing, points[i]!), index))
    return items
  })
  return { kind, count, of: [of[0]!, ...instances.flat()] }
}

/** Draws copies of some items along a line or round a centre, and gives the dimension that drives them. */
export function repeat(
  pencil: Pencil,
  kind: 'linear-pattern' | 'circular-pattern',
  items: readonly string[],
  guide: string,
  count: number,
  value: number,
): Relating {
  const { drawing } = pencil
  const type = typeOf(drawing, guide)
  if (kind === 'linear-pattern' && type !== 'line') throw new Refusal('A linear pattern runs along a line or an axis.')
  if (kind === 'circular-pattern' && (type === 'line' || type === 'spline'))
    throw new Refusal('A circular pattern goes round a point, or the centre of a circle or an arc.')
  return laidOut(pencil, { kind, of: [type === 'line' ? guide : centreOf(drawing, guide)] }, [[...items]], count, value)
}

function recount(drawing: Drawing, pattern: SketchRelation, count: number, value: number): Drawing {
  const [pencil, present] = [new Pencil(drawing), instancesOf(pattern)]
  const now = { ...laidOut(pencil, pattern, present, count, value), id: pattern.id }
  const surplus = present.slice(count).flat()
  const user = drawing.relations.find(
    ({ id, of }) =>
      id !== pattern.id && of.some((item) => surplus.some((gone) => isPartOf(drawing, item, gone, pattern))),
  )
  if (user)
    throw new Refusal(`"${user.id}" needs an instance that "${pattern.id}" would no longer have. Delete it first.`)
  const relations = drawing.relations.map((relation) => (relation === pattern ? now : relation))
  // Curves go first, since a point takes its curves with it.
  return surplus
    .toSorted((a, b) => Number(!curveIn(drawing, a)) - Number(!curveIn(drawing, b)))
    .reduce(erase, { ...pencil.drawing, relations })
}

const isPartOf = (drawing: Drawing, item: string, copy: string, pattern: Relating) =>
  item === copy ||
  (pointsIn(drawing, copy).includes(item) &&
    !instancesOf(pattern)[0]!.some((own) => pointsIn(drawing, own).includes(item)))

/** The drawing with as many instances in each pattern as the values ask for. */
export const withCounts = (start: Drawing, values: Values): Drawing =>
  start.relations.reduce((drawing, pattern) => {
    const count = values[countFieldOf(pattern.id)] ?? pattern.count
    return pattern.count && count !== pattern.count ? recount(drawing, pattern, count!, values[pattern.id]!) : drawing
  }, start)
