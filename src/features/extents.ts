import type { Body } from '../geometry/body.ts'
import { placeBox } from '../geometry/box.ts'
import { between, lift, type Vec2 } from '../geometry/planar.ts'
import { invert, type Pose } from '../geometry/pose.ts'
import type { Range } from '../geometry/scalar.ts'
import { polylineOf } from '../geometry/stroke.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { Profile } from '../model/operation.ts'

/** Heights above a frame's XY plane that clear a body on both sides. Whole numbers, so that small edits leave them alone. */
export function clearOf({ bounds }: Body, frame: Pose): Range {
  const { min, max } = placeBox(bounds, invert(frame))
  return [Math.min(0, Math.floor(min[2])) - 1, Math.max(0, Math.ceil(max[2])) + 1]
}

export const outlinePoints = ({ regions }: Profile): Vec2[] =>
  regions.flatMap(([outer]) => outer!.flatMap((stroke) => polylineOf(stroke, 24)))

/** The middle of a profile's extent, `height` above it. */
export function middleOf(profile: Profile, height = 0): Vec3 {
  const points = outlinePoints(profile)
  const corner = (pick: typeof Math.min): Vec2 => [pick(...points.map(([x]) => x)), pick(...points.map(([, y]) => y))]
  return lift(profile.frame, between(corner(Math.min), corner(Math.max)), height)
}
