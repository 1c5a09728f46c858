import { isLine, isPlane } from '../../constraints/kinds/kind.ts'
import type { Geometry } from '../../geometry/element.ts'
import { along, flatten, leftOf, minus, normalOf, plus, type Vec2 } from '../../geometry/planar.ts'
import { type Pose, toLocal } from '../../geometry/pose.ts'
import { conjugate, rotate } from '../../geometry/rotation.ts'
import { roundTo, signOf } from '../../geometry/scalar.ts'
import { areParallel } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'

/** How constraints place a spot in the frame of a flat face. */

/** The straight line through a point that is square to the unit vector `towards`. */
export interface Track {
  readonly through: Vec2
  readonly towards: Vec2
}

export const FRAME_AXES: readonly [Vec2, Vec2] = [
  [1, 0],
  [0, 1],
]

const times = (vector: Vec2, factor: number) => plus([0, 0], vector, factor)

/** Where something is centred, seen square to the face: a point, or anything round or straight that is end-on. */
export function centreOn(frame: Pose, target: Geometry): Vec2 | undefined {
  const isEndOn = (isLine(target) || target.type === 'circle') && areParallel(target.direction, normalOf(frame), 1e-6)
  return isEndOn || target.type === 'point' || target.type === 'sphere' ? flatten(frame, target.origin) : undefined
}

/** Where a plane meets the face, or the shadow of an edge or an axis that is parallel to the face. */
export function traceOn(frame: Pose, target: Geometry): Track | undefined {
  const [x, y, z] = rotate(conjugate(frame.rotation), target.direction)
  const [level, through] = [Math.hypot(x, y), flatten(frame, target.origin)]
  if (isLine(target)) return Math.abs(z) < 1e-6 ? { through, towards: [-y / level, x / level] } : undefined
  if (!isPlane(target) || level < 1e-6) return undefined
  const towards: Vec2 = [x / level, y / level]
  return { through: plus(through, towards, (z * toLocal(frame, target.origin)[2]) / level), towards }
}

export function centreOf(frame: Pose, target: Geometry): Vec2 {
  const centre = centreOn(frame, target)
  if (centre) return centre
  throw new Refusal(`It is located by a centre, and this ${target.type} has none that is square to its face.`)
}

/** What a distance is measured from, the way nearest to `towards`. From a centre, it is measured just that way. */
export function baselineOf(frame: Pose, target: Geometry, towards: Vec2): Track {
  const centre = centreOn(frame, target)
  if (centre) return { through: centre, towards }
  const trace = traceOn(frame, target)
  if (!trace) throw new Refusal(`No distance along its face can be measured from this ${target.type}, as it lies.`)
  return { ...trace, towards: times(trace.towards, signOf(along(trace.towards, towards))) }
}

export const offsetOf = ({ through, towards }: Track, at: Vec2): number => along(minus(at, through), towards)

export const shifted = (track: Track, by: number): Track => ({
  ...track,
  through: plus(track.through, track.towards, by),
})

/** The frame's axis that a direction is nearer to: 0 for X, and 1 for Y. */
export const nearerAxis = ([x, y]: Vec2): 0 | 1 => (Math.abs(x) > Math.abs(y) ? 0 : 1)

/** How far a spot is from something, and which way. From a centre, that is along the axis on which it is further. */
export function measured(frame: Pose, target: Geometry, at: Vec2): { towards: Vec2; distance: number } {
  const centre = centreOn(frame, target)
  const guess = centre ? FRAME_AXES[nearerAxis(minus(at, centre))] : (traceOn(frame, target)?.towards ?? FRAME_AXES[0])
  const offset = roundTo(offsetOf(baselineOf(frame, target, guess), at), 1e-9)
  return { towards: times(guess, signOf(offset)), distance: Math.abs(offset) }
}

/** The spot on all the tracks. With one, it keeps whichever of its coordinates that leaves freer. */
export function spotOn([first, second]: readonly Track[], at: Vec2): Vec2 {
  if (!first) return at
  const other = second ?? { through: at, towards: FRAME_AXES[1 - nearerAxis(first.towards)]! }
  const slant = leftOf(first.towards, other.towards)
  if (Math.abs(slant) < 1e-4) throw new Refusal('Both its constraints measure the same way, so they fix no place.')
  const [x, y] = plus(first.through, [-first.towards[1], first.towards[0]], -offsetOf(other, first.through) / slant)
  return [roundTo(x, 1e-9) + 0, roundTo(y, 1e-9) + 0]
}
