import { apart, headingOf, minus, offsetFrom, polar, shareAlong, type Vec2 } from '../geometry/planar.ts'
import { clamp } from '../geometry/scalar.ts'
import { isStraight, lengthOf, type Stroke, velocityAt } from '../geometry/stroke.ts'
import { closest, radiusOf, strokeOf } from './drawing.ts'
import type { Mark, Pencil } from './pencil.ts'
import type { Relating } from './relations.ts'

const QUARTER = Math.PI / 2

/** The least turn from one undirected heading to another. */
const turnTo = (from: number, to: number) => to - from - Math.PI * Math.round((to - from) / Math.PI)

/** A spline takes no relations, so none is recognised. */
const strokesBefore = ({ before }: Pencil) =>
  before.curves.flatMap((curve) => (curve.type === 'spline' ? [] : strokeOf(before, curve)))

/** The way that a stroke runs at a point, if the point is one of its ends or, for a circle, on it. */
function headingAt(stroke: Stroke, at: Vec2): number | undefined {
  const { from, to, arc } = stroke
  if (arc)
    return Math.abs(apart(arc.centre, at) - radiusOf(stroke)) < 1e-6 ? headingOf(arc.centre, at) + QUARTER : undefined
  const end = [from, to].findIndex((point) => apart(point, at) < 1e-6)
  if (end < 0) return undefined
  return stroke.free ? headingOf([0, 0], velocityAt(stroke, end)) : headingOf(from, to)
}

/** Recognises a new line's direction and length, and makes them exact if its end is free to move. */
export function recogniseLine(pencil: Pencil, id: string, from: Mark, to: Mark): void {
  if (!pencil.snapping) return
  const { linear, angular } = pencil.snapping.tolerance
  const strokes = strokesBefore(pencil)
  const lines = strokes.filter(isStraight)
  const heading = headingOf(from.at, to.at)
  const option = (kind: Relating['kind'], wanted: number, ...others: string[]) => ({
    kind,
    of: [id, ...others],
    turn: turnTo(heading, wanted),
  })
  const tangents = strokes.flatMap((stroke) => {
    const wanted = isStraight(stroke)
      ? undefined
      : (headingAt(stroke, from.at) ?? (to.free ? undefined : headingAt(stroke, to.at)))
    return wanted === undefined ? [] : option('tangent', wanted, stroke.id)
  })
  const tiers = [
    tangents,
    [option('horizontal', 0), option('vertical', QUARTER)],
    lines.flatMap((line) => [
      option('parallel', headingOf(line.from, line.to), line.id),
      option('perpendicular', headingOf(line.from, line.to) + QUARTER, line.id),
    ]),
  ]
  const slant = clamp((pencil.snapping.miss ?? 0) / apart(from.at, to.at), [angular, 3 * angular])
  const [tangent, level, relative] = tiers.map((options, tier) =>
    closest(options, tier === 1 ? slant : angular, ({ turn }) => Math.abs(turn)),
  )
  const directions = [tangent, level ?? (tangent ? undefined : relative)].flatMap((found) => found ?? [])
  pencil.recognised.push(...directions.map(({ kind, of }) => ({ kind, of })))
  if (!to.free) return

  const turn = directions[0]?.turn ?? 0
  const length = apart(from.at, to.at) * Math.cos(turn)
  const twin = closest(lines, Math.min(linear / 2, 0.03 * length), (line) => Math.abs(lengthOf(line) - length))
  if (twin) pencil.recognised.push({ kind: 'equal', of: [id, twin.id] })
  if (twin || directions.length > 0)
    pencil.move(to, polar(from.at, twin ? lengthOf(twin) : pencil.round(length), heading + turn))
}

/**
 * The radius that is recognised for a circle about `centre`: tangent to a curve, equal to another, or a round number.
 */
export function recogniseRadius(
  pencil: Pencil,
  centre: Vec2,
  drawn: number,
): { radius: number; kind?: Relating['kind']; other?: string } {
  const options = strokesBefore(pencil).flatMap((stroke) => {
    const { id: other, from, to, arc } = stroke
    if (stroke.free) return []
    if (arc) {
      const between = apart(arc.centre, centre)
      const touching = { kind: 'tangent', other, radius: Math.abs(between - radiusOf(stroke)) } as const
      return between < 1e-6 ? [] : [touching, { kind: 'equal', other, radius: radiusOf(stroke) } as const]
    }
    const share = shareAlong(from, to, centre)
    return share > 0 && share < 1
      ? [{ kind: 'tangent', other, radius: Math.abs(offsetFrom(from, to, centre)) } as const]
      : []
  })
  const reach = pencil.snapping ? Math.min(pencil.snapping.tolerance.linear / 2, 0.2 * drawn) : -1
  return closest(options, reach, ({ radius }) => Math.abs(radius - drawn)) ?? { radius: pencil.round(drawn) }
}

/** Recognises a new arc's tangency at its ends, and a curve that is concentric with it or of equal radius. */
export function recogniseArc(pencil: Pencil, id: string, centre: Vec2, ends: readonly Mark[]): void {
  if (!pencil.snapping) return
  const { linear, angular } = pencil.snapping.tolerance
  const strokes = strokesBefore(pencil)
  for (const { at } of ends) {
    // An arc's direction at its ends is set only through its middle point, so it is judged more loosely than a line's.
    const smooth = closest(strokes, 3 * angular, (stroke) =>
      Math.abs(turnTo(headingOf(centre, at) + QUARTER, headingAt(stroke, at) ?? Number.NaN)),
    )
    if (smooth) pencil.recognised.push({ kind: 'tangent', of: [id, smooth.id] })
  }
  const rounds = strokes.filter(({ arc }) => arc)
  const around = closest(rounds, linear, ({ arc }) => apart(arc!.centre, centre))
  const twin = closest(rounds, linear / 4, (stroke) =>
    Math.abs(radiusOf(stroke) - Math.hypot(...minus(ends[0]!.at, centre))),
  )
  if (around) pencil.recognised.push({ kind: 'concentric', of: [id, around.id] })
  else if (twin) pencil.recognised.push({ kind: 'equal', of: [id, twin.id] })
}

/** The heading from a centre to a point, made level or upright if it nearly is, with the relation that then holds. */
export function recogniseHeading(
  { snapping }: Pencil,
  centre: Vec2,
  point: Vec2,
): { heading: number; kind?: Relating['kind'] } {
  const drawn = headingOf(centre, point)
  const quarters = Math.round(drawn / QUARTER)
  return Math.abs(drawn - QUARTER * quarters) < (snapping?.tolerance.angular ?? 0)
    ? { heading: QUARTER * quarters, kind: quarters % 2 ? 'vertical' : 'horizontal' }
    : { heading: drawn }
}
