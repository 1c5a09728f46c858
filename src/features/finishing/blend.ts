import { groupBy } from '../../geometry/collections.ts'
import { type Element, isEdge, isPiece } from '../../geometry/element.ts'
import { facesMeetingAt } from '../../geometry/element-id.ts'
import { type Flank, isConvexAt, placeAt, placeOn } from '../../geometry/places.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { goesBy, referenceFor } from '../../geometry/references.ts'
import { across, dot, negate, subtract, unit, type Vec3 } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { quantitySchema } from '../../model/schemas.ts'
import { type Context, pickedIn } from '../context.ts'
import type { Definition, Plan, Tile } from '../definition.ts'
import { fieldIn, named, option } from '../input.ts'
import { aSwitch } from '../options.ts'
import { someEdgesOrFaces } from '../picks.ts'
import { lengthIn } from '../values.ts'
import { endFrom, flanksOf, type PickedEdge, wayBeside } from './edge-ways.ts'

/** The edge that a reference means, or the edges round its face, each with a reference of its own. */
function edgesFor(context: Context, reference: string): PickedEdge[] {
  const { elements } = context.stock
  const picked = pickedIn(context, reference)
  if (isEdge(picked)) return [{ reference, edge: picked }]
  const around = elements.filter((edge) => isEdge(edge) && facesMeetingAt(edge.id).includes(picked.id))
  if (!isPiece(picked)) return around.map((edge) => ({ reference: edge.id, edge }))
  const isOnRim = ({ spans }: Element) => spans.some(([start]) => picked.rim.some(([other]) => other === start))
  return around.filter(isOnRim).flatMap((edge) => {
    const names = [edge.id, ...edge.aliases]
    const pieces = edge.pieces?.filter(isOnRim).map((piece) => {
      const own = names.find((id) => goesBy(piece, id)) ?? edge.id
      return { reference: referenceFor(elements, edge, own, piece), edge: piece }
    })
    return pieces ?? { reference: edge.id, edge }
  })
}

type Blend = FeatureOf<'fillet' | 'chamfer'>

/** The two sizes of each kind. The second counts only while the blend is `uneven`. */
const FILLET = {
  radius: { measure: 'length', initial: 2, required: true },
  endRadius: { measure: 'length', initial: 4, label: 'End radius' },
} as const
const CHAMFER = {
  distance: { measure: 'length', initial: 1, required: true },
  secondDistance: { measure: 'length', initial: 2, label: 'Second distance' },
} as const

function sizesOf({ type }: Blend) {
  return type === 'fillet' ? { first: 'radius', second: 'endRadius' } : { first: 'distance', second: 'secondDistance' }
}

const follow = aSwitch(
  'follow',
  { label: 'Tangents', icon: 'Spline', hint: 'Carry on along the edges that are tangent to those picked.' },
  true,
)

const follows = (blend: Blend) => blend.follow !== false && !blend.runOut

const quantity = quantitySchema.optional()

/** A script makes a blend uneven by giving its `second` size. */
function inputsWith<Name extends string>(second: Name, tile: Tile) {
  const flip = aSwitch('flip', { label: 'Flip', icon: 'FlipHorizontal2', hint: 'Swap where the two sizes go.' })
  return {
    edges: someEdgesOrFaces('edges, or a face for all its edges'),
    follow: {
      ...follow,
      buttons: (on: boolean | undefined, blend: Blend) => (blend.runOut ? [] : follow.buttons(on, blend)),
    },
    runOut: aSwitch('runOut', {
      label: 'Run out',
      icon: { path: 'M5 21v-9a8 8 0 0 1 8-8h6M9 21V3' },
      hint: 'Where an edge bends away, go straight on until the blend leaves the part.',
    }),
    uneven: option<boolean | undefined>()({
      ...aSwitch(second, tile),
      script: named(second, quantity),
      read: (fields) => ({ field: fieldIn(fields, second, quantity) !== undefined || undefined }),
    }),
    flip: {
      ...flip,
      buttons: (on: boolean | undefined, blend: Blend) => (blend.uneven ? flip.buttons(on, blend) : []),
    },
  }
}

function edgesOf(feature: Blend, context: Context): PickedEdge[] {
  const all = feature.edges.flatMap((reference) => edgesFor(context, reference))
  return [...groupBy(all, ({ reference }) => reference).values()].map((same) => same[0]!)
}

/** Ranks directions by Z, then Y, then X, with no ties among those that a design is likely to have. */
const UPWARDS: Vec3 = [0.0113, 0.107, 1]

/**
 * Remembers which way each edge goes. A fillet at first runs upwards. A chamfer's first face is one that was picked, or
 * that more of its edges share, or else the one that is nearer to level.
 */
function settle<Kind extends Blend>(feature: Kind, context: Context): Kind {
  if (!feature.uneven) return feature
  const edges = edgesOf(feature, context)
  const flanks = edges.map((edge) => flanksOf(context.stock, edge))
  const picked = feature.edges.map((reference) => pickedIn(context, reference).id)
  const claimOf = ({ face, normal }: Flank) =>
    (picked.includes(face.id) ? edges.length : 0) +
    flanks.flat().filter((other) => other.face === face).length +
    Math.abs(dot(normal, UPWARDS)) / 2
  const senseOf = ([one, other]: readonly [Flank, Flank]) =>
    feature.type === 'fillet' ? dot(wayBeside(one), UPWARDS) > 0 : claimOf(one) >= claimOf(other)
  const senses = edges.map(
    ({ reference }, i) => [reference, feature.senses?.[reference] ?? senseOf(flanks[i]!)] as const,
  )
  return { ...feature, senses: Object.fromEntries(senses) }
}

/** An edge's place going the way that it is taken, with the faces on its left and on its right. */
function taken({ senses, flip = false }: Blend, { stock }: Context, picked: PickedEdge) {
  const [one, other] = flanksOf(stock, picked)
  const flanks = (senses?.[picked.reference] ?? true) === flip ? ([other, one] as const) : ([one, other] as const)
  return { flanks, place: placeAt(placeOn(stock, picked.edge).origin, wayBeside(flanks[0])) }
}

const outwardsAt = ({ stock }: Context, { origin, direction }: Ray): Ray => ({
  origin,
  direction: unit(across(subtract(origin, stock.centroid), direction)),
})

/** An arrow for each size: at the two ends of a fillet, and along the two faces of a chamfer. */
function unevenArrows(feature: Blend, context: Context, edges: readonly PickedEdge[]): Ray[] {
  const { stock } = context
  const { place, flanks } = taken(feature, context, edges[0]!)
  if (feature.type === 'chamfer') return flanks.map(({ inwards }) => ({ origin: place.origin, direction: inwards }))
  const others = follows(feature) ? stock.elements : edges.map(({ edge }) => edge)
  return [negate(place.direction), place.direction].map((direction) =>
    outwardsAt(context, endFrom(stock, edges[0]!.edge, others, { ...place, direction })),
  )
}

function plan(feature: Blend, context: Context): Plan {
  const [edges, { first, second }] = [edgesOf(feature, context), sizesOf(feature)]
  if (!edges[0]?.edge.spans.length) throw new Refusal('It has no edges.')
  const { uneven } = feature
  const places = edges.map((each) => {
    const place = uneven ? taken(feature, context, each).place : placeOn(context.stock, each.edge)
    const convex = isConvexAt(context.stock, each.edge, place)
    return convex === undefined ? place : { ...place, convex }
  })
  const arrows = uneven ? unevenArrows(feature, context, edges) : [outwardsAt(context, places[0]!)]
  return {
    operations: [
      {
        type: feature.type,
        name: tagOf(feature),
        edges: edges.map(({ reference }) => reference),
        places,
        size: lengthIn(feature, first),
        ...(uneven && { second: lengthIn(feature, second) }),
        follow: follows(feature),
        ...(feature.runOut && { runOut: true }),
      },
    ],
    handles: arrows.map((arrow, i) => ({ ...arrow, field: i === 0 ? first : second })),
  }
}

function inUse(feature: Blend): string[] {
  const { first, second } = sizesOf(feature)
  return feature.uneven ? [first, second] : [first]
}

export const fillet = {
  label: 'Fillet',
  icon: { path: 'M4 21v-9a8 8 0 0 1 8-8h9' },
  hint: 'Round edges.',
  verbs: ['round'],
  inputs: inputsWith('endRadius', {
    label: 'Varying',
    icon: { path: 'M3 11l16-6a7 7 0 0 1 0 14L3 13z' },
    hint: 'Give each end a radius of its own.',
  }),
  values: FILLET,
  inUse,
  settle,
  plan,
} satisfies Definition<FeatureOf<'fillet'>>

export const chamfer = {
  label: 'Chamfer',
  icon: { path: 'M4 21V11l7-7h10' },
  hint: 'Bevel edges.',
  verbs: ['bevel'],
  inputs: inputsWith('secondDistance', {
    label: 'Unequal',
    icon: { path: 'M4 21V9l13-5h4' },
    hint: 'Give each face a distance of its own.',
  }),
  values: CHAMFER,
  inUse,
  settle,
  plan,
} satisfies Definition<FeatureOf<'chamfer'>>
