import { Matrix4 } from 'three'
import { hasDirection, isLine, isPlane } from '../../constraints/kinds/kind.ts'
import { centreOf, uniteAll } from '../../geometry/box.ts'
import { type Element, type Geometry, isFace } from '../../geometry/element.ts'
import { frameOn } from '../../geometry/planar.ts'
import { translation, turnAbout } from '../../geometry/pose.ts'
import { toMatrix } from '../../geometry/pose-matrix.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { toRadians } from '../../geometry/scalar.ts'
import { addScaled, scale, type Vec3, ZERO } from '../../geometry/vector.ts'
import type { FeatureOf, ShapingFeature } from '../../model/feature.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Context, DATUM_AXES, DATUM_PLANES, headed, planeIn, referenceIn } from '../context.ts'
import type { Definition, Handle } from '../definition.ts'
import { type Given, option } from '../input.ts'
import { aSwitch } from '../options.ts'
import { aReference, someFeatures } from '../picks.ts'
import { angleHandle } from '../sweeps/revolve.ts'
import { lengthIn, nounOf, valueWithin } from '../values.ts'
import { checkCount, MOST_COPIES, type Pattern, repeated } from './repeat.ts'

/** 0, 1, … for the original and each copy. */
function stepsOf(pattern: ShapingFeature, field = 'count'): number[] {
  const count = valueWithin(pattern, field, 1, MOST_COPIES)
  if (!Number.isInteger(count)) throw new Refusal(`The ${nounOf(field)} must be a whole number, not ${count}.`)
  return Array.from({ length: count }, (_, index) => index)
}

/** The middle of what is being repeated. */
function anchorOf(pattern: Pattern, { stock }: Context): Vec3 {
  const faces = stock.elements.filter(
    (element) => isFace(element) && pattern.sources.some((tag) => element.id.startsWith(`${tag}/`)),
  )
  return faces.length > 0 ? centreOf(uniteAll(faces.map(({ bounds }) => bounds))) : stock.centroid
}

/** What a pattern runs along or turns about, the same way round as before. A flat face has a way of its own. */
function axisOf(context: Context, reference: string, heading: Vec3 | undefined): Geometry {
  const axis = referenceIn(context, reference)
  return axis.type === 'plane' ? axis : headed(axis, heading)
}

const sources = someFeatures('a face of each feature to repeat')
const isRound = (element: Element) => isLine(element) || element.type === 'circle'

/** A draft has no face of its own to pick, so the tool starts with this on. A script names what it repeats. */
const finishes = {
  ...aSwitch('finishes', {
    label: 'Finishes',
    icon: { path: 'M3 20v-6a5 5 0 0 1 5-5h2v11M14 20v-6a5 5 0 0 1 5-5h2v11' },
    hint: 'Take along the fillets, chamfers and drafts that are on the repeated features.',
  }),
  initial: true,
}

type Linear = FeatureOf<'linear-pattern'>

const SECOND = {
  secondCount: { measure: 'count', initial: 1, label: 'Second count' },
  secondSpacing: { measure: 'length', initial: 15, label: 'Second spacing' },
} as const

const across = aReference('secondAlong', 'an edge or an axis for the second direction', hasDirection, DATUM_AXES)

const withSecond = (field: string | undefined): Given<string | undefined> => ({
  field,
  values: { secondCount: field === undefined ? 1 : 2 },
  others: { secondHeading: undefined },
})

const secondDirection = option<string | undefined>()({
  initial: undefined,
  script: { part: across.script.part, secondAlong: across.script.secondAlong.optional() },
  read: async ({ part, secondAlong }, find) =>
    secondAlong === undefined
      ? { field: undefined }
      : withSecond((await across.read({ part, secondAlong }, find)).field),
  buttons: (now) => [
    {
      label: 'Two ways',
      icon: { path: 'M6 6h.01M12 6h.01M18 6h.01M6 12h.01M12 12h.01M18 12h.01M6 18h.01M12 18h.01M18 18h.01' },
      hint: 'Repeat the whole row in a second direction.',
      active: now !== undefined,
      press: async (designer) => withSecond(now === undefined ? (await across.ask(designer)).field : undefined),
    },
  ],
})

/** How far each row is from the first, and the arrow that spaces them. */
function rowsOf(pattern: Linear, context: Context): { offsets: Vec3[]; handles: Handle[] } {
  const steps = stepsOf(pattern, 'secondCount')
  if (pattern.secondDirection === undefined) {
    if (steps.length > 1) throw new Refusal('It has a second count, but no second direction.')
    return { offsets: [ZERO], handles: [] }
  }
  const { direction } = axisOf(context, pattern.secondDirection, pattern.secondHeading)
  const spacing = lengthIn(pattern, 'secondSpacing', true)
  return {
    offsets: steps.map((step) => scale(direction, step * spacing)),
    handles: [{ field: 'secondSpacing', origin: addScaled(anchorOf(pattern, context), direction, spacing), direction }],
  }
}

export const linearPattern = {
  label: 'Linear pattern',
  icon: 'Ellipsis',
  hint: 'Repeat features along a line.',
  verbs: ['repeat', 'pattern', 'array'],
  inputs: {
    sources,
    direction: aReference('along', 'an edge or an axis to repeat along', hasDirection, DATUM_AXES),
    secondDirection,
    finishes,
  },
  values: {
    count: { measure: 'count', initial: 3, required: true },
    spacing: { measure: 'length', initial: 15, required: true },
    ...SECOND,
  },
  inUse: (feature) => ['count', 'spacing', ...(feature.secondDirection === undefined ? [] : Object.keys(SECOND))],
  settle: (feature, context) => ({
    ...feature,
    heading: axisOf(context, feature.direction, feature.heading).direction,
    ...(feature.secondDirection !== undefined && {
      secondHeading: axisOf(context, feature.secondDirection, feature.secondHeading).direction,
    }),
  }),
  plan(feature, context) {
    const { direction } = axisOf(context, feature.direction, feature.heading)
    const [spacing, steps, rows] = [lengthIn(feature, 'spacing', true), stepsOf(feature), rowsOf(feature, context)]
    checkCount(steps.length * rows.offsets.length - 1)
    // A copy is numbered by its column and its row, so that it keeps its ids when either count changes.
    const grid = rows.offsets.flatMap((offset, row) =>
      steps.map((step) => ({
        number: row === 0 ? `${step + 1}` : `${step + 1}.${row + 1}`,
        motion: toMatrix(translation(addScaled(offset, direction, step * spacing))),
      })),
    )
    return {
      operations: repeated(feature, context, grid.slice(1)),
      handles: [
        { field: 'spacing', origin: addScaled(anchorOf(feature, context), direction, spacing), direction },
        ...rows.handles,
      ],
    }
  },
} satisfies Definition<Linear>

/** Over a full turn the copies are spread evenly; over less, the last one is at the angle. */
export const circularPattern = {
  label: 'Circular pattern',
  icon: { path: 'M12 3v2M12 19v2M3 12h2M19 12h2M5.6 5.6L7 7M17 17l1.4 1.4M5.6 18.4L7 17M17 7l1.4-1.4M12 12h.01' },
  hint: 'Repeat features about an axis.',
  verbs: ['repeat', 'pattern', 'array'],
  inputs: {
    sources,
    axis: aReference('about', 'a round face or an axis to repeat about', isRound, DATUM_AXES),
    finishes,
  },
  values: { count: { measure: 'count', initial: 4, required: true }, angle: { measure: 'angle', initial: 360 } },
  settle: (feature, context) => ({ ...feature, heading: axisOf(context, feature.axis, feature.heading).direction }),
  plan(feature, context) {
    const axis = axisOf(context, feature.axis, feature.heading)
    if (!isLine(axis) && axis.type !== 'circle')
      throw new Refusal(`It needs an axis, a round face or an edge to turn about, not this ${axis.type}.`)
    const [degrees, steps] = [valueWithin(feature, 'angle', -360, 360), stepsOf(feature).slice(1)]
    const pitch = toRadians(degrees) / (steps.length + Number(Math.abs(degrees) === 360))
    return {
      operations: repeated(
        feature,
        context,
        steps.map((step) => ({
          number: `${step + 1}`,
          motion: toMatrix(turnAbout(axis.origin, aboutAxis(axis.direction, step * pitch))),
        })),
      ),
      handles: [angleHandle(axis, anchorOf(feature, context), toRadians(degrees))],
    }
  },
} satisfies Definition<FeatureOf<'circular-pattern'>>

export const mirror = {
  label: 'Mirror',
  icon: 'FlipHorizontal2',
  hint: 'Mirror features, or the whole part.',
  inputs: {
    sources,
    plane: aReference('plane', 'the face or the plane to mirror in', isPlane, DATUM_PLANES),
    finishes,
  },
  values: { offset: { measure: 'length', initial: 0 } },
  plan(feature, context) {
    const { origin: onPlane, direction } = planeIn(context, feature.plane)
    const origin = addScaled(onPlane, direction, feature.values.offset ?? 0)
    const frame = toMatrix(frameOn(origin, direction))
    const reflection = frame
      .clone()
      .multiply(new Matrix4().makeScale(1, 1, -1))
      .multiply(frame.invert())
    return {
      operations: repeated(feature, context, [{ number: '2', motion: reflection }]),
      handles: [{ field: 'offset', origin, direction }],
    }
  },
} satisfies Definition<FeatureOf<'mirror'>>
