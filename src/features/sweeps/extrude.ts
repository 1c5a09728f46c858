import { z } from 'zod'
import { trianglesOf } from '../../geometry/body.ts'
import { isFace } from '../../geometry/element.ts'
import { lift, normalOf } from '../../geometry/planar.ts'
import { conjugate, rotate } from '../../geometry/rotation.ts'
import { type Range, type Sign, signOf, toRadians } from '../../geometry/scalar.ts'
import { extremesOf } from '../../geometry/stroke.ts'
import { cross, dot, norm, pointAt, scale, subtract, type Vec3 } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { WALL_SIDES } from '../../model/features/sweeps.ts'
import type { Profile, Solid } from '../../model/operation.ts'
import { SMALLEST_SIZE } from '../../model/primitive.ts'
import { Refusal } from '../../model/refusal.ts'
import { quantitySchema, vectorSchema } from '../../model/schemas.ts'
import { type Context, elementIn, planeIn, referenceIn, sketchIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { option } from '../input.ts'
import { addOrCut } from '../options.ts'
import { lengthIn, valueWithin } from '../values.ts'
import { middleOf, senseOf, throughOf } from './extents.ts'
import { openChainOf } from './open-chain.ts'
import { reversal } from './options.ts'
import { aProfile, profileIn } from './profile.ts'
import { checkTaper, wallAlong, wallsRound } from './walls.ts'

type Extrude = FeatureOf<'extrude'>
type Prism = Extract<Solid, { type: 'prism' }>

function upToPlane(profile: Profile, context: Context, face: string): Prism {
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
  if (feature.extent === 'symmetric') return [-depth / 2, depth / 2]
  if (feature.extent !== 'depth' || !feature.values.secondDepth) return [0, depth]
  const behind = lengthIn(feature, 'secondDepth', true)
  if (Math.abs(depth) + behind < SMALLEST_SIZE) throw new Refusal('The second depth takes back all of the first.')
  return [-signOf(depth) * behind, depth]
}

/** Towards some points, if they all lie to one side of the profile; or else the feature's own way. */
function wayTo(points: readonly Vec3[], feature: Extrude, { frame }: Profile): Sign {
  const normal = normalOf(frame)
  const liesAll = (way: Sign) =>
    points.every((point) => way * dot(subtract(point, frame.position), normal) > SMALLEST_SIZE)
  return ([1, -1] as const).find(liesAll) ?? signOf(senseOf(feature) * (feature.values.depth ?? 1))
}

function prismOf(feature: Extrude, profile: Profile, context: Context): Prism {
  const { extent, face = '' } = feature
  const { mesh } = context.stock
  if (extent === 'next') {
    const corners = Array.from({ length: mesh.positions.length / 3 }, (_, index) => pointAt(mesh.positions, index))
    return { type: 'prism', profile, from: 0, to: wayTo(corners, feature, profile), upTo: 'next' }
  }
  if (extent !== 'face') {
    const [from, to] = heightsOf(feature)
    return { type: 'prism', profile, from, to }
  }
  if (referenceIn(context, face).type !== 'plane') {
    const corners = trianglesOf(mesh, elementIn(context, face).spans).flat()
    return { type: 'prism', profile, from: 0, to: wayTo(corners, feature, profile), upTo: { face } }
  }
  const { until, ...prism } = upToPlane(profile, context, face)
  if (!until) return prism
  // Where tapered sides meet a sloping face is left to the kernel.
  return feature.values.taper ? { ...prism, upTo: { face } } : { ...prism, until }
}

/** What is extruded: the sketch's regions, or a wall along its curves. */
function sectionOf(feature: Extrude, context: Context): Profile {
  const sketch = sketchIn(context, feature.sketch)
  const wall = feature.thin && { side: feature.thin, thickness: lengthIn(feature, 'wall') }
  const chain = wall && !feature.regions && openChainOf(sketch)
  if (wall && chain) return wallAlong(sketch.frame, chain, wall)
  const profile = profileIn(context, feature)
  return wall ? wallsRound(profile, wall) : profile
}

const EXTENTS = [
  ['depth', 'Depth', 'ArrowUpFromLine'],
  ['symmetric', 'Both ways', 'MoveVertical'],
  ['through', 'Through', 'ChevronsDown'],
  ['next', 'To next', { path: 'M3 4h18M3 9h18M12 21v-9M8 16l4-4 4 4' }],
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
      press: async (designer) => toFace(await designer.element('Pick the face to extrude to', { accepts: isFace })),
    },
  ],
})

const WALLS = {
  inside: { label: 'Wall inside', icon: { path: 'M3 3h18v18H3zM8 8h2M14 8h2v2M16 14v2h-2M10 16H8v-2' } },
  outside: { label: 'Wall outside', icon: { path: 'M8 8h8v8H8zM3 7V3h4M17 3h4v4M21 17v4h-4M7 21H3v-4' } },
  both: { label: 'Wall centred', icon: { path: 'M12 3v18M6 3v4M6 10v4M6 17v4M18 3v4M18 10v4M18 17v4' } },
}

/** In a script, a `wall` alone makes it thin. */
const thinWall = option<Extrude['thin']>()({
  initial: undefined,
  script: { thin: z.enum(WALL_SIDES).optional(), wall: quantitySchema.optional() },
  read: ({ thin, wall }) => ({ field: thin ?? (wall === undefined ? undefined : 'inside') }),
  buttons: (thin) =>
    WALL_SIDES.map((side) => ({
      ...WALLS[side],
      active: side === thin,
      press: () => ({ field: side === thin ? undefined : side }),
    })),
})

const hasDepth = ({ extent }: Extrude) => extent === 'depth' || extent === 'symmetric'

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
    {
      label: 'Thin wall',
      icon: WALLS.inside.icon,
      hint: 'Raise a wall along the last sketch, which may be open.',
      setup: { thin: 'inside' },
    },
  ],
  inputs: {
    sketch: aProfile(),
    mode: addOrCut,
    extent: howFar,
    reverse: reversal('Go the other way.'),
    thin: thinWall,
  },
  values: {
    depth: { measure: 'length', initial: 10 },
    secondDepth: { measure: 'length', initial: 0, label: 'Second depth' },
    taper: { measure: 'angle', initial: 0 },
    wall: { measure: 'length', initial: 2 },
  },
  inUse: (feature) => [
    ...(hasDepth(feature) ? ['depth'] : []),
    ...(feature.extent === 'depth' ? ['secondDepth'] : []),
    'taper',
    ...(feature.thin ? ['wall'] : []),
  ],
  plan(feature, context) {
    const profile = sectionOf(feature, context)
    const { mode, extent } = feature
    const upright = prismOf(feature, profile, context)
    const { from, to } = upright
    const taper = feature.values.taper ? toRadians(valueWithin(feature, 'taper', -80, 80)) : 0
    const isLengthKnown = extent !== 'through' && !upright.upTo
    if (taper) checkTaper(profile, isLengthKnown ? Math.max(Math.abs(from), Math.abs(to)) * Math.tan(taper) : 0)
    const solid = taper ? { ...upright, taper } : upright
    const normal = normalOf(profile.frame)
    const direction = scale(normal, senseOf(feature))
    const first = { field: 'depth', origin: middleOf(profile, to), direction, rate: extent === 'symmetric' ? 2 : 1 }
    const second = { field: 'secondDepth', origin: middleOf(profile, from), direction: scale(normal, -signOf(to)) }
    return {
      operations: [
        { type: 'combine', mode, solid, copies: [{ name: tagOf(feature) }], through: throughOf(feature, context) },
      ],
      handles: [...(hasDepth(feature) ? [first] : []), ...(extent === 'depth' && from !== 0 ? [second] : [])],
    }
  },
} satisfies Definition<Extrude>
