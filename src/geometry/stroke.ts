import { apart, between, headingOf, polar, type Vec2 } from './planar.ts'
import { FULL_TURN } from './scalar.ts'

/** A line, or an arc that turns about `centre` by `sweep` radians (anticlockwise if positive; a full turn is a circle). */
export interface Stroke {
  readonly id: string
  readonly from: Vec2
  readonly to: Vec2
  readonly arc?: { readonly centre: Vec2; readonly sweep: number }
}

export const isCircle = ({ arc }: Stroke): boolean => Math.abs(arc?.sweep ?? 0) >= FULL_TURN

export const pointAlong = ({ from, to, arc }: Stroke, share: number): Vec2 =>
  arc
    ? polar(arc.centre, apart(arc.centre, from), headingOf(arc.centre, from) + share * arc.sweep)
    : between(from, to, share)

export const lengthOf = ({ from, to, arc }: Stroke): number =>
  arc ? Math.abs(arc.sweep) * apart(arc.centre, from) : apart(from, to)

export const backwards = ({ id, from, to, arc }: Stroke): Stroke => ({
  id,
  from: to,
  to: from,
  ...(arc && { arc: { ...arc, sweep: -arc.sweep } }),
})

/** Points from its start to its end, `perTurn` of them to a full circle. */
export function polylineOf(stroke: Stroke, perTurn: number): Vec2[] {
  const count = Math.max(1, Math.ceil((perTurn * Math.abs(stroke.arc?.sweep ?? 0)) / FULL_TURN))
  return Array.from({ length: count + 1 }, (_, i) => pointAlong(stroke, i / count))
}
