import { Matrix4 } from 'three'
import { isLine } from '../constraints/kinds/kind.ts'
import { centreOf, uniteAll } from '../geometry/box.ts'
import { type Geometry, isFace } from '../geometry/element.ts'
import { frameOn } from '../geometry/planar.ts'
import { translation, turnAbout } from '../geometry/pose.ts'
import { toMatrix } from '../geometry/pose-matrix.ts'
import { aboutAxis } from '../geometry/rotation.ts'
import { toRadians } from '../geometry/scalar.ts'
import { addScaled, dot, negate, scale, type Vec3 } from '../geometry/vector.ts'
import { type Feature, type FeatureOf, tagOf } from '../model/feature.ts'
import type { Operation } from '../model/operation.ts'
import { operationsOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import { type Context, type Definition, featureIn, lengthIn, planeIn, referenceIn, valueWithin } from './definition.ts'
import { throughOf } from './extents.ts'
import { angleHandle } from './revolve.ts'

type Pattern = FeatureOf<'linear-pattern' | 'circular-pattern' | 'mirror'>

const MOST_COPIES = 1000

/** The sources' solids again at each of `motions`. All the copies of one source go into a single Boolean. */
function repeated(pattern: Pattern, context: Context, motions: readonly Matrix4[]): Operation[] {
  const whole: Operation = { type: 'combine', mode: 'union', solid: { type: 'stock' }, copies: [{ name: 'solid' }] }
  const sources = pattern.sources
    .map((tag) => featureIn(context, tag))
    .sort((a, b) => context.earlier.indexOf(a) - context.earlier.indexOf(b))
  const ownOperations = (source: Feature) =>
    operationsOf(source).map((operation) =>
      operation.type === 'combine'
        ? { ...operation, through: operation.through ?? throughOf(source, context) }
        : operation,
    )
  const operations =
    sources.length === 0 ? [whole] : sources.filter(({ suppressed }) => !suppressed).flatMap(ownOperations)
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
function anchorOf({ sources }: Pattern, { stock }: Context): Vec3 {
  const faces = stock.elements.filter(
    (element) => isFace(element) && sources.some((tag) => element.id.startsWith(`${tag}/`)),
  )
  return faces.length > 0 ? centreOf(uniteAll(faces.map(({ bounds }) => bounds))) : stock.centroid
}

type Headed = FeatureOf<'linear-pattern' | 'circular-pattern'>

/** What a pattern runs along or turns about, the same way round as before. A flat face has a way of its own. */
function guideOf(pattern: Headed, context: Context): Geometry {
  const guide = referenceIn(context, pattern.type === 'linear-pattern' ? pattern.direction : pattern.axis)
  const isReversed = guide.type !== 'plane' && pattern.heading && dot(guide.direction, pattern.heading) < 0
  return isReversed ? { ...guide, direction: negate(guide.direction) } : guide
}

export const headed = (pattern: Headed, context: Context): Headed => ({
  ...pattern,
  heading: guideOf(pattern, context).direction,
})

export const linearPattern: Definition<FeatureOf<'linear-pattern'>> = {
  values: { count: 3, spacing: 15 },
  plan(feature, context) {
    const { direction } = guideOf(feature, context)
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
}

/** Over a full turn the copies are spread evenly; over less, the last one is at the angle. */
export const circularPattern: Definition<FeatureOf<'circular-pattern'>> = {
  values: { count: 4, angle: 360 },
  plan(feature, context) {
    const axis = guideOf(feature, context)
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
}

export const mirror: Definition<FeatureOf<'mirror'>> = {
  values: { offset: 0 },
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
}
