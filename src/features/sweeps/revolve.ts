import { headingOf, lift, offsetFrom, type Vec2 } from '../../geometry/planar.ts'
import { toWorld, turnAbout } from '../../geometry/pose.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { toDegrees, toRadians } from '../../geometry/scalar.ts'
import { extremesOf } from '../../geometry/stroke.ts'
import { cross, norm, subtract, unit, type Vec3 } from '../../geometry/vector.ts'
import { type FeatureOf, type Sketch, tagOf } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { curveIn, strokeIn } from '../../sketch/drawing.ts'
import { profileOf } from '../../sketch/profile.ts'
import { sketchIn } from '../context.ts'
import type { Definition, Handle } from '../definition.ts'
import { addOrCut } from '../options.ts'
import { aSketch, aSketchLine } from '../picks.ts'
import { valueWithin } from '../values.ts'
import { middleOf } from './extents.ts'

function axisOf({ id, drawing }: Sketch, axis: string): readonly [Vec2, Vec2] {
  if (axis === 'x' || axis === 'y') return [[0, 0], axis === 'x' ? [1, 0] : [0, 1]]
  if (curveIn(drawing, axis)?.type !== 'line') throw new Refusal(`Lost: "${id}" has no line "${axis}" to turn about.`)
  const { from, to } = strokeIn(drawing, axis)
  return [from, to]
}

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
    sketch: aSketch('sketch'),
    mode: addOrCut,
    axis: aSketchLine('axis', "a line to turn about, or one of the sketch's axes"),
  },
  values: { angle: { measure: 'angle', initial: 360 } },
  plan(feature, context) {
    const sketch = sketchIn(context, feature.sketch)
    const profile = profileOf(sketch)
    const [from, to] = axisOf(sketch, feature.axis)
    const offsets = profile.regions
      .flat(2)
      .flatMap((stroke) => extremesOf(stroke, headingOf(from, to) + Math.PI / 2))
      .map((point) => offsetFrom(from, to, point))
    if (Math.min(...offsets) < -1e-6 && Math.max(...offsets) > 1e-6)
      throw new Refusal('The profile crosses the axis. Keep it to one side, or choose another axis.')
    const axis = {
      origin: lift(sketch.frame, from),
      direction: unit(subtract(lift(sketch.frame, to), lift(sketch.frame, from))),
    }
    const angle = toRadians(valueWithin(feature, 'angle', 0.01, 360))
    return {
      operations: [
        {
          type: 'combine',
          mode: feature.mode,
          solid: { type: 'revolution', profile, axis, angle },
          copies: [{ name: tagOf(feature) }],
        },
      ],
      handles: [angleHandle(axis, middleOf(profile), angle)],
    }
  },
} satisfies Definition<FeatureOf<'revolve'>>
