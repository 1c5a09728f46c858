import { sortedBy } from '../../geometry/collections.ts'
import { flatten, lift } from '../../geometry/planar.ts'
import { sum } from '../../geometry/scalar.ts'
import { lengthOf, pointAlong } from '../../geometry/stroke.ts'
import { subtract, unit } from '../../geometry/vector.ts'
import { type FeatureOf, type Sketch, tagOf } from '../../model/feature.ts'
import { pathOf } from '../../sketch/profile.ts'
import { sketchIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { addOrCut } from '../options.ts'
import { aSketch } from '../picks.ts'
import { valueWithin } from '../values.ts'
import { middleOf } from './extents.ts'
import { aProfile, profileIn } from './profile.ts'

export function hasLooseEnd({ drawing }: Sketch): boolean {
  const ends = drawing.curves.flatMap((curve) =>
    curve.type === 'circle' || curve.construction ? [] : [curve.from, curve.to],
  )
  return ends.some((end) => ends.indexOf(end) === ends.lastIndexOf(end))
}

/** The path is the sketch that has a loose end, or else the later one. */
const openLast = (sketches: readonly Sketch[]) => sortedBy(sketches, (sketch) => Number(hasLooseEnd(sketch)))

/** `share` is how much of the path is used, in per cent. */
export const sweep = {
  label: 'Sweep',
  icon: 'Spline',
  hint: 'Carry one sketch along another.',
  inputs: {
    sketch: aProfile(2, (two) => openLast(two)[0]!),
    mode: addOrCut,
    path: aSketch('path', 2, (two) => openLast(two)[1]!),
  },
  values: { share: { measure: 'share', initial: 100, label: 'Along the path' } },
  plan(feature, context) {
    const profile = profileIn(context, feature)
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
} satisfies Definition<FeatureOf<'sweep'>>
