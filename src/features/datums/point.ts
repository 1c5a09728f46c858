import { addScaled, WORLD_AXES, Z_AXIS } from '../../geometry/vector.ts'
import type { FeatureOf } from '../../model/feature.ts'
import { POINT_KINDS } from '../../model/features/datums.ts'
import { LARGEST_SIZE } from '../../model/primitive.ts'
import type { Context } from '../context.ts'
import type { Definition } from '../definition.ts'
import { valueWithin } from '../values.ts'
import { A_PATH, A_POINT, type Construction, constructed, datumInputs, onPath, settled } from './construction.ts'

type Point = FeatureOf<'point'>

const OFFSETS = ['x', 'y', 'z']

const CONSTRUCTIONS: Record<Point['kind'], Construction> = {
  at: { label: 'Corner or centre', needs: [A_POINT], place: ([point]) => point! },
  along: { label: 'Along path', needs: [A_PATH], values: ['share'], place: onPath },
}

function placed(feature: Point, context: Context) {
  const base = constructed(CONSTRUCTIONS[feature.kind], feature, context)
  const origin = OFFSETS.reduce(
    (at, field, i) => addScaled(at, WORLD_AXES[i]!, valueWithin(feature, field, -LARGEST_SIZE, LARGEST_SIZE)),
    base.origin,
  )
  const handles = base.handles ?? OFFSETS.map((field, i) => ({ field, origin, direction: WORLD_AXES[i]! }))
  return { ...base, origin, direction: Z_AXIS, handles }
}

/** `x`, `y` and `z` move it from what it is made of, along the part's axes. */
export const point = {
  label: 'Point',
  icon: { path: 'M12 3v5M12 16v5M3 12h5M16 12h5M12 12h.01' },
  hint: 'A datum point, for holes, planes, axes and constraints.',
  inputs: datumInputs('a point', POINT_KINDS, CONSTRUCTIONS),
  values: {
    share: { measure: 'share', initial: 50, label: 'Along the path' },
    x: { measure: 'length', initial: 0 },
    y: { measure: 'length', initial: 0 },
    z: { measure: 'length', initial: 0 },
  },
  inUse: ({ kind }) => [...(CONSTRUCTIONS[kind].values ?? []), ...OFFSETS],
  settle: (feature, context) => settled(feature, placed(feature, context)),
  plan: (feature, context) => ({ operations: [], handles: placed(feature, context).handles }),
} satisfies Definition<Point>
