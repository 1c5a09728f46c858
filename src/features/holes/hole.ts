import type { Geometry } from '../../geometry/element.ts'
import { lift, normalOf } from '../../geometry/planar.ts'
import { rotate } from '../../geometry/rotation.ts'
import { addScaled, negate, unit } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Definition } from '../definition.ts'
import { aLocatedSpot, relocating } from '../spots/inputs.ts'
import { SPOT_VALUES, settleSpot, spotIn, spotValuesInUse } from '../spots/spot.ts'
import { clearOf } from '../sweeps/extents.ts'
import { lengthIn } from '../values.ts'
import { drillAt, halfSection, mouthRadiusOf, USUAL_ANGLES, withLead } from './drill.ts'
import { screwStyle, throughAll } from './hole-options.ts'
import { metricHole } from './metric-holes.ts'

type Hole = FeatureOf<'hole'>

const M5 = metricHole('M5', 'plain')

/** A drill starts clear of a round face: just off a shaft, which it would only touch, and past the curve of a bore. */
function leadFor({ radius, hollow }: Geometry, mouth: number): number {
  if (!hollow) return mouth / 20
  if (mouth >= radius) throw new Refusal('It must be narrower than the bore that it is drilled from.')
  const sag = radius - Math.sqrt(radius ** 2 - mouth ** 2)
  return Math.min(radius, sag + mouth / 20)
}

/** Depths are from the spot, which on a round face is where the hole's axis meets it. */
export const hole = {
  label: 'Hole',
  icon: 'Drill',
  hint: 'Drill a plain, counterbored or countersunk hole.',
  verbs: ['drill', 'bore'],
  inputs: {
    // Before the face, whose pick gives the first locators.
    locators: relocating,
    face: aLocatedSpot('Point at where the hole goes, on a flat or a round face'),
    style: screwStyle,
    through: throughAll,
  },
  values: {
    diameter: { measure: 'length', initial: M5.diameter },
    headDiameter: { measure: 'length', initial: M5.headDiameter, label: 'Head diameter' },
    headDepth: { measure: 'length', initial: M5.headDepth, label: 'Head depth' },
    headAngle: { measure: 'angle', initial: USUAL_ANGLES.headAngle, label: 'Head angle' },
    ...SPOT_VALUES,
    depth: { measure: 'length', initial: 10 },
    pointAngle: { measure: 'angle', initial: USUAL_ANGLES.pointAngle, label: 'Point angle' },
  },
  inUse: (feature) => [
    'diameter',
    ...spotValuesInUse(feature),
    ...(feature.through ? [] : ['depth', 'pointAngle']),
    ...{ plain: [], countersink: ['headDiameter', 'headAngle'], counterbore: ['headDiameter', 'headDepth'] }[
      feature.style
    ],
  ],
  settle: settleSpot,
  plan(feature, context) {
    const { frame, handles, cylinder } = spotIn(feature, context)
    const depth = feature.through ? -clearOf(context.stock, frame)[0] : lengthIn(feature, 'depth')
    const section = halfSection(feature, depth)
    const solid = drillAt(frame, cylinder ? withLead(section, leadFor(cylinder, mouthRadiusOf(section))) : section)
    // A distance's arrow may point either way along X or Y, so the diameter's keeps clear of both.
    const outwards = unit(rotate(frame.rotation, feature.locators?.length || cylinder ? [-1, -1, 0] : [-1, 0, 0]))
    const rim = addScaled(frame.position, outwards, lengthIn(feature, 'diameter') / 2)
    return {
      operations: [{ type: 'combine', mode: 'subtract', solid, copies: [{ name: tagOf(feature) }] }],
      handles: [
        ...handles,
        { field: 'diameter', origin: rim, direction: outwards, rate: 2 },
        ...(feature.through
          ? []
          : [{ field: 'depth', origin: lift(frame, [0, 0], -depth), direction: negate(normalOf(frame)) }]),
      ],
    }
  },
} satisfies Definition<Hole>
