import { z } from 'zod'
import { type Geometry, heightOver, isFace } from '../../geometry/element.ts'
import { addScaled } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { SPLIT_SIDES } from '../../model/features/direct.ts'
import { LARGEST_SIZE } from '../../model/primitive.ts'
import { Refusal } from '../../model/refusal.ts'
import { DATUM_PLANES, referenceIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { option } from '../input.ts'
import { aReference } from '../picks.ts'
import { valueWithin } from '../values.ts'

/** A free-form face has no one way of going on past its edges. */
const canSplit = (face: Geometry) => isFace(face) && face.type !== 'surface'

const side = option<FeatureOf<'split'>['keep']>()({
  initial: 'behind',
  script: { keep: z.enum(SPLIT_SIDES).default('behind') },
  read: ({ keep }) => ({ field: keep }),
  buttons: (keep) => [
    {
      label: 'Other side',
      icon: 'FlipHorizontal2',
      active: keep === 'front',
      press: () => ({ field: keep === 'front' ? 'behind' : 'front' }),
    },
    {
      label: 'Keep both',
      icon: 'Copy',
      hint: 'Make a second part of the side that is cut off.',
      active: false,
      press: () => ({ field: 'both' }),
    },
  ],
})

export const split = {
  label: 'Split',
  icon: { path: 'M9 5H3v14h6M15 5h6v14h-6M12 2v20' },
  hint: "Cut the part in two, by a plane or a face's surface.",
  inputs: { by: aReference('by', 'the face or the plane to split by', canSplit, DATUM_PLANES), keep: side },
  values: { offset: { measure: 'length', initial: 0 } },
  plan(feature, context) {
    const surface = referenceIn(context, feature.by)
    if (!canSplit(surface)) throw new Refusal(`It needs a plane, or a flat or round face, not this ${surface.type}.`)
    const offset = valueWithin(feature, 'offset', -LARGEST_SIZE, LARGEST_SIZE)
    const { type, origin, direction } = surface
    const { centroid } = context.stock
    const middle = addScaled(centroid, direction, offset - heightOver(surface, { ...surface, origin: centroid }))
    const by = type === 'plane' ? { origin, direction } : feature.by
    const keep = feature.keep === 'front' ? 'front' : 'behind'
    return {
      operations: [{ type: 'split', name: tagOf(feature), by, offset, keep }],
      handles: type === 'plane' ? [{ field: 'offset', origin: middle, direction }] : [],
    }
  },
} satisfies Definition<FeatureOf<'split'>>
