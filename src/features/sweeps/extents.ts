import type { Body } from '../../geometry/body.ts'
import { placeBox } from '../../geometry/box.ts'
import { between, lift, type Vec2 } from '../../geometry/planar.ts'
import { invert, type Pose } from '../../geometry/pose.ts'
import type { Range, Sign } from '../../geometry/scalar.ts'
import { polylineOf } from '../../geometry/stroke.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import type { Feature, FeatureOf } from '../../model/feature.ts'
import type { OperationOf, Profile } from '../../model/operation.ts'
import { type Context, isDatum, sketchIn } from '../context.ts'

/** Heights above a frame's XY plane that clear a body on both sides. Whole numbers, so that small edits leave them alone. */
export function clearOf({ bounds }: Body, frame: Pose): Range {
  const { min, max } = placeBox(bounds, invert(frame))
  return [Math.min(0, Math.floor(min[2])) - 1, Math.max(0, Math.ceil(max[2])) + 1]
}

const outlinePoints = ({ regions }: Profile): Vec2[] =>
  regions.flatMap(([outer]) => outer!.flatMap((stroke) => polylineOf(stroke, 24)))

/** The middle of a profile's extent, `height` above it. */
export function middleOf(profile: Profile, height = 0): Vec3 {
  const points = outlinePoints(profile)
  const corner = (pick: typeof Math.min): Vec2 => [pick(...points.map(([x]) => x)), pick(...points.map(([, y]) => y))]
  return lift(profile.frame, between(corner(Math.min), corner(Math.max)), height)
}

/** A positive depth adds out of the sketch's face, and cuts into it, unless it is reversed. */
export const senseOf = ({ mode, reverse = false }: FeatureOf<'extrude'>): Sign =>
  (mode === 'subtract') === reverse ? 1 : -1

/** Which way a feature goes through all, if it does. From a face that is one way; a datum plane may lie anywhere. */
export function throughOf(feature: Feature, context: Context): OperationOf<'combine'>['through'] {
  if (feature.type === 'hole') return feature.through ? 'backwards' : undefined
  if (feature.type !== 'extrude' || feature.extent !== 'through') return undefined
  // A pattern asks about an earlier feature, whose sketch a later scaling may have left behind.
  const index = context.earlier.indexOf(feature)
  const upToIt = index < 0 ? context : { ...context, earlier: context.earlier.slice(0, index) }
  if (isDatum(sketchIn(upToIt, feature.sketch).plane)) return 'both'
  return senseOf(feature) * (feature.values.depth ?? 1) < 0 ? 'backwards' : 'forwards'
}
