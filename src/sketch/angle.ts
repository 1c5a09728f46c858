import { along, between, leftOf, minus } from '../geometry/planar.ts'
import { roundTo, type Sign, signOf, toDegrees, toRadians } from '../geometry/scalar.ts'
import { wholeMeetings } from '../geometry/stroke-meetings.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, isAxis } from '../model/sketch.ts'
import { pointsIn, strokeIn, typeOf } from './drawing.ts'
import type { Form } from './form.ts'
import type { Relating } from './relations.ts'

const directionOf = (drawing: Drawing, line: string) => minus(strokeIn(drawing, line).to, strokeIn(drawing, line).from)

function turnBetween(drawing: Drawing, a: string, b: string): number {
  const [u, v] = [directionOf(drawing, a), directionOf(drawing, b)]
  return Math.atan2(leftOf(u, v), along(u, v))
}

/**
 * 1 if an angle is the turn from one line's direction to the other's, and −1 if it is what that leaves of 180°. Two lines
 * that follow on from each other are dimensioned by the corner between them.
 */
export function sideOfAngle(drawing: Drawing, { of, sides }: Relating): Sign {
  const [first, second] = of.map((id) => pointsIn(drawing, id))
  return sides?.[0] ?? (first![1] === second![0] || first![0] === second![1] ? -1 : 1)
}

/** The side of the angle that has the middles of both lines on its legs. */
function sideOfCorner(drawing: Drawing, a: string, b: string): Sign {
  const [one, other] = [strokeIn(drawing, a), strokeIn(drawing, b)]
  const [corner] = wholeMeetings(one, other)
  if (!corner) return signOf(along(directionOf(drawing, a), directionOf(drawing, b)))
  const [u, v] = [one, other].map(({ from, to }) => along(minus(between(from, to), corner), minus(to, from)))
  // A line that is crossed at its middle has no longer leg, and rounding must not choose one.
  return signOf(roundTo(u!, 1e-6)) === signOf(roundTo(v!, 1e-6)) ? 1 : -1
}

/** An angle as a drawing gives it: at the corner that its lines point to, whichever way they were drawn. */
export function atCorner(drawing: Drawing, relating: Relating): Relating {
  const { kind, of } = relating
  if (kind !== 'angle' || of.length !== 2 || of.some((item) => typeOf(drawing, item) !== 'line'))
    throw new Refusal('Only an angle between two lines has a corner.')
  return of.some(isAxis) ? relating : { ...relating, sides: [sideOfCorner(drawing, of[0]!, of[1]!)] }
}

const hasCutCorner = ({ points, relations }: Drawing, lines: readonly string[]) =>
  points.some(
    ({ id, standalone }) =>
      standalone &&
      lines.every((line) =>
        relations.some(({ kind, of }) => kind === 'coincident' && of.includes(id) && of.includes(line)),
      ),
  )

export const angle: Form = {
  condition(drawing, l1_id, l2_id, degrees, relation) {
    const turn = toRadians(sideOfAngle(drawing, relation) < 0 ? 180 - degrees : degrees)
    return { type: 'l2l_angle_ll', l1_id, l2_id, angle: turnBetween(drawing, l1_id, l2_id) < 0 ? -turn : turn }
  },
  measure(drawing, a, b, relation) {
    const degrees = Math.abs(toDegrees(turnBetween(drawing, a, b)))
    return sideOfAngle(drawing, relation) < 0 ? 180 - degrees : degrees
  },
  sides(drawing, a, b, _, wanted = 0) {
    // An axis runs both ways, so the angle to it is the acute one, unless an obtuse one is wanted.
    if (isAxis(b)) return [signOf(Math.cos(turnBetween(drawing, a, b)) * (90 - wanted))]
    // Scripts rely on lines that never met being measured between their directions.
    return hasCutCorner(drawing, [a, b]) ? [sideOfCorner(drawing, a, b)] : undefined
  },
}
