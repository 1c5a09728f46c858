import { flatten, lift } from '../geometry/planar.ts'
import { sum } from '../geometry/scalar.ts'
import { lengthOf, pointAlong } from '../geometry/stroke.ts'
import { subtract, unit } from '../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../model/feature.ts'
import { pathOf, profileOf } from '../sketch/profile.ts'
import { type Definition, sketchIn, valueWithin } from './definition.ts'
import { middleOf } from './extents.ts'

/** `share` is how much of the path is used, in per cent. */
export const sweep: Definition<FeatureOf<'sweep'>> = {
  values: { share: 100 },
  plan(feature, context) {
    const profile = profileOf(sketchIn(context, feature.sketch))
    const guide = sketchIn(context, feature.path)
    const { frame } = guide
    const share = valueWithin(feature, 'share', 0.1, 100)
    const strokes = pathOf(guide, flatten(frame, middleOf(profile)), share / 100)
    const [almost, end] = [0.99, 1].map((along) => lift(frame, pointAlong(strokes.at(-1)!, along)))
    return {
      operations: [
        {
          type: 'combine',
          mode: feature.mode,
          solid: { type: 'pipe', profile, path: { frame, strokes } },
          copies: [{ name: tagOf(feature) }],
        },
      ],
      handles: [
        {
          field: 'share',
          origin: end!,
          direction: unit(subtract(end!, almost!)),
          rate: share / sum(strokes.map(lengthOf)),
        },
      ],
    }
  },
}
