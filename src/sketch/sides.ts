import { groupBy } from '../geometry/collections.ts'
import { along, between, leftOf, minus, shareAlong, type Vec2 } from '../geometry/planar.ts'
import { type Drawing, pointsOf, type SketchRelation } from '../model/sketch.ts'
import { curveIn, positionOf, radiusOf, spansOf, strokeIn, typeOf } from './drawing.ts'
import { contactOf } from './form.ts'
import { areNested, formOf } from './relations.ts'

/**
 * A vector whose direction must not flip in a solve: from one point to another, or perpendicular to a line. A length, a
 * distance or a radius is also met with its arm reversed, which would turn a notch into a lip.
 */
export interface Arm {
  /** The curve or the relation that it belongs to. */
  readonly of: string
  readonly from: string
  readonly to: string
  /** Whether a relation says how long it is. */
  readonly isSized: boolean
  /** Two circles that touch, one inside the other. Which is inside is a side too. */
  readonly nested?: readonly [string, string]
}

function armOf(drawing: Drawing, relation: SketchRelation): Arm[] {
  const { form, a, b } = formOf(drawing, relation)
  const { id, kind } = relation
  const isRound = (item: string) => ['circle', 'arc'].includes(typeOf(drawing, item))
  const first = (item: string) => (curveIn(drawing, item) ? pointsOf(curveIn(drawing, item)!)[0]! : item)
  const arm = (from: string, to: string) => [{ of: id, from, to, isSized: true }]
  if (form.arms) return form.arms(drawing, a, b, relation).flatMap(([from, to]) => arm(from, to))
  if (kind === 'length') return arm(first(a), pointsOf(curveIn(drawing, a)!)[1]!)
  if (kind === 'distance') return arm(first(a), b)
  if (kind === 'coincident' && isRound(b)) return arm(a, first(b))
  if (kind !== 'tangent') return []
  if (!isRound(a)) return arm(first(b), a)
  // Arcs that are tangent end to end may become concentric on the way, so the line of their centres is no arm.
  if (contactOf(drawing, a, b)) return []
  return [{ ...arm(first(a), first(b))[0]!, ...(areNested(drawing, a, b) && { nested: [a, b] }) }]
}

export function armsOf(drawing: Drawing): Arm[] {
  const ofCurves = drawing.curves.flatMap((curve): Arm[] => {
    if (curve.type === 'line' && curve.construction && !curve.projects) return []
    return spansOf(curve).map(([from, to]) => ({ of: curve.id, from, to, isSized: 'centre' in curve }))
  })
  return [...drawing.relations.flatMap((relation) => armOf(drawing, relation)), ...ofCurves]
}

export function reachOf(drawing: Drawing, { from, to }: Arm): Vec2 {
  const start = positionOf(drawing, from)
  if (!curveIn(drawing, to)) return minus(positionOf(drawing, to), start)
  const line = strokeIn(drawing, to)
  return minus(between(line.from, line.to, shareAlong(line.from, line.to, start)), start)
}

/**
 * The sine and cosine of each arm's direction and of each angle between two. Their signs identify the solution branch.
 */
export type Bearings = readonly { readonly arm: Arm; readonly value: number }[]

/** A function that computes the bearings of any state of a drawing, using the corners that it has in `start`. */
export function bearingsFor(start: Drawing, arms: readonly Arm[]): (drawing: Drawing) => Bearings {
  const ends = arms.flatMap(({ from, to }, index) =>
    (curveIn(start, to) ? [from] : [from, to]).map((point) => ({ index, at: positionOf(start, point) })),
  )
  const corners = [...groupBy(ends, ({ at }) => at.map((value) => Math.round(value * 1e5)).join()).values()].flatMap(
    (meeting) => meeting.flatMap((one, i) => meeting.slice(i + 1).map((other) => [one.index, other.index] as const)),
  )
  return (drawing) => {
    const ways = arms.map((arm): Vec2 => {
      const [x, y] = reachOf(drawing, arm)
      const length = Math.hypot(x, y)
      return length > 1e-7 ? [x / length, y / length] : [0, 0]
    })
    return [
      ...ways.flatMap((way, index) => way.map((value) => ({ arm: arms[index]!, value }))),
      ...arms.flatMap((arm) => {
        const [outer, inner] = arm.nested?.map((round) => radiusOf(strokeIn(drawing, round))) ?? []
        return arm.nested ? { arm, value: Math.sign(outer! - inner!) } : []
      }),
      ...corners.flatMap(([i, j]) =>
        [leftOf, along].map((product) => ({ arm: arms[i]!, value: product(ways[i]!, ways[j]!) })),
      ),
    ]
  }
}

/** An arm with a bearing that has changed sign, by a jump of more than `leeway`. */
export const overturned = (before: Bearings, after: Bearings, leeway = 0): Arm | undefined =>
  before.find(({ value: was }, index) => {
    const now = after[index]!.value
    return was * now < 0 && Math.min(Math.abs(was), Math.abs(now)) > 1e-6 && Math.abs(now - was) > leeway
  })?.arm
