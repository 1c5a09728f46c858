import { addScaled, scale } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { type Context, pickedIn, planeIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { aFlatFace } from '../picks.ts'
import { lengthIn } from '../values.ts'

/** How far a flat face goes and which way, with the arrow that drags it. */
export function travelOf(feature: FeatureOf<'push' | 'move-face'>, context: Context) {
  const { direction } = planeIn(context, feature.face)
  const { origin } = pickedIn(context, feature.face)
  const distance = feature.values.distance === 0 ? 0 : lengthIn(feature, 'distance', true)
  return {
    distance,
    direction,
    handles: [{ field: 'distance', origin: addScaled(origin, direction, distance), direction }],
  }
}

/** Moves a flat face along its normal: outwards if the distance is positive. */
export const push = {
  label: 'Push/pull',
  icon: 'MoveVertical',
  hint: 'Move a flat face in or out.',
  inputs: { face: aFlatFace('face', 'a flat face to push or pull') },
  values: { distance: { measure: 'length', initial: 5, required: true } },
  plan(feature, context) {
    const { distance, direction, handles } = travelOf(feature, context)
    const solid = { type: 'pad', face: feature.face, by: scale(direction, distance) } as const
    return {
      operations:
        distance === 0
          ? []
          : [{ type: 'combine', mode: distance > 0 ? 'union' : 'subtract', solid, copies: [{ name: tagOf(feature) }] }],
      handles,
    }
  },
} satisfies Definition<FeatureOf<'push'>>
