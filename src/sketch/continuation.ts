import { between } from '../geometry/planar.ts'
import type { Drawing } from '../model/sketch.ts'
import { curveIn, positionOf } from './drawing.ts'
import { type Arm, type Bearings, overturned } from './sides.ts'

/** A bearing may change sign only by a step smaller than this. A larger one is a jump to another solution branch. */
const LEEWAY = 0.1
const FINEST_STRIDE = 1e-8
const MOST_SOLVES = 600

/** The drawing with each point and radius a `share` of the way to where another state of it has them. */
export const blended = (from: Drawing, to: Drawing, share: number): Drawing => ({
  ...to,
  points: from.points.map((point) => ({ ...point, at: between(point.at, positionOf(to, point.id), share) })),
  curves: to.curves.map((curve) => {
    const was = curveIn(from, curve.id)
    return curve.type === 'circle' && was?.type === 'circle'
      ? { ...curve, radius: was.radius + share * (curve.radius - was.radius) }
      : curve
  }),
})

export interface Followed {
  /** The furthest state that was reached. */
  readonly drawing: Drawing
  readonly arrived: boolean
  /** What would have had to change side to get further, if that is known. */
  readonly obstacle?: Arm
}

/**
 * Continuation: follows a solution as a change goes from 0 to 1, halving the step where a side would flip and doubling
 * it otherwise. Each guess extrapolates the last step, so a small detail keeps up with a large motion.
 */
export function follow(
  start: Drawing,
  bearingsOf: (drawing: Drawing) => Bearings,
  solveAt: (share: number, guess: Drawing, last: Drawing) => Drawing | undefined,
): Followed {
  let [before, drawing, bearings] = [start, start, bearingsOf(start)]
  let [share, lastStride, stride] = [0, 1, 1 / 8]
  let obstacle: Arm | undefined
  for (let solves = 0; share < 1 && stride > FINEST_STRIDE && solves < MOST_SOLVES; solves++) {
    const goal = Math.min(1, share + stride)
    const next = solveAt(goal, blended(before, drawing, 1 + (goal - share) / lastStride), drawing)
    const found = next && bearingsOf(next)
    const lost = found && overturned(bearings, found, LEEWAY)
    obstacle = lost ?? obstacle
    if (!next || !found || lost) {
      stride = (goal - share) / 2
      continue
    }
    before = drawing
    drawing = next
    // A bearing that lands on zero keeps its sign, so that the next stride cannot jump from there.
    bearings = found.map((bearing, index) =>
      Math.abs(bearing.value) > 1e-6 ? bearing : { ...bearing, value: 2e-6 * Math.sign(bearings[index]!.value) },
    )
    lastStride = goal - share
    share = goal
    stride *= 2
  }
  return { drawing, arrived: share === 1, obstacle }
}
