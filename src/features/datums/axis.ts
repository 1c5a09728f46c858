import { isLine } from '../../constraints/kinds/kind.ts'
import { type Geometry, heightOver } from '../../geometry/element.ts'
import { across, addScaled, areParallel, cross, distance, dot, lerp, subtract, unit } from '../../geometry/vector.ts'
import type { FeatureOf } from '../../model/feature.ts'
import { AXIS_KINDS } from '../../model/features/datums.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Definition } from '../definition.ts'
import {
  A_LINE,
  A_PLANE,
  A_POINT,
  type Construction,
  constructed,
  datumInputs,
  type Placed,
  settled,
} from './construction.ts'

type Axis = FeatureOf<'axis'>

function through({ origin: from }: Geometry, { origin: to }: Geometry): Placed {
  if (distance(from, to) < 1e-6) throw new Refusal('Its two points are at one place, so they fix no axis.')
  return { origin: lerp(from, to, 0.5), direction: unit(subtract(to, from)) }
}

function meeting(a: Geometry, b: Geometry): Placed {
  if (areParallel(a.direction, b.direction)) throw new Refusal('Its two planes are parallel, so they do not meet.')
  const slope = across(b.direction, a.direction)
  return {
    origin: addScaled(a.origin, slope, -heightOver(b, a) / dot(slope, slope)),
    direction: unit(cross(a.direction, b.direction)),
  }
}

const CONSTRUCTIONS: Record<Axis['kind'], Construction> = {
  along: {
    label: 'Face or edge',
    needs: [
      {
        ...A_LINE,
        noun: 'a round face, a circle or a straight edge',
        accepts: (each) => isLine(each) || each.type === 'circle',
      },
    ],
    place: ([line]) => line!,
  },
  points: { label: '2 points', needs: [A_POINT, A_POINT], place: ([a, b]) => through(a!, b!) },
  planes: { label: '2 planes', needs: [A_PLANE, A_PLANE], place: ([a, b]) => meeting(a!, b!) },
}

export const axis = {
  label: 'Axis',
  icon: { path: 'M3 21l6-6M12 12h.01M15 9l6-6' },
  hint: 'A datum axis, to repeat about or along, or to constrain to.',
  inputs: datumInputs('an axis', AXIS_KINDS, CONSTRUCTIONS),
  values: {},
  settle: (feature, context) => settled(feature, constructed(CONSTRUCTIONS[feature.kind], feature, context)),
  plan: () => ({ operations: [], handles: [] }),
} satisfies Definition<Axis>
