import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { pickedIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { someFaces } from '../picks.ts'

export const removeFaces = {
  label: 'Remove faces',
  icon: { path: 'M3 21V3h18v18zM9 9l6 6M15 9l-6 6' },
  hint: 'Remove a hole, a fillet, a chamfer or a boss, and heal the faces round it.',
  inputs: { faces: someFaces('the faces to remove') },
  values: {},
  plan(feature, context) {
    const { faces } = feature
    if (faces.map((face) => pickedIn(context, face)).length === 0) throw new Refusal('It has no face to remove.')
    return { operations: [{ type: 'remove-faces', name: tagOf(feature), faces }], handles: [] }
  },
} satisfies Definition<FeatureOf<'remove-faces'>>
