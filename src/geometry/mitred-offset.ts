import { leastBy } from './collections.ts'
import { along, apart, headingOf, leftOf, minus, plus, polar, type Vec2 } from './planar.ts'
import { FULL_TURN } from './scalar.ts'
import { isCircle, type Stroke } from './stroke.ts'
import { SAME_POINT, wholeMeetings } from './stroke-meetings.ts'

/** In millimetres. A curve or a radius that is any less has shrunk to nothing. */
const LEAST = 1e-4

export const isLoop = (chain: readonly Stroke[]): boolean => apart(chain[0]!.from, chain.at(-1)!.to) < SAME_POINT

function shifted(stroke: Stroke, by: number): Stroke | undefined {
  const { from, to, arc } = stroke
  if (!arc) {
    const step = polar([0, 0], by, headingOf(from, to) + Math.PI / 2)
    return { ...stroke, from: plus(from, step), to: plus(to, step) }
  }
  const radius = apart(arc.centre, from) - Math.sign(arc.sweep) * by
  const carried = (point: Vec2) => polar(arc.centre, radius, headingOf(arc.centre, point))
  return radius < LEAST ? undefined : { ...stroke, from: carried(from), to: carried(to) }
}

function jointOf(before: Stroke, after: Stroke): Vec2 | undefined {
  if (apart(before.to, after.from) < SAME_POINT) return before.to
  const isOnWhole = ({ arc, from }: Stroke, point: Vec2) =>
    !arc || Math.abs(apart(arc.centre, point) - apart(arc.centre, from)) < SAME_POINT
  return leastBy(
    wholeMeetings(before, after).filter((point) => isOnWhole(before, point) && isOnWhole(after, point)),
    (point) => apart(point, before.to) + apart(point, after.from),
  )
}

/** The same line or circle between other ends, unless they have passed each other. */
function refitted(stroke: Stroke, from: Vec2, to: Vec2): Stroke | undefined {
  const { id, arc } = stroke
  if (!arc) {
    const way = minus(stroke.to, stroke.from)
    return along(minus(to, from), way) > LEAST * Math.hypot(...way) ? { id, from, to } : undefined
  }
  if (isCircle(stroke)) return stroke
  const turn = (old: Vec2, now: Vec2) => {
    const [u, v] = [minus(old, arc.centre), minus(now, arc.centre)]
    return Math.atan2(leftOf(u, v), along(u, v))
  }
  const sweep = arc.sweep + turn(stroke.to, to) - turn(stroke.from, from)
  const isLeft = Math.sign(arc.sweep) * sweep * apart(arc.centre, from) > LEAST && Math.abs(sweep) < FULL_TURN
  return isLeft ? { id, from, to, arc: { centre: arc.centre, sweep } } : undefined
}

function joined(strokes: readonly Stroke[], isClosed: boolean): Stroke[] | undefined {
  const joints = strokes.map((stroke, i) => (i > 0 || isClosed ? jointOf(strokes.at(i - 1)!, stroke) : stroke.from))
  joints.push(isClosed ? joints[0] : strokes.at(-1)?.to)
  if (joints.includes(undefined)) return undefined
  const fitted = strokes.map((stroke, i) => refitted(stroke, joints[i]!, joints[i + 1]!))
  const left = strokes.filter((_, i) => fitted[i])
  return left.length < strokes.length ? joined(left, isClosed) : fitted.flatMap((stroke) => stroke ?? [])
}

/**
 * A run of lines and arcs, moved `by` to its left, with sharp corners. Curves that shrink to nothing are left out. There
 * is none if neighbours no longer meet. It may cross itself.
 */
export function mitredOffset(chain: readonly Stroke[], by: number): readonly Stroke[] | undefined {
  if (by === 0) return chain
  return joined(
    chain.flatMap((stroke) => shifted(stroke, by) ?? []),
    isLoop(chain),
  )
}
