import { isPlane } from '../../constraints/kinds/kind.ts'
import type { FeatureOf } from '../../model/feature.ts'
import { DATUM_PLANES, planeIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { aReference } from '../picks.ts'

/** Unlike a mirror, it keeps only the image. */
export const reflect = {
  label: 'Reflect',
  icon: { path: 'M12 3v18M16 7l5 10h-5zM8 7v2M8 13v4H6M3 17l1-2' },
  hint: 'Turn the part into its mirror image.',
  inputs: { plane: aReference('plane', 'the face or the plane to reflect in', isPlane, DATUM_PLANES) },
  values: {},
  plan(feature, context) {
    const { origin, direction } = planeIn(context, feature.plane)
    return { operations: [{ type: 'reflect', plane: { origin, direction } }], handles: [] }
  },
} satisfies Definition<FeatureOf<'reflect'>>
