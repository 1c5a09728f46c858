import { lift, normalOf } from '../geometry/planar.ts'
import { conjugate, rotate } from '../geometry/rotation.ts'
import { type Range, signOf } from '../geometry/scalar.ts'
import { extremesOf } from '../geometry/stroke.ts'
import { cross, dot, norm, scale, subtract } from '../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../model/feature.ts'
import type { Profile, Solid } from '../model/operation.ts'
import { Refusal } from '../model/refusal.ts'
import { profileOf } from '../sketch/profile.ts'
import { type Context, type Definition, lengthIn, planeIn, sketchIn } from './definition.ts'
import { middleOf, senseOf, throughOf } from './extents.ts'

type Extrude = FeatureOf<'extrude'>

function upToFace(profile: Profile, context: Context, face = ''): Solid {
  const plane = planeIn(context, face)
  const normal = normalOf(profile.frame)
  const slope = dot(normal, plane.direction)
  const [x, y] = rotate(conjugate(profile.frame.rotation), plane.direction)
  const extremes = profile.regions.flat(2).flatMap((stroke) => extremesOf(stroke, Math.atan2(y, x)))
  const heights = extremes.map(
    (point) => dot(subtract(plane.origin, lift(profile.frame, point)), plane.direction) / slope,
  )
  const way = signOf(heights[0]!)
  if (Math.abs(slope) < 0.02 || heights.some((height) => height * way < 1e-3))
    throw new Refusal('The face to extrude to must lie wholly to one side of the profile.')
  if (norm(cross(normal, plane.direction)) < 1e-9) return { type: 'prism', profile, from: 0, to: heights[0]! }
  const until = { origin: plane.origin, direction: scale(plane.direction, way * signOf(slope)) }
  return { type: 'prism', profile, from: 0, to: way * (1.5 * Math.max(...heights.map(Math.abs)) + 1), until }
}

function heightsOf(feature: Extrude): Range {
  const depth = senseOf(feature) * lengthIn(feature, 'depth', true)
  return feature.extent === 'symmetric' ? [-depth / 2, depth / 2] : [0, depth]
}

export const extrude: Definition<Extrude> = {
  values: { depth: 10 },
  fields: ({ extent }) => (extent === 'depth' || extent === 'symmetric' ? ['depth'] : []),
  plan(feature, context) {
    const profile = profileOf(sketchIn(context, feature.sketch))
    const { mode, extent } = feature
    const [from, to] = extent === 'face' ? [0, 0] : heightsOf(feature)
    const solid: Solid =
      extent === 'face' ? upToFace(profile, context, feature.face) : { type: 'prism', profile, from, to }
    const direction = scale(normalOf(profile.frame), senseOf(feature))
    const handle = { field: 'depth', origin: middleOf(profile, to), direction, rate: extent === 'symmetric' ? 2 : 1 }
    return {
      operations: [
        { type: 'combine', mode, solid, copies: [{ name: tagOf(feature) }], through: throughOf(feature, context) },
      ],
      handles: extrude.fields!(feature).map(() => handle),
    }
  },
}
