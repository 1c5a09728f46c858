import { isPlane } from '../../constraints/kinds/kind.ts'
import { placeOn } from '../../geometry/places.ts'
import { toRadians } from '../../geometry/scalar.ts'
import { negate } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { DATUM_PLANES, isDatum, pickedIn, planeIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { aReference, someFaces } from '../picks.ts'
import { valueWithin } from '../values.ts'

/** Leans faces inwards as they rise from the neutral face, which keeps its size. */
export const draft = {
  label: 'Draft',
  icon: { path: 'M3 20L8 4h8l5 16z' },
  hint: 'Lean faces, so that the part leaves a mould.',
  verbs: ['taper'],
  inputs: {
    faces: someFaces('the faces to lean'),
    neutral: aReference('neutral', 'the face that keeps its size', isPlane, DATUM_PLANES),
  },
  values: { angle: { measure: 'angle', initial: 3, required: true } },
  plan(feature, context) {
    const faces = feature.faces.map((id) => pickedIn(context, id))
    const [first] = faces
    if (!first) throw new Refusal('It has no face to lean.')
    const { origin, direction } = planeIn(context, feature.neutral)
    const neutral = { origin, direction: isDatum(feature.neutral) ? direction : negate(direction) }
    const angle = toRadians(valueWithin(feature, 'angle', -80, 80))
    const places = faces.map((face) => placeOn(context.stock, face))
    return {
      operations:
        angle === 0 ? [] : [{ type: 'draft', name: tagOf(feature), faces: feature.faces, places, neutral, angle }],
      handles: [{ field: 'angle', origin: first.origin, direction: first.direction, rate: -0.5 }],
    }
  },
} satisfies Definition<FeatureOf<'draft'>>
