import { areaVector } from '../../geometry/body.ts'
import { type Geometry, heightOver } from '../../geometry/element.ts'
import { aboutAxis, rotate } from '../../geometry/rotation.ts'
import { toRadians } from '../../geometry/scalar.ts'
import {
  across,
  addScaled,
  areParallel,
  distance,
  dot,
  lerp,
  mean,
  norm,
  unit,
  type Vec3,
} from '../../geometry/vector.ts'
import type { FeatureOf } from '../../model/feature.ts'
import { type DatumFeature, PLANE_KINDS } from '../../model/features/datums.ts'
import { LARGEST_SIZE } from '../../model/primitive.ts'
import { Refusal } from '../../model/refusal.ts'
import type { Context } from '../context.ts'
import type { Definition } from '../definition.ts'
import { angleHandle } from '../sweeps/revolve.ts'
import { valueWithin } from '../values.ts'
import {
  A_LINE,
  A_PATH,
  A_PLANE,
  A_POINT,
  type Construction,
  constructed,
  datumInputs,
  onPath,
  type Placed,
  settled,
} from './construction.ts'

type Plane = FeatureOf<'plane'>

/** How far from its axis the arrow of an angle stands, in millimetres. */
const LEVER = 20

/** Turned about `axis` from being parallel to `start`, and `radius` away from that axis. */
function turned(axis: Geometry, start: Geometry, feature: DatumFeature, radius: number): Placed {
  if (Math.abs(dot(axis.direction, start.direction)) > 1e-6)
    throw new Refusal('Its angle is measured from a face or a plane, which has to be parallel to the axis.')
  const angle = toRadians(valueWithin(feature, 'angle', -360, 360))
  const normal = unit(across(start.direction, axis.direction))
  const direction = rotate(aboutAxis(axis.direction, angle), normal)
  const lever: Vec3 = radius > 0 ? normal : rotate(aboutAxis(axis.direction, -Math.PI / 2), normal)
  return {
    origin: addScaled(axis.origin, direction, radius),
    direction,
    handles: [angleHandle(axis, addScaled(axis.origin, lever, radius || LEVER), angle)],
  }
}

/** Planes that meet have two bisectors. This is the one that passes between their middles. */
function midway(a: Geometry, b: Geometry): Placed {
  const middle = lerp(a.origin, b.origin, 0.5)
  if (areParallel(a.direction, b.direction, 1e-9)) return { origin: middle, direction: a.direction }
  const sense = heightOver(a, b) * heightOver(b, a) < -1e-9 ? 1 : -1
  const normal = addScaled(a.direction, b.direction, sense)
  const miss = (heightOver(a, b) + sense * heightOver(b, a)) / 2
  return { origin: addScaled(middle, normal, -miss / dot(normal, normal)), direction: unit(normal) }
}

function through(points: readonly Vec3[]): Placed {
  const normal = areaVector(points)
  if (norm(normal) <= 1e-6 * Math.max(distance(points[0]!, points[1]!), distance(points[0]!, points[2]!)))
    throw new Refusal('Its three points are in line, so they fix no plane.')
  return { origin: mean(points), direction: unit(normal) }
}

const START = { ...A_PLANE, noun: 'a flat face or a plane to measure the angle from' }

const CONSTRUCTIONS: Record<Plane['kind'], Construction> = {
  offset: { label: 'Offset', needs: [A_PLANE], place: ([from]) => from! },
  angle: {
    label: 'Angle',
    needs: [A_LINE, START],
    values: ['angle'],
    place: ([axis, start], feature) => turned(axis!, start!, feature, 0),
  },
  midway: { label: 'Midway', needs: [A_PLANE, A_PLANE], place: ([a, b]) => midway(a!, b!) },
  points: {
    label: '3 points',
    needs: [A_POINT, A_POINT, A_POINT],
    place: (points) => through(points.map(({ origin }) => origin)),
  },
  tangent: {
    label: 'Tangent',
    needs: [{ noun: 'a cylinder', accepts: ({ type }) => type === 'cylinder' }, START],
    values: ['angle'],
    place: ([cylinder, start], feature) => turned(cylinder!, start!, feature, cylinder!.radius),
  },
  across: { label: 'Across path', needs: [A_PATH], values: ['share'], place: onPath },
}

function placed(feature: Plane, context: Context) {
  const base = constructed(CONSTRUCTIONS[feature.kind], feature, context)
  const { direction, handles = [] } = base
  const origin = addScaled(base.origin, direction, valueWithin(feature, 'offset', -LARGEST_SIZE, LARGEST_SIZE))
  // A share's arrow points the same way, and would hide the offset's.
  return {
    ...base,
    origin,
    handles: feature.kind === 'across' ? handles : [...handles, { field: 'offset', origin, direction }],
  }
}

export const plane = {
  label: 'Plane',
  icon: { path: 'M2 18L7 6h15l-5 12z' },
  hint: 'A datum plane, to sketch on, mirror in or constrain to.',
  inputs: datumInputs('a plane', PLANE_KINDS, CONSTRUCTIONS),
  values: {
    offset: { measure: 'length', initial: 0 },
    angle: { measure: 'angle', initial: 0 },
    share: { measure: 'share', initial: 0, label: 'Along the path' },
  },
  inUse: ({ kind }) => [...(CONSTRUCTIONS[kind].values ?? []), 'offset'],
  settle: (feature, context) => settled(feature, placed(feature, context)),
  plan: (feature, context) => ({ operations: [], handles: placed(feature, context).handles }),
} satisfies Definition<Plane>
