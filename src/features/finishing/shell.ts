import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { pickedIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { aSwitch } from '../options.ts'
import { someFaces } from '../picks.ts'
import { lengthIn } from '../values.ts'

/** Hollows the part, or wraps it in walls and takes it away, with `faces` left open. */
export const shell = {
  label: 'Shell',
  icon: 'PackageOpen',
  hint: 'Hollow the part.',
  verbs: ['hollow'],
  inputs: {
    faces: someFaces('the faces to leave open'),
    outwards: aSwitch('outwards', {
      label: 'Outward',
      icon: 'Expand',
      hint: 'Put the walls round the part, so that it would fit inside them.',
    }),
  },
  values: { thickness: { measure: 'length', initial: 2, required: true } },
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
} satisfies Definition<FeatureOf<'shell'>>
