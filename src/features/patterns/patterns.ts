import { Matrix4 } from 'three'
import { hasDirection, isLine, isPlane } from '../../constraints/kinds/kind.ts'
import { centreOf, uniteAll } from '../../geometry/box.ts'
import { type Element, type Geometry, isFace } from '../../geometry/element.ts'
import { frameOn } from '../../geometry/planar.ts'
import { translation, turnAbout } from '../../geometry/pose.ts'
import { toMatrix } from '../../geometry/pose-matrix.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { toRadians } from '../../geometry/scalar.ts'
import { addScaled, dot, negate, scale, type Vec3 } from '../../geometry/vector.ts'
import { type Feature, type FeatureOf, tagOf } from '../../model/feature.ts'
import type { Operation } from '../../model/operation.ts'
import { operationsOf } from '../../model/recipe.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Context, DATUM_AXES, DATUM_PLANES, featureIn, planeIn, referenceIn } from '../context.ts'
import type { Definition } from '../definition.ts'
import { aReference, someFeatures } from '../picks.ts'
import { throughOf } from '../sweeps/extents.ts'
import { angleHandle } from '../sweeps/revolve.ts'
import { lengthIn, valueWithin } from '../values.ts'

type Pattern = FeatureOf<'linear-pattern' | 'circular-pattern' | 'mirror'>

const MOST_COPIES = 1000

/** The sources' solids again at each of `motions`. All the copies of one source go into a single Boolean. */
function repeated(pattern: Pattern, context: Context, motions: readonly Matrix4[]): Operation[] {
  const whole: Operation = { type: 'combine', mode: 'union', solid: { type: 'stock' }, copies: [{ name: 'solid' }] }
  const originals = pattern.sources
    .map((tag) => featureIn(context, tag))
    .sort((a, b) => context.earlier.indexOf(a) - context.earlier.indexOf(b))
  const ownOperations = (source: Feature) =>
    operationsOf(source).map((operation) =>
      operation.type === 'combine'
        ? { ...operation, through: operation.through ?? throughOf(source, context) }
        : operation,
    )
  const operations =
    originals.length === 0 ? [whole] : originals.filter(({ suppressed }) => !suppressed).flatMap(ownOperations)
  return (motions.length === 0 ? [] : operations).map((operation) => {
    if (operation.type !== 'combine' || operation.solid.type === 'pad')
      throw new Refusal('Only features that add or cut a shape of their own can be repeated.')
    const copies = motions.flatMap((motion, index) =>
      operation.copies.map(({ name, matrix }) => ({
        name: `${tagOf(pattern)}/${index + 2}.${name.replaceAll('/', '.')}`,
        matrix: (matrix ? motion.clone().multiply(new Matrix4().fromArray(matrix)) : motion).toArray(),
      })),
    )
    if (copies.length > MOST_COPIES) throw new Refusal(`A pattern can make at most ${MOST_COPIES} copies.`)
    return { ...operation, copies }
  })
}

/** 1, 2, … for each copy after the original. */
function stepsOf(pattern: Pattern): number[] {
  const count = valueWithin(pattern, 'count', 1, MOST_COPIES)
  if (!Number.isInteger(count)) throw new Refusal(`The count must be a whole number, not ${count}.`)
  return Array.from({ length: count - 1 }, (_, index) => index + 1)
}

/** The middle of what is being repeated. */
function anchorOf(pattern: Pattern, { stock }: Context): Vec3 {
  const faces = stock.elements.filter(
    (element) => isFace(element) && pattern.sources.some((tag) => element.id.startsWith(`${tag}/`)),
  )
  return faces.length > 0 ? centreOf(uniteAll(faces.map(({ bounds }) => bounds))) : stock.centroid
}

type Headed = FeatureOf<'linear-pattern' | 'circular-pattern'>

/** What a pattern runs along or turns about, the same way round as before. A flat face has a way of its own. */
function axisOf(pattern: Headed, context: Context): Geometry {
  const axis = referenceIn(context, pattern.type === 'linear-pattern' ? pattern.direction : pattern.axis)
  const isReversed = axis.type !== 'plane' && pattern.heading && dot(axis.direction, pattern.heading) < 0
  return isReversed ? { ...axis, direction: negate(axis.direction) } : axis
}

const sources = someFeatures('a face of each feature to repeat')
const isRound = (element: Element) => isLine(element) || element.type === 'circle'

const headed = <Kind extends Headed>(pattern: Kind, context: Context): Kind => ({
  ...pattern,
  heading: axisOf(pattern, context).direction,
})

export const linearPattern = {
  label: 'Linear pattern',
  icon: 'Ellipsis',
  hint: 'Repeat features along a line.',
  inputs: { sources, direction: aReference('along', 'an edge or an axis to repeat along', hasDirection, DATUM_AXES) },
  values: {
    count: { measure: 'count', initial: 3, required: true },
    spacing: { measure: 'length', initial: 15, required: true },
  },
  settle: headed,
  plan(feature, context) {
    const { direction } = axisOf(feature, context)
    const spacing = lengthIn(feature, 'spacing', true)
    return {
      operations: repeated(
        feature,
        context,
        stepsOf(feature).map((step) => toMatrix(translation(scale(direction, step * spacing)))),
      ),
      handles: [{ field: 'spacing', origin: addScaled(anchorOf(feature, context), direction, spacing), direction }],
    }
  },
} satisfies Definition<FeatureOf<'linear-pattern'>>

/** Over a full turn the copies are spread evenly; over less, the last one is at the angle. */
export const circularPattern = {
  label: 'Circular pattern',
  icon: { path: 'M12 3v2M12 19v2M3 12h2M19 12h2M5.6 5.6L7 7M17 17l1.4 1.4M5.6 18.4L7 17M17 7l1.4-1.4M12 12h.01' },
  hint: 'Repeat features about an axis.',
  inputs: { sources, axis: aReference('about', 'a round face or an axis to repeat about', isRound, DATUM_AXES) },
  values: { count: { measure: 'count', initial: 4, required: true }, angle: { measure: 'angle', initial: 360 } },
  settle: headed,
  plan(feature, context) {
    const axis = axisOf(feature, context)
    if (!isLine(axis) && axis.type !== 'circle')
      throw new Refusal(`It needs an axis, a round face or an edge to turn about, not this ${axis.type}.`)
    const [degrees, steps] = [valueWithin(feature, 'angle', -360, 360), stepsOf(feature)]
    const pitch = toRadians(degrees) / (steps.length + Number(Math.abs(degrees) === 360))
    return {
      operations: repeated(
        feature,
        context,
        steps.map((step) => toMatrix(turnAbout(axis.origin, aboutAxis(axis.direction, step * pitch)))),
      ),
      handles: [angleHandle(axis, anchorOf(feature, context), toRadians(degrees))],
    }
  },
} satisfies Definition<FeatureOf<'circular-pattern'>>

export const mirror = {
  label: 'Mirror',
  icon: 'FlipHorizontal2',
  hint: 'Mirror features, or the whole part.',
  inputs: { sources, plane: aReference('plane', 'the face or the plane to mirror in', isPlane, DATUM_PLANES) },
  values: { offset: { measure: 'length', initial: 0 } },
  plan(feature, context) {
    const { origin: onPlane, direction } = planeIn(context, feature.plane)
    const origin = addScaled(onPlane, direction, feature.values.offset ?? 0)
    const frame = toMatrix(frameOn(origin, direction))
    const reflection = frame
      .clone()
      .multiply(new Matrix4().makeScale(1, 1, -1))
      .multiply(frame.invert())
    return { operations: repeated(feature, context, [reflection]), handles: [{ field: 'offset', origin, direction }] }
  },
} satisfies Definition<FeatureOf<'mirror'>>
