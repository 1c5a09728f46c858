import { apart, minus, plus, type Vec2 } from './planar.ts'
import type { Range } from './scalar.ts'

/** At the parameter t, it is at centre + u cos t + v sin t. Its semi-axes `u` and `v` are square to each other. */
export interface Ellipse {
  readonly type: 'ellipse'
  readonly centre: Vec2
  readonly u: Vec2
  readonly v: Vec2
}

/** Cubic Bézier pieces end to end. Piece i runs from `knots[i]` to the next, and has the four poles from 3i on. */
export interface Spline {
  readonly type: 'spline'
  readonly poles: readonly Vec2[]
  readonly knots: readonly number[]
}

/** A stretch of a curve that is neither a line nor an arc. Its `range` runs downwards if it is taken backwards. */
export type FreeCurve = (Ellipse | Spline) & { readonly range: Range }

export function pointAtParameter(curve: Ellipse | Spline, t: number): Vec2 {
  if (curve.type === 'ellipse') return plus(plus(curve.centre, curve.u, Math.cos(t)), curve.v, Math.sin(t))
  const { knots, poles } = curve
  let piece = 0
  for (let last = knots.length - 2; piece < last; ) {
    const middle = (piece + last) >> 1
    if (t > knots[middle + 1]!) piece = middle + 1
    else last = middle
  }
  const share = (t - knots[piece]!) / (knots[piece + 1]! - knots[piece]!)
  const [rest, first] = [1 - share, 3 * piece]
  const blend = (k: 0 | 1) =>
    rest * rest * (rest * poles[first]![k] + 3 * share * poles[first + 1]![k]) +
    share * share * (3 * rest * poles[first + 2]![k] + share * poles[first + 3]![k])
  return [blend(0), blend(1)]
}

/** How many quarter turns of an ellipse, or pieces of a spline, a stretch has. None of them bends much. */
export function piecesIn(curve: FreeCurve): number {
  const [low, high] = [Math.min(...curve.range), Math.max(...curve.range)]
  if (curve.type === 'ellipse') return Math.max(1, Math.ceil((high - low) / (Math.PI / 2)))
  return 1 + curve.knots.filter((knot) => knot > low && knot < high).length
}

/** Each sweep at least halves the error of the slopes, since their equations are diagonally dominant. */
const SWEEPS = 64

/**
 * The smoothest cubic spline through some points, which it passes at the lengths of their chords. An open one has no
 * curvature at its ends, unless it is given unit `tangents` there. No two points in a row may be the same.
 */
export function splineThrough(
  points: readonly Vec2[],
  isClosed = false,
  tangents: readonly (Vec2 | undefined)[] = [],
): FreeCurve & Spline {
  const count = points.length
  const chords = Array.from({ length: isClosed ? count : count - 1 }, (_, i) => {
    const [from, to] = [points[i]!, points[(i + 1) % count]!]
    const length = apart(from, to)
    return { from, to, length, way: plus([0, 0], minus(to, from), 1 / length) }
  })
  const slopes = points.map((): Vec2 => [0, 0])
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let i = 0; i < count; i++) {
      // Equal curvature on both sides: the sum over its chords of (2 slope + other slope − 3 way) / length is zero.
      const sides = [
        [isClosed || i > 0 ? chords.at(i - 1) : undefined, slopes.at(i - 1)],
        [chords[i], slopes[(i + 1) % count]],
      ] as const
      let [total, weight]: [Vec2, number] = [[0, 0], 0]
      for (const [chord, other] of sides) {
        if (!chord) continue
        total = plus(plus(total, chord.way, 3 / chord.length), other!, -1 / chord.length)
        weight += 2 / chord.length
      }
      slopes[i] = tangents[[0, count - 1].indexOf(i)] ?? plus([0, 0], total, 1 / weight)
    }
  const knots = [0]
  const poles = [points[0]!]
  for (const [i, { from, to, length }] of chords.entries()) {
    knots.push(knots[i]! + length)
    poles.push(plus(from, slopes[i]!, length / 3), plus(to, slopes[(i + 1) % count]!, -length / 3), to)
  }
  return { type: 'spline', poles, knots, range: [0, knots.at(-1)!] }
}
