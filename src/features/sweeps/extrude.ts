import { z } from 'zod'
import { isPlane } from '../../constraints/kinds/kind.ts'
import { lift, normalOf } from '../../geometry/planar.ts'
import { conjugate, rotate } from '../../geometry/rotation.ts'
import { type Range, signOf } from '../../geometry/scalar.ts'
import { extremesOf } from '../../geometry/stroke.ts'
import { cross, dot, norm, scale, subtract } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import type { Profile, Solid } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { vectorSchema } from '../../model/schemas.ts'
import { profileOf } from '../../sketch/profile.ts'
import { type Context, planeIn, sketchIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { option } from '../input.ts'
import { addOrCut } from '../options.ts'
import { aSketch } from '../picks.ts'
import { lengthIn } from '../values.ts'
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

const EXTENTS = [
  ['depth', 'Depth', 'ArrowUpFromLine'],
  ['symmetric', 'Both ways', 'MoveVertical'],
  ['through', 'Through', 'ChevronsDown'],
] as const

const toFace = (face: string) => ({ field: 'face', others: { face } }) as const

const howFar = option<Extrude['extent']>()({
  initial: 'depth',
  script: { extent: z.enum(EXTENTS.map(([extent]) => extent)).default('depth'), to: vectorSchema.optional() },
  read: async ({ extent, to }, find) => (to ? toFace(await find.element('face', to)) : { field: extent }),
  buttons: (extent) => [
    ...EXTENTS.map(([field, label, icon]) => ({ label, icon, active: field === extent, press: () => ({ field }) })),
    {
      label: 'To face',
      icon: 'ArrowUpToLine',
      active: extent === 'face',
      press: async (designer) =>
        toFace(await designer.element('Pick the flat face to extrude to', { accepts: isPlane })),
    },
  ],
})

const inUse = ({ extent }: Extrude) => (extent === 'depth' || extent === 'symmetric' ? ['depth'] : [])

export const extrude = {
  label: 'Extrude',
  icon: 'ArrowUpFromLine',
  hint: 'Raise the last sketch into a solid.',
  presets: [
    {
      label: 'Cut',
      icon: 'ArrowDownFromLine',
      hint: 'Cut the last sketch into the part.',
      setup: { mode: 'subtract', extent: 'through' },
    },
  ],
  inputs: { sketch: aSketch('sketch'), mode: addOrCut, extent: howFar },
  values: { depth: { measure: 'length', initial: 10 } },
  inUse,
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
      handles: inUse(feature).map(() => handle),
    }
  },
} satisfies Definition<Extrude>
