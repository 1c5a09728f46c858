import { segmentsOf } from '../geometry/body.ts'
import { distinct } from '../geometry/collections.ts'
import { type Element, isEdge } from '../geometry/element.ts'
import { facesMeetingAt } from '../geometry/element-id.ts'
import { across, lerp, subtract, unit } from '../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import { type Context, type Definition, elementIn, lengthIn } from './definition.ts'

function edgesFor(context: Context, id: string): Element[] {
  const element = elementIn(context, id)
  return isEdge(element)
    ? [element]
    : context.stock.elements.filter((edge) => isEdge(edge) && facesMeetingAt(edge.id).includes(element.id))
}

const blend = (field: string, size: number): Definition<FeatureOf<'fillet' | 'chamfer'>> => ({
  values: { [field]: size },
  plan(feature, context) {
    const edges = distinct(feature.edges.flatMap((id) => edgesFor(context, id)))
    const segments = segmentsOf(context.stock.segments, edges[0]?.spans ?? [])
    const middle = segments[segments.length >> 1]
    if (!middle) throw new Refusal('It has no edges.')
    const origin = lerp(...middle, 0.5)
    const outwards = unit(across(subtract(origin, context.stock.centroid), unit(subtract(...middle))))
    return {
      operations: [
        {
          type: feature.type,
          name: tagOf(feature),
          edges: edges.map(({ id }) => id),
          size: lengthIn(feature, field),
          follow: feature.follow,
        },
      ],
      handles: [{ field, origin, direction: outwards }],
    }
  },
})

export const fillet = blend('radius', 2)
export const chamfer = blend('distance', 1)
