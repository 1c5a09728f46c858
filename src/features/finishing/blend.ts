import { segmentsOf } from '../../geometry/body.ts'
import { distinct } from '../../geometry/collections.ts'
import { type Element, isEdge, isPiece } from '../../geometry/element.ts'
import { facesMeetingAt } from '../../geometry/element-id.ts'
import { goesBy, referenceFor } from '../../geometry/references.ts'
import { across, lerp, subtract, unit } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Context, pickedIn } from '../context.ts'
import type { Definition, Plan } from '../definition.ts'
import { aSwitch } from '../options.ts'
import { someEdgesOrFaces } from '../picks.ts'
import { lengthIn } from '../values.ts'

/** The edge that a reference means, or the edges round its face, each with a reference of its own. */
function edgesFor(context: Context, reference: string): { reference: string; edge: Element }[] {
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

const inputs = {
  edges: someEdgesOrFaces('edges, or a face for all its edges'),
  follow: aSwitch(
    'follow',
    { label: 'Tangents', icon: 'Spline', hint: 'Carry on along the edges that are tangent to those picked.' },
    true,
  ),
}

/** `field` is the value that gives its size. */
function planBlend(feature: Blend, context: Context, field: string): Plan {
  const edges = feature.edges.flatMap((reference) => edgesFor(context, reference))
  const segments = segmentsOf(context.stock.segments, edges[0]?.edge.spans ?? [])
  const middle = segments[segments.length >> 1]
  if (!middle) throw new Refusal('It has no edges.')
  const origin = lerp(...middle, 0.5)
  const outwards = unit(across(subtract(origin, context.stock.centroid), unit(subtract(...middle))))
  return {
    operations: [
      {
        type: feature.type,
        name: tagOf(feature),
        edges: distinct(edges.map(({ reference }) => reference)),
        size: lengthIn(feature, field),
        follow: feature.follow ?? true,
      },
    ],
    handles: [{ field, origin, direction: outwards }],
  }
}

export const fillet = {
  label: 'Fillet',
  icon: { path: 'M4 21v-9a8 8 0 0 1 8-8h9' },
  hint: 'Round edges.',
  inputs,
  values: { radius: { measure: 'length', initial: 2, required: true } },
  plan: (feature, context) => planBlend(feature, context, 'radius'),
} satisfies Definition<FeatureOf<'fillet'>>

export const chamfer = {
  label: 'Chamfer',
  icon: { path: 'M4 21V11l7-7h10' },
  hint: 'Bevel edges.',
  inputs,
  values: { distance: { measure: 'length', initial: 1, required: true } },
  plan: (feature, context) => planBlend(feature, context, 'distance'),
} satisfies Definition<FeatureOf<'chamfer'>>
