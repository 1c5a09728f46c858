import { addScaled, scale } from '../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../model/feature.ts'
import { type Definition, lengthIn, pickedIn, planeIn } from './definition.ts'

/** Moves a flat face along its normal: outwards if the distance is positive. */
export const push: Definition<FeatureOf<'push'>> = {
  values: { distance: 5 },
  plan(feature, context) {
    const { direction } = planeIn(context, feature.face)
    const { origin } = pickedIn(context, feature.face)
    const distance = feature.values.distance === 0 ? 0 : lengthIn(feature, 'distance', true)
    const solid = { type: 'pad', face: feature.face, by: scale(direction, distance) } as const
    return {
      operations:
        distance === 0
          ? []
          : [{ type: 'combine', mode: distance > 0 ? 'union' : 'subtract', solid, copies: [{ name: tagOf(feature) }] }],
      handles: [{ field: 'distance', origin: addScaled(origin, direction, distance), direction }],
    }
  },
}
