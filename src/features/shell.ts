import { type FeatureOf, tagOf } from '../model/feature.ts'
import { Refusal } from '../model/refusal.ts'
import { type Definition, lengthIn, pickedIn } from './definition.ts'

/** Hollows the part, or wraps it in walls and takes it away, with `faces` left open. */
export const shell: Definition<FeatureOf<'shell'>> = {
  values: { thickness: 2 },
  plan(feature, context) {
    const [first] = feature.faces.map((id) => pickedIn(context, id))
    if (!first) throw new Refusal('It has no face to leave open.')
    return {
      operations: [
        {
          type: 'shell',
          name: tagOf(feature),
          faces: feature.faces,
          thickness: (feature.outwards ? -1 : 1) * lengthIn(feature, 'thickness'),
        },
      ],
      handles: [{ field: 'thickness', origin: first.origin, direction: first.direction, rate: 0.25 }],
    }
  },
}
