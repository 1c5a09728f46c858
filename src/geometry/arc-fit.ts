import { along, apart, between, leftOf, minus, plus, type Vec2 } from './planar.ts'
import { FULL_TURN, sum } from './scalar.ts'
import { nearestShare, pointAlong, type Stroke } from './stroke.ts'

/** In millimetres. How far the arcs that stand for a curve may stray from it. */
export const FIT_TOLERANCE = 0.01
/** A Bézier quarter circle strays by 0.0193% of its chord, and is meant as a circle however large it is. */
const ROUND_SHARE = 2.5e-4
const MOST_HALVINGS = 24

type Path = (share: number) => Vec2

export const centreOfTurn = (from: Vec2, to: Vec2, sweep: number): Vec2 =>
  plus(between(from, to), [from[1] - to[1], to[0] - from[0]], 0.5 / Math.tan(sweep / 2))

/** The arc that turns by `sweep` radians between two points, or a line where that would bow by under a micron. */
export function arcBetween(from: Vec2, to: Vec2, sweep: number): Stroke {
  if (Math.abs(sweep) < 0.02 && Math.abs(apart(from, to) * sweep) / 8 < 1e-3) return { id: '', from, to }
  return { id: '', from, to, arc: { centre: centreOfTurn(from, to, sweep), sweep } }
}

export function circleAbout(centre: Vec2, radius: number): Stroke {
  const from = plus(centre, [radius, 0])
  return { id: '', from, to: from, arc: { centre, sweep: FULL_TURN } }
}

const turnBetween = (a: Vec2, b: Vec2) => Math.atan2(leftOf(a, b), along(a, b))

/** The way that a path leaves a point: to second order, unless it starts from rest there. */
function leaving(at: Path, share: number, step: number): Vec2 {
  const [near, far] = [minus(at(share + step), at(share)), minus(at(share + 2 * step), at(share))]
  const way = plus(near, far, -0.25)
  return Math.hypot(...way) > Math.hypot(...near) / 4 ? way : near
}

function* fitted(at: Path, pieces: number, low: number, high: number, depth: number): Generator<Stroke> {
  const [from, to] = [at(low), at(high)]
  const count = Math.max(24, Math.ceil(8 * pieces * (high - low)))
  const samples = Array.from({ length: count - 1 }, (_, i) => at(low + ((high - low) * (i + 1)) / count))
  // The margin is for what lies between the samples.
  const fits = (strokes: Stroke[], within = 0.9 * FIT_TOLERANCE) =>
    samples.every((point) => strokes.some((own) => apart(pointAlong(own, nearestShare(own, point)), point) < within))
  const [chord, length, step] = [minus(to, from), apart(from, to), (1e-4 * (high - low)) / pieces]
  const first = turnBetween(leaving(at, low, step), chord)
  const last = turnBetween(minus(from, to), leaving(at, high, -step))
  const line = { id: '', from, to }
  if (depth === MOST_HALVINGS || fits([line], length < 5 * FIT_TOLERANCE ? undefined : 1e-4)) return yield line
  if (length > FIT_TOLERANCE && Math.max(Math.abs(first), Math.abs(last)) < 2.5) {
    const arc = arcBetween(from, to, first + last)
    const within = Math.max(0.9 * FIT_TOLERANCE, depth === 0 ? ROUND_SHARE * length : 0)
    if (Math.abs(first - last) < 0.01 && fits([arc], within)) return yield arc
    // A biarc: two arcs with equal chords, tangent to each other and to the path at its ends.
    const lean = (first + last) / 4
    const joint = plus(between(from, to), [chord[1], -chord[0]], Math.tan(lean) / 2)
    const pair = [arcBetween(from, joint, 2 * (first - lean)), arcBetween(joint, to, 2 * (last - lean))]
    if (fits(pair)) return yield* pair
  }
  yield* fitted(at, pieces, low, (low + high) / 2, depth + 1)
  yield* fitted(at, pieces, (low + high) / 2, high, depth + 1)
}

/** Tangent arcs and lines along a smooth path, from share 0 to 1. It has so many `pieces`, none of which bends much. */
export const arcsAlong = (at: Path, pieces = 1): Iterable<Stroke> => fitted(at, pieces, 0, 1, 0)

/** One circle in place of the arcs of a loop, if they are all of it. */
export function withCircleJoined(loop: readonly Stroke[]): readonly Stroke[] {
  const arcs = loop.flatMap(({ arc }) => arc ?? [])
  const turn = sum(arcs.map(({ sweep }) => Math.abs(sweep)))
  if (arcs.length < 2 || arcs.length < loop.length || Math.abs(turn - FULL_TURN) > 0.05) return loop
  const centre = arcs.reduce<Vec2>((mean, arc) => plus(mean, arc.centre, 1 / arcs.length), [0, 0])
  const radius = sum(loop.map(({ from }) => apart(from, centre))) / loop.length
  const ends = loop.flatMap(({ from, to }) => [from, to])
  const isJoined = (end: Vec2) => ends.filter((other) => apart(end, other) < 1e-3).length === 2
  const isOnIt = (point: Vec2) => Math.abs(apart(point, centre) - radius) < Math.min(FIT_TOLERANCE, 1e-3 * radius) / 2
  const isRound = [...ends, ...loop.map((stroke) => pointAlong(stroke, 0.5))].every(isOnIt)
  return isRound && ends.every(isJoined) ? [circleAbout(centre, radius)] : loop
}
