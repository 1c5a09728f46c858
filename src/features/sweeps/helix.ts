import { along, flatten, headingOf, minus, plus } from '../../geometry/planar.ts'
import { encloses, extremesOf, mappedStroke } from '../../geometry/stroke.ts'
import { addScaled, negate, type Vec3 } from '../../geometry/vector.ts'
import { type FeatureOf, tagOf } from '../../model/feature.ts'
import type { Profile } from '../../model/operation.ts'
import { MOST_TURNS } from '../../model/operations/combine.ts'
import { SMALLEST_SIZE } from '../../model/primitive.ts'
import { Refusal } from '../../model/refusal.ts'
import { quantitySchema } from '../../model/schemas.ts'
import { crossingIn } from '../../sketch/crossing.ts'
import { sketchIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { option } from '../input.ts'
import { addOrCut } from '../options.ts'
import { lengthIn } from '../values.ts'
import { middleOf } from './extents.ts'
import { handedness, reversal } from './options.ts'
import { aProfile, profileIn } from './profile.ts'
import { anAxis, axisBeside } from './revolve.ts'

type Helix = FeatureOf<'helix'>

/** Whether a profile meets itself, some whole turns on. */
function turnsMeet({ frame, regions }: Profile, direction: Vec3, pitch: number, turns: number): boolean {
  const way = minus(flatten(frame, direction), flatten(frame, [0, 0, 0]))
  const outlines = regions.map(([outer]) => outer!)
  const heights = outlines
    .flat()
    .flatMap((stroke) => extremesOf(stroke, headingOf([0, 0], way)).map((at) => along(at, way)))
  const within = Math.min(turns, (Math.max(...heights) - Math.min(...heights)) / pitch)
  return Array.from({ length: Math.floor(within + 1e-6) }, (_, i) => plus([0, 0], way, (i + 1) * pitch)).some((by) =>
    outlines.some((outline) => {
      const later = outline.map((stroke) => mappedStroke(stroke, (point) => plus(point, by)))
      return outlines.some(
        (own) => crossingIn([own, later]) || encloses(own, later[0]!.from) || encloses(later, own[0]!.from),
      )
    }),
  )
}

/** In a script, it goes by its turns unless it is given a height. */
const turnsOrHeight = option<Helix['extent']>()({
  initial: 'turns',
  script: { turns: quantitySchema.optional(), height: quantitySchema.optional() },
  read({ turns, height }) {
    if (turns !== undefined && height !== undefined) throw new Refusal('A helix takes turns or a height, not both.')
    return { field: height === undefined ? 'turns' : 'height' }
  },
  buttons: (extent) => [
    {
      label: 'By height',
      icon: 'MoveVertical',
      active: extent === 'height',
      press: () => ({ field: extent === 'height' ? 'turns' : 'height' }),
    },
  ],
})

export const helix = {
  label: 'Helix',
  icon: { path: 'M6 3c16 1 16 6 6 6s-8-3 0-1 9 8 0 8-8-3 0-1c5 1 7 4 6 6' },
  hint: 'Wind the last sketch about a line, as a spring or a groove.',
  inputs: {
    sketch: aProfile(),
    mode: addOrCut,
    axis: anAxis,
    extent: turnsOrHeight,
    hand: handedness,
    reverse: reversal('Rise the other way along the axis.'),
  },
  values: {
    pitch: { measure: 'length', initial: 10, required: true },
    turns: { measure: 'count', initial: 3 },
    height: { measure: 'length', initial: 30 },
  },
  inUse: ({ extent }) => ['pitch', extent],
  plan(feature, context) {
    const sketch = sketchIn(context, feature.sketch)
    const profile = profileIn(context, feature)
    const { axis: line, gap } = axisBeside(profile, sketch, feature.axis)
    if (gap < SMALLEST_SIZE) throw new Refusal('The profile touches the axis. Keep it clear, or choose another axis.')
    const direction = feature.reverse ? negate(line.direction) : line.direction
    const pitch = lengthIn(feature, 'pitch')
    const byHeight = feature.extent === 'height'
    const turns = byHeight ? lengthIn(feature, 'height') / pitch : (feature.values.turns ?? 0)
    if (!(turns >= 0.01 && turns <= MOST_TURNS))
      throw new Refusal(`A helix has from 0.01 to ${MOST_TURNS} turns, not ${Number(turns.toFixed(3))}.`)
    if (turnsMeet(profile, direction, pitch, turns))
      throw new Refusal(`At a pitch of ${pitch} mm the turns would touch. Give it more, or make the profile shorter.`)
    const axis = { ...line, direction }
    const solid = { type: 'helix', profile, axis, pitch, turns: feature.hand === 'left' ? -turns : turns } as const
    const origin = addScaled(middleOf(profile), direction, turns * pitch)
    return {
      operations: [{ type: 'combine', mode: feature.mode, solid, copies: [{ name: tagOf(feature) }] }],
      handles: [{ field: feature.extent, origin, direction, rate: byHeight ? 1 : 1 / pitch }],
    }
  },
} satisfies Definition<Helix>
