import { arcsAlong, circleAbout } from '../geometry/arc-fit.ts'
import { buildBoxTree, itemsNear } from '../geometry/box-tree.ts'
import { sortedBy } from '../geometry/collections.ts'
import { along, apart, between, minus, plus, sweepOf, type Vec2 } from '../geometry/planar.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { boxAt, boxOf, isCircle, isStraight, lengthOf, pointAlong, type Stroke } from '../geometry/stroke.ts'
import { radiusOf } from './drawing.ts'
import { openEndsOf } from './open-ends.ts'

/** In millimetres. Ends that are closer than the first are one point; open ends are joined across the second. */
const WELD = 1e-3
export const WIDEST_GAP = 0.05
/** In millimetres. No arc changes by more than this to close a gap; a short line bridges it instead. */
const MOST_CHANGE = 0.01

export const isClosedCurve = (stroke: Stroke): boolean =>
  isCircle(stroke) ||
  (stroke.free !== undefined && apart(stroke.from, stroke.to) < WELD && lengthOf(stroke) > 10 * WELD)

/** Where two ends meet, the one that is less free to move stays. */
const stiffnessOf = ({ arc, free }: Stroke) => (free ? 2 : arc ? 1 : 0)

/** An arc's centre moves as little as it can to be as far from both ends. An ellipse that has to move becomes arcs. */
function withEnds(stroke: Stroke, from: Vec2, to: Vec2): Stroke[] {
  const { id, arc, free } = stroke
  if (free && apart(from, stroke.from) + apart(to, stroke.to) > 1e-7) {
    const moved = (share: number) => between(minus(from, stroke.from), minus(to, stroke.to), share)
    const at = (share: number) =>
      share === 0 ? from : share === 1 ? to : plus(pointAlong(stroke, share), moved(share))
    return [...arcsAlong(at, 4)]
  }
  if (!arc) return [{ ...stroke, from, to }]
  const chord = minus(to, from)
  const centre = plus(arc.centre, chord, along(minus(between(from, to), arc.centre), chord) / along(chord, chord))
  return [{ id, from, to, arc: { centre, sweep: sweepOf(centre, from, to) - (arc.sweep > 0 ? 0 : FULL_TURN) } }]
}

/** Makes ends that all but coincide the same point, and drops what then has no length. */
function welded(strokes: readonly Stroke[]): Stroke[] {
  const ends = sortedBy(strokes, (stroke) => -stiffnessOf(stroke)).flatMap((stroke) =>
    isClosedCurve(stroke) ? [] : [stroke.from, stroke.to],
  )
  const tree = buildBoxTree(ends, boxAt)
  const places = new Map<Vec2, Vec2>()
  for (const end of ends)
    if (!places.has(end))
      for (const other of itemsNear(tree, boxAt(end), WELD)) if (!places.has(other)) places.set(other, end)
  return strokes.flatMap((stroke) => {
    if (isClosedCurve(stroke)) return lengthOf(stroke) > 10 * WELD ? stroke : []
    const [from, to] = [places.get(stroke.from)!, places.get(stroke.to)!]
    if (from !== to) return withEnds(stroke, from, to)
    return stroke.arc && lengthOf(stroke) > 10 * WELD ? circleAbout(stroke.arc.centre, radiusOf(stroke)) : []
  })
}

function withoutDuplicates(strokes: readonly Stroke[]): Stroke[] {
  const marks = (stroke: Stroke) => [0, 0.25, 0.5, 0.75, 1].map((share) => pointAlong(stroke, share))
  const areAlike = (a: Stroke, b: Stroke) => {
    const others = marks(b)
    const shares = (mark: Vec2) => others.some((other) => apart(mark, other) < WELD / 2)
    return isClosedCurve(a) === isClosedCurve(b) && stiffnessOf(a) === stiffnessOf(b) && marks(a).every(shares)
  }
  const middleOf = (index: number) => {
    const { min, max } = boxOf(strokes[index]!)
    return boxAt(between([min[0], min[1]], [max[0], max[1]]))
  }
  const tree = buildBoxTree(strokes.keys(), middleOf)
  const dropped = new Set<number>()
  for (const [index, stroke] of strokes.entries())
    if (!dropped.has(index))
      for (const other of itemsNear(tree, middleOf(index), WELD))
        if (other > index && areAlike(stroke, strokes[other]!)) dropped.add(other)
  return strokes.filter((_, index) => !dropped.has(index))
}

/** Whether a stroke can take a new end, and stay much as it is. */
function yields(stroke: Stroke, end: Vec2, place: Vec2): boolean {
  const [from, to] = end === stroke.from ? [place, stroke.to] : [stroke.from, place]
  if (stroke.free || along(minus(to, from), minus(stroke.to, stroke.from)) <= 0 || apart(from, to) < WELD) return false
  if (isStraight(stroke)) return true
  const [moved] = withEnds(stroke, from, to) as [Stroke]
  const changes = [radiusOf(moved) - radiusOf(stroke), apart(moved.arc!.centre, stroke.arc!.centre)]
  return changes.every((change) => Math.abs(change) < MOST_CHANGE)
}

/** Joins open ends in pairs, the nearest first. */
function bridged(strokes: readonly Stroke[]): { strokes: Stroke[]; gaps: number } {
  const open = new Set(openEndsOf(strokes))
  const ends = strokes.flatMap((stroke) =>
    [stroke.from, stroke.to].flatMap((at) => (open.has(at) ? { stroke, at } : [])),
  )
  const tree = buildBoxTree(ends, ({ at }) => boxAt(at))
  const pairs = ends.flatMap((one) =>
    sortedBy(itemsNear(tree, boxAt(one.at), WIDEST_GAP), ({ at }) => apart(at, one.at))
      .slice(1, 5)
      .filter(
        ({ stroke, at }) =>
          apart(at, one.at) <= WIDEST_GAP && (stroke !== one.stroke || lengthOf(stroke) > 4 * WIDEST_GAP),
      )
      .map((other) => sortedBy([one, other], ({ stroke }) => stiffnessOf(stroke))),
  )
  const now = new Map(strokes.map((stroke) => [stroke, stroke]))
  const bridges: Stroke[] = []
  let gaps = 0
  for (const pair of sortedBy(pairs, ([a, b]) => apart(a!.at, b!.at))) {
    const [a, b] = pair as [(typeof ends)[number], (typeof ends)[number]]
    if (!open.has(a.at) || !open.has(b.at)) continue
    for (const { at } of pair) open.delete(at)
    gaps++
    if (a.stroke === b.stroke && a.stroke.arc) {
      now.set(a.stroke, circleAbout(a.stroke.arc.centre, radiusOf(a.stroke)))
      continue
    }
    const [mover, still] = yields(now.get(a.stroke)!, a.at, b.at) ? [a, b] : [b, a]
    const stroke = now.get(mover.stroke)!
    const moved = (end: Vec2) => (end === mover.at ? still.at : end)
    if (yields(stroke, mover.at, still.at))
      now.set(mover.stroke, withEnds(stroke, moved(stroke.from), moved(stroke.to))[0]!)
    else bridges.push({ id: '', from: a.at, to: b.at })
  }
  return { strokes: [...now.values(), ...bridges], gaps }
}

/** Makes a drawing from a file fit to be a profile. Strokes that meet then share the very same point. */
export function healed(strokes: readonly Stroke[]): { strokes: Stroke[]; gaps: number; duplicates: number } {
  const joined = welded(strokes)
  const single = withoutDuplicates(joined)
  return { ...bridged(single), duplicates: joined.length - single.length }
}
