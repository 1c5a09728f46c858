import { sortedBy } from '../geometry/collections.ts'
import { apart, type Vec2 } from '../geometry/planar.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { backwards, lengthOf, nearestShare, type Stroke, stretchOf } from '../geometry/stroke.ts'
import { meetingsOf } from '../geometry/stroke-meetings.ts'
import { Refusal } from '../model/refusal.ts'
import { type Curve, type Drawing, endsOf, pointsOf } from '../model/sketch.ts'
import { isSamePlace } from './copying.ts'
import { curveIn, erase, positionOf, strokeOf } from './drawing.ts'
import type { Pencil } from './pencil.ts'
import { changeRelations, dropCoincidence, isOfWhole, moveEnd, preserve, reshapable, retargeted } from './reshaping.ts'

/** Where another curve meets a stroke. */
interface Cut {
  readonly at: Vec2
  readonly share: number
  readonly by: Curve
}

/** In order along the stroke, and none within a hair of the `ends`. A curve that ends at a cut comes before one that passes. */
function cutsOf(drawing: Drawing, stroke: Stroke, ends: readonly string[]): Cut[] {
  const isNear = (at: Vec2) => (point: string) => apart(positionOf(drawing, point), at) < 1e-3
  const all = drawing.curves.flatMap((by) =>
    by.id === stroke.id
      ? []
      : meetingsOf(stroke, strokeOf(drawing, by)).map((at) => ({ at, by, share: nearestShare(stroke, at) })),
  )
  // A whole circle that lies on the stroke has only its seam in common with it, which is no cut.
  const real = all.filter(
    ({ at, by }) =>
      !ends.some(isNear(at)) && (endsOf(by).some(isNear(at)) || !runsAlong(stroke, strokeOf(drawing, by))),
  )
  const ranked = sortedBy(
    real,
    ({ at, by }) => (endsOf(by).some(isNear(at)) ? 0 : 2) + Number(by.construction ?? false),
  )
  return sortedBy(
    ranked.filter((cut) => ranked.find(({ at }) => apart(at, cut.at) < 1e-3) === cut),
    ({ share }) => share,
  )
}

const runsAlong = ({ arc: a }: Stroke, { arc: b }: Stroke) =>
  a !== undefined && b !== undefined && isSamePlace(a.centre, b.centre)

/** The point for a curve to end at: one that is there already, or else a new one on the curve that cuts it. */
function pointAt(pencil: Pencil, curve: Curve, { at, by }: Cut): string {
  const isThere = (point: string) => isSamePlace(positionOf(pencil.drawing, point), at)
  const shared = (by.type === 'spline' ? pointsOf(by) : endsOf(by)).find(isThere)
  if (shared) return shared
  const id = (curve.type === 'ellipse' ? [curve.first, curve.second].find(isThere) : undefined) ?? pencil.point(at).id
  if (by.type !== 'spline') pencil.relate('coincident', id, by.id)
  return id
}

/** Leaves the two outer pieces of a curve. The first keeps its id, and the second stays in line with it. */
function split(pencil: Pencil, curve: Extract<Curve, { from: string }>, end: string, start: string): void {
  const second = pencil.curve({ ...curve, from: start })
  moveEnd(pencil, curve.id, 'to', end)
  dropCoincidence(pencil, start, curve.id)
  if (curve.type === 'line') pencil.relate('coincident', start, curve.id)
  const { drawing } = pencil
  const endsAtStart = (item: string) =>
    item !== curve.id &&
    (endsOf(curveIn(drawing, item)!).includes(start) ||
      drawing.relations.some(({ kind, of }) => kind === 'coincident' && of.includes(start) && of.includes(item)))
  changeRelations(pencil, (relation) =>
    relation.kind === 'tangent' && relation.of.some(endsAtStart) ? retargeted(relation, curve.id, second) : relation,
  )
}

/** Takes away the piece of a curve at a place, as far each way as the next curve that it meets. */
export function trim(pencil: Pencil, id: string, at: Vec2): void {
  const { drawing } = pencil
  const curve = reshapable(drawing, id)
  const [stroke, isClosed] = [strokeOf(drawing, curve), endsOf(curve).length === 0]
  const [cuts, share] = [cutsOf(drawing, stroke, endsOf(curve)), nearestShare(stroke, at)]
  const before = cuts.findLast((cut) => cut.share < share) ?? (isClosed ? cuts.at(-1) : undefined)
  const after = cuts.find((cut) => cut.share >= share) ?? (isClosed ? cuts[0] : undefined)
  if (before === after) {
    if (drawing.relations.some((relation) => isOfWhole(drawing, relation, curve)) && !curve.construction)
      pencil.replace({ ...curve, construction: true })
    else pencil.drawing = erase(drawing, id)
    return
  }
  preserve(pencil, curve)
  const [end, start] = [before, after].map((cut) => cut && pointAt(pencil, curve, cut))
  if (!start || !end) moveEnd(pencil, id, start ? 'from' : 'to', (start ?? end)!)
  else if (!isClosed) split(pencil, curve as Extract<Curve, { from: string }>, end, start)
  else {
    const ends = { from: start, to: end }
    pencil.replace(
      curve.type === 'circle'
        ? { id, type: 'arc', construction: curve.construction, centre: curve.centre, ...ends }
        : { ...curve, ...ends },
    )
    for (const point of [start, end]) dropCoincidence(pencil, point, id)
  }
}

/** What a stroke would go on to cover beyond its end: the rest of its turn, or a line to past every curve. */
function wayOn(drawing: Drawing, stroke: Stroke): Stroke {
  const { arc, free } = stroke
  const turn = arc?.sweep ?? (free && free.range[1] - free.range[0])
  if (turn) return stretchOf(stroke, 1, FULL_TURN / Math.abs(turn))
  const reaches = drawing.curves
    .map((curve) => strokeOf(drawing, curve))
    .map((other) => apart(other.from, stroke.to) + lengthOf(other))
  return stretchOf(stroke, 1, 2 + Math.max(...reaches) / lengthOf(stroke))
}

/** Lengthens a curve, at its end that is nearer to a place, as far as the next curve. */
export function extend(pencil: Pencil, id: string, at: Vec2): void {
  const { drawing } = pencil
  const curve = reshapable(drawing, id)
  if (endsOf(curve).length === 0) throw new Refusal(`"${id}" has no end to extend.`)
  const stroke = strokeOf(drawing, curve)
  const end = nearestShare(stroke, at) < 0.5 ? 'from' : 'to'
  const [cut] = cutsOf(drawing, wayOn(drawing, end === 'to' ? stroke : backwards(stroke)), endsOf(curve))
  if (!cut) throw new Refusal(`No curve lies ahead of that end of "${id}".`)
  preserve(pencil, curve)
  moveEnd(pencil, id, end, pointAt(pencil, curve, cut))
}
