import { AXES, add, dot, lift, minus, scale, turned, unit } from './vector.ts'

/** A motion is the frame that the world's is taken to. It keeps angles, but may reflect and enlarge. */

const motion = (origin, turn) => ({ origin, u: turn(AXES.X), v: turn(AXES.Y), w: turn(AXES.Z) })

export const sliding = (by) => motion(by, (way) => way)
export const turning = (axis, angle) => motion([0, 0, 0], (way) => turned(way, axis, angle))
export const enlarging = (factor) => motion([0, 0, 0], (way) => scale(way, factor))
export const reflecting = ({ origin, w }) =>
  motion(scale(w, 2 * dot(origin, w)), (way) => add(way, w, -2 * dot(way, w)))

export const pointAfter = (by, point) => lift(by, point, point[2])
export const wayAfter = (by, way) => unit(minus(pointAfter(by, way), by.origin))
