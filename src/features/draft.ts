import { toRadians } from '../geometry/scalar.ts'
import { negate } from '../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import { type Definition, isDatum, pickedIn, planeIn, valueWithin } from './definition.ts'

/** Leans faces inwards as they rise from the neutral face, which keeps its size. */
export const draft: Definition<FeatureOf<'draft'>> = {
  values: { angle: 3 },
  plan(feature, context) {
    const [first] = feature.faces.map((id) => pickedIn(context, id))
    if (!first) throw new Refusal('It has no face to lean.')
    const { origin, direction } = planeIn(context, feature.neutral)
    const neutral = { origin, direction: isDatum(feature.neutral) ? direction : negate(direction) }
    const angle = toRadians(valueWithin(feature, 'angle', -80, 80))
    return {
      operations: angle === 0 ? [] : [{ type: 'draft', name: tagOf(feature), faces: feature.faces, neutral, angle }],
      handles: [{ field: 'angle', origin: first.origin, direction: first.direction, rate: -0.5 }],
    }
  },
}
