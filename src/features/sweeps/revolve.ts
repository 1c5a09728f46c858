import { z } from 'zod'
import { headingOf, lift, offsetFrom, type Vec2 } from '../../geometry/planar.ts'
import { compose, toWorld, turnAbout } from '../../geometry/pose.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { toDegrees, toRadians } from '../../geometry/scalar.ts'
import { extremesOf } from '../../geometry/stroke.ts'
import { cross, negate, norm, subtract, unit, type Vec3 } from '../../geometry/vector.ts'
import { type FeatureOf, type Sketch, tagOf } from '../../model/feature.ts'
import type { Profile } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { curveIn, strokeIn } from '../../sketch/drawing.ts'
import { sketchIn } from '../context.ts'
import type { Definition, Handle } from '../definition.ts'
import { option } from '../input.ts'
import { addOrCut } from '../options.ts'
import { aSketchLine } from '../picks.ts'
import { valueWithin } from '../values.ts'
import { middleOf } from './extents.ts'
import { aProfile, profileIn } from './profile.ts'

function axisOf({ id, drawing }: Sketch, axis: string): readonly [Vec2, Vec2] {
  if (axis === 'x' || axis === 'y') return [[0, 0], axis === 'x' ? [1, 0] : [0, 1]]
  if (curveIn(drawing, axis)?.type !== 'line') throw new Refusal(`Lost: "${id}" has no line "${axis}" to turn about.`)
  const { from, to } = strokeIn(drawing, axis)
  return [from, to]
}

/** A line of a sketch that a profile does not cross, and how near to it the profile comes. */
export function axisBeside(profile: Profile, sketch: Sketch, line: string): { axis: Ray; gap: number } {
  const [from, to] = axisOf(sketch, line)
  const offsets = profile.regions
    .flat(2)
    .flatMap((stroke) => extremesOf(stroke, headingOf(from, to) + Math.PI / 2))
    .map((point) => offsetFrom(from, to, point))
  if (Math.min(...offsets) < -1e-6 && Math.max(...offsets) > 1e-6)
    throw new Refusal('The profile crosses the axis. Keep it to one side, or choose another axis.')
  const origin = lift(sketch.frame, from)
  return {
    axis: { origin, direction: unit(subtract(lift(sketch.frame, to), origin)) },
    gap: Math.min(...offsets.map(Math.abs)),
  }
}

export const anAxis = aSketchLine('axis', "a line to turn about, or one of the sketch's axes")

const bothWays = option<'symmetric' | undefined>()({
  initial: undefined,
  script: { extent: z.enum(['angle', 'symmetric']).default('angle') },
  read: ({ extent }) => ({ field: extent === 'symmetric' ? extent : undefined }),
  buttons: (extent) => [
    {
      label: 'Both ways',
      icon: 'MoveVertical',
      active: extent !== undefined,
      press: () => ({ field: extent ? undefined : 'symmetric' }),
    },
  ],
})

/** A handle for an angle: `start` carried round the axis by that angle, with the arrow along its way. */
export function angleHandle({ origin, direction }: Ray, start: Vec3, radians: number): Handle {
  const end = toWorld(turnAbout(origin, aboutAxis(direction, radians)), start)
  const velocity = cross(direction, subtract(end, origin))
  return { field: 'angle', origin: end, direction: unit(velocity), rate: toDegrees(1 / Math.max(norm(velocity), 1)) }
}

export const revolve = {
  label: 'Revolve',
  icon: 'Rotate3d',
  hint: 'Turn the last sketch about a line.',
  inputs: {
    sketch: aProfile(),
    mode: addOrCut,
    axis: anAxis,
    extent: bothWays,
  },
  values: { angle: { measure: 'angle', initial: 360 } },
  plan(feature, context) {
    const sketch = sketchIn(context, feature.sketch)
    const profile = profileIn(context, feature)
    const { axis } = axisBeside(profile, sketch, feature.axis)
    const angle = toRadians(valueWithin(feature, 'angle', -360, 360))
    if (Math.abs(angle) < toRadians(0.01))
      throw new Refusal(`The angle must be from 0.01 to 360, either way, not ${feature.values.angle}.`)
    const isSymmetric = feature.extent === 'symmetric'
    const frame = isSymmetric
      ? compose(turnAbout(axis.origin, aboutAxis(axis.direction, -angle / 2)), profile.frame)
      : profile.frame
    const solid = {
      type: 'revolution',
      profile: { ...profile, frame },
      axis: angle < 0 ? { ...axis, direction: negate(axis.direction) } : axis,
      angle: Math.abs(angle),
    } as const
    const handle = angleHandle(axis, middleOf(solid.profile), angle)
    return {
      operations: [{ type: 'combine', mode: feature.mode, solid, copies: [{ name: tagOf(feature) }] }],
      handles: [isSymmetric ? { ...handle, rate: 2 * handle.rate! } : handle],
    }
  },
} satisfies Definition<FeatureOf<'revolve'>>
