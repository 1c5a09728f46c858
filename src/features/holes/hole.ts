import { carriedFrame, lift, type Vec2 } from '../../geometry/planar.ts'
import { compose } from '../../geometry/pose.ts'
import { aboutAxis, rotate } from '../../geometry/rotation.ts'
import { FULL_TURN } from '../../geometry/scalar.ts'
import { negate, X_AXIS, Y_AXIS } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { planeIn, seatOn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { aSpot } from '../picks.ts'
import { clearOf } from '../sweeps/extents.ts'
import { lengthIn } from '../values.ts'
import { screwStyle, throughAll } from './hole-options.ts'
import { metricHole } from './metric-holes.ts'

type Hole = FeatureOf<'hole'>

const M5 = metricHole('M5', 'plain')

/** Half of the hole's section, anticlockwise from the axis: radius and height, and the side that starts there. */
function halfSection(feature: Hole, depth: number): (readonly [string, Vec2])[] {
  const radius = lengthIn(feature, 'diameter') / 2
  const shaft = [
    ['axis', [0, 0]],
    ['floor', [0, -depth]],
    ['wall', [radius, -depth]],
  ] as const
  if (feature.style === 'plain') return [...shaft, ['mouth', [radius, 0]]]
  const head = lengthIn(feature, 'headDiameter') / 2
  const sunk = feature.style === 'counterbore' ? lengthIn(feature, 'headDepth') : head - radius
  if (head <= radius || sunk >= depth)
    throw new Refusal(`The ${feature.style} must be wider than the hole, and not as deep.`)
  if (feature.style === 'countersink') return [...shaft, ['countersink', [radius, -sunk]], ['mouth', [head, 0]]]
  return [...shaft, ['ledge', [radius, -sunk]], ['counterbore', [head, -sunk]], ['mouth', [head, 0]]]
}

/** `x` and `y` are in the face's frame, as for a sketch on it. A blind hole has a flat floor. */
export const hole = {
  label: 'Hole',
  icon: 'Drill',
  hint: 'Drill a plain, counterbored or countersunk hole.',
  inputs: { face: aSpot('Point at where the hole goes on a flat face'), style: screwStyle, through: throughAll },
  values: {
    diameter: { measure: 'length', initial: M5.diameter },
    headDiameter: { measure: 'length', initial: M5.headDiameter, label: 'Head diameter' },
    headDepth: { measure: 'length', initial: M5.headDepth, label: 'Head depth' },
    x: { measure: 'length', initial: 0 },
    y: { measure: 'length', initial: 0 },
    depth: { measure: 'length', initial: 10 },
  },
  inUse: ({ style, through }) => [
    'diameter',
    'x',
    'y',
    ...(through ? [] : ['depth']),
    ...{ plain: [], countersink: ['headDiameter'], counterbore: ['headDiameter', 'headDepth'] }[style],
  ],
  // When it is first built, it takes its axes from its face as that is then.
  settle: (feature, context) => (feature.seat ? feature : { ...feature, seat: seatOn(planeIn(context, feature.face)) }),
  plan(feature, context) {
    const plane = planeIn(context, feature.face)
    const face = carriedFrame(feature.seat ?? seatOn(plane), plane.origin, plane.direction)
    const { x = 0, y = 0, diameter = 0 } = feature.values
    const mouth = lift(face, [x, y])
    const depth = feature.through ? -clearOf(context.stock, face)[0] : lengthIn(feature, 'depth')
    const corners = halfSection(feature, depth)
    const strokes = corners.map(([id, from], i) => ({ id, from, to: corners[(i + 1) % corners.length]![1] }))
    const frame = compose(face, { position: [x, y, 0], rotation: aboutAxis(X_AXIS, Math.PI / 2) })
    const axis = { origin: mouth, direction: plane.direction }
    const solid = { type: 'revolution', profile: { frame, regions: [[strokes]] }, axis, angle: FULL_TURN } as const
    const [right, up] = [rotate(face.rotation, X_AXIS), rotate(face.rotation, Y_AXIS)]
    return {
      operations: [{ type: 'combine', mode: 'subtract', solid, copies: [{ name: tagOf(feature) }] }],
      handles: [
        { field: 'x', origin: mouth, direction: right },
        { field: 'y', origin: mouth, direction: up },
        { field: 'diameter', origin: lift(face, [x - diameter / 2, y]), direction: negate(right), rate: 2 },
        ...(feature.through
          ? []
          : [{ field: 'depth', origin: lift(face, [x, y], -depth), direction: negate(plane.direction) }]),
      ],
    }
  },
} satisfies Definition<Hole>
