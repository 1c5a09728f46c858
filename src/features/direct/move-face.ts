import { type FeatureOf, tagOf } from '../../model/feature.ts'
import type { Definition } from '../definition.ts'
import { aFlatFace } from '../picks.ts'
import { travelOf } from './push.ts'

/** Where a push leaves straight walls, this makes the faces round it longer or shorter. */
export const moveFace = {
  label: 'Move face',
  icon: { path: 'M3 21l4-11h10l4 11zM12 7V2M9.5 4.5L12 2l2.5 2.5' },
  hint: 'Move a flat face, and extend the sloping faces round it.',
  inputs: { face: aFlatFace('face', 'a flat face to move') },
  values: { distance: { measure: 'length', initial: 1, required: true } },
  plan(feature, context) {
    const { distance, handles } = travelOf(feature, context)
    return {
      operations: distance === 0 ? [] : [{ type: 'move-face', name: tagOf(feature), face: feature.face, distance }],
      handles,
    }
  },
} satisfies Definition<FeatureOf<'move-face'>>
