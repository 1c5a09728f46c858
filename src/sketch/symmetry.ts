import { apart, between, minus, plus, type Vec2 } from '../geometry/planar.ts'
import { sum } from '../geometry/scalar.ts'
import { pointAlong } from '../geometry/stroke.ts'
import { footOn, isOn } from '../geometry/stroke-meetings.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, isAxis } from '../model/sketch.ts'
import { copyItems, isSamePlace } from './copying.ts'
import { curveIn, pointsIn, positionOf, strokeIn, typeOf } from './drawing.ts'
import { type Condition, differ, type Form, moved, sameRadius, square } from './form.ts'
import type { Pencil } from './pencil.ts'

export const midpoint: Form = {
  condition(drawing, point, line, _, { id }, helpers) {
    const [[from, to], stroke] = [pointsIn(drawing, line), strokeIn(drawing, line)]
    const half = helpers.point(`${id} half`, plus([0, 0], minus(stroke.to, stroke.from), 0.5))
    return [...moved(from!, point, half), ...moved(point, to!, half)]
  },
}

function reflected(drawing: Drawing, axis: string, point: Vec2): Vec2 {
  const { from, to } = strokeIn(drawing, axis)
  return between(point, footOn(from, to, point), 2)
}

/** The points of two items that are each other's images. With a `side` of −1, a line or a spline runs the other way. */
function pairsOf(drawing: Drawing, a: string, b: string, side: number): (readonly [string, string])[] {
  const [own, other, type] = [pointsIn(drawing, a), pointsIn(drawing, b), typeOf(drawing, a)]
  // A whole circle or ellipse has no ends to match with those of an arc.
  const count = Math.min(own.length, other.length)
  const inner = type === 'ellipse' ? 3 : type === 'arc' || type === 'circle' ? 1 : 0
  const ends = other.slice(inner, count)
  const images = [...other.slice(0, inner), ...(inner > 0 || side < 0 ? ends.toReversed() : ends)]
  return images.map((image, index) => [own[index]!, image])
}

function mirrorImages(drawing: Drawing, pair: readonly string[], axis: string): Condition[] {
  const [a, b] = pair.toSorted() as [string, string]
  if (a === b) return [{ type: 'point_on_line_pl', p_id: a, l_id: axis }]
  if (isAxis(axis)) {
    const [same, opposite] = axis === 'x-axis' ? (['x', 'y'] as const) : (['y', 'x'] as const)
    return [
      { type: 'equal', param1: { o_id: a, prop: same }, param2: { o_id: b, prop: same } },
      // The solver's `proportional` would say this too, but its gradient leaves out the ratio.
      differ({ o_id: a, prop: opposite }, 0, { o_id: b, prop: opposite }),
    ]
  }
  const [from, to] = pointsIn(drawing, axis) as [string, string]
  return [
    square([a, b], [from, to]),
    { type: 'midpoint_on_line_pppp', l1p1_id: a, l1p2_id: b, l2p1_id: from, l2p2_id: to },
  ]
}

export const symmetric: Form = {
  suits: (drawing, a, b) =>
    typeOf(drawing, a) !== 'spline' || pointsIn(drawing, a).length === pointsIn(drawing, b).length,
  demands: 'Two splines can be symmetric only if they have as many points as each other.',
  condition: (drawing, a, b, _, { of, sides }) => [
    ...pairsOf(drawing, a, b, sides?.[0] ?? 1).flatMap((pair) => mirrorImages(drawing, pair, of[2]!)),
    ...sameRadius(drawing, a, b),
  ],
  sides(drawing, a, b, { of }) {
    const missBy = (side: number) =>
      sum(
        pairsOf(drawing, a, b, side).map(([own, image]) =>
          apart(reflected(drawing, of[2]!, positionOf(drawing, own)), positionOf(drawing, image)),
        ),
      )
    return missBy(-1) < missBy(1) ? [-1] : undefined
  },
  // The newer is the copy, so that no ring of relations leaves every curve in it without equations of its own.
  copies(drawing, { of: [a, b] }) {
    const newer = drawing.curves.findLast(({ id }) => id === a || id === b)
    return newer && pointsIn(drawing, a!).length === pointsIn(drawing, b!).length ? [newer.id] : []
  },
}

/** Draws the mirror images of some items, each symmetric with its original. What is its own image is left alone. */
export function mirror(pencil: Pencil, items: readonly string[], axis: string): void {
  const { drawing } = pencil
  if (typeOf(drawing, axis) !== 'line') throw new Refusal('A sketch is mirrored about a line or an axis.')
  const place = (at: Vec2) => reflected(drawing, axis, at)
  const stays = (at: Vec2) => isSamePlace(at, place(at))
  const originals = items.filter((item) => {
    if (!curveIn(drawing, item)) return !stays(positionOf(drawing, item))
    const stroke = strokeIn(drawing, item)
    return ![0, 0.3, 0.6, 1].every((share) => isOn(stroke, place(pointAlong(stroke, share))))
  })
  if (originals.length === 0) throw new Refusal('That is its own mirror image already.')
  for (const [index, copy] of copyItems(pencil, originals, place, stays, true).entries())
    pencil.relate('symmetric', originals[index]!, copy, axis)
}
