import type { Geometry } from '../../geometry/element.ts'
import { carriedFrame, frameOn, lift, normalOf, polar, type Vec2 } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import { toRadians } from '../../geometry/scalar.ts'
import { addScaled, scale, type Vec3 } from '../../geometry/vector.ts'
import type { FeatureOf, ShapingFeature } from '../../model/feature.ts'
import type { Locator, spot } from '../../model/features/holes.ts'
import { LARGEST_SIZE } from '../../model/primitive.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Context, headed, planeIn, referenceIn, seatOn } from '../context.ts'
import type { Handle } from '../definition.ts'
import { angleHandle } from '../sweeps/revolve.ts'
import { valueWithin } from '../values.ts'
import { baselineOf, centreOf, FRAME_AXES, nearerAxis, shifted, spotOn, type Track } from './locators.ts'
import { levelOf } from './radial.ts'

/**
 * What any feature at a picked spot needs: it takes `SPOT_VALUES` among its values, `spotValuesInUse` among its rows and
 * `settleSpot` as its `settle`, and its plan begins with `spotIn`.
 */
export type AtSpot = ShapingFeature & Pick<FeatureOf<'hole'>, keyof typeof spot>

export const SPOT_VALUES = {
  x: { measure: 'length', initial: 0 },
  y: { measure: 'length', initial: 0 },
  distance1: { measure: 'length', initial: 0, label: 'Distance 1' },
  distance2: { measure: 'length', initial: 0, label: 'Distance 2' },
  height: { measure: 'length', initial: 0 },
  angle: { measure: 'angle', initial: 0 },
} as const

export const COORDINATES = ['x', 'y'] as const

export const spotValuesInUse = ({ radial, locators = [] }: Pick<AtSpot, 'radial' | 'locators'>): string[] =>
  radial
    ? ['height', 'angle']
    : [...locators.flatMap((each) => (each.kind === 'distance' ? each.field : [])), ...COORDINATES]

/** Those of `x` and `y` that no constraint gives. */
export const freeCoordinates = (locators: readonly Locator[]) =>
  COORDINATES.filter(
    (_, axis) =>
      locators.length < 2 && locators.every((each) => each.kind !== 'centre' && nearerAxis(each.towards) !== axis),
  )

const coordinatesOf = ({ values: { x = 0, y = 0 } }: AtSpot): Vec2 => [x, y]

const distanceIn = (feature: AtSpot, field: string) => valueWithin(feature, field, -LARGEST_SIZE, LARGEST_SIZE)

/** The frame of its flat face, as for a sketch on it. */
export function faceFrameOf({ face, seat }: AtSpot, context: Context): Pose {
  const plane = planeIn(context, face)
  return carriedFrame(seat ?? seatOn(plane), plane.origin, plane.direction)
}

function cylinderOf({ face, seat }: AtSpot, context: Context): Geometry {
  const cylinder = referenceIn(context, face)
  if (cylinder.type !== 'cylinder') throw new Refusal(`It needs a cylinder, not this ${cylinder.type}.`)
  return headed(cylinder, seat && normalOf(seat))
}

/** An `x` or a `y` that is set takes over from whichever constraint gave it. These are the ones that are left. */
export function locatorsLeft(locators: readonly Locator[], isSet: readonly boolean[]): readonly Locator[] {
  if (!isSet.includes(true)) return locators
  return locators
    .flatMap((each) =>
      each.kind === 'centre'
        ? FRAME_AXES.map((towards) => ({ kind: 'in-line' as const, to: each.to, towards }))
        : [each],
    )
    .filter(({ towards }) => !isSet[nearerAxis(towards)])
    .slice(0, Number(isSet.includes(false)))
}

function tracksOf(feature: AtSpot, context: Context, frame: Pose, locator: Locator): Track[] {
  const target = referenceIn(context, locator.to)
  if (locator.kind === 'distance')
    return [shifted(baselineOf(frame, target, locator.towards), distanceIn(feature, locator.field))]
  const through = centreOf(frame, target)
  return (locator.kind === 'centre' ? FRAME_AXES : [locator.towards]).map((towards) => ({ through, towards }))
}

/** When it is first built, it takes its axes from its face as that is then. Its `x` and `y` follow its constraints. */
export function settleSpot<Kind extends AtSpot>(feature: Kind, context: Context): Kind {
  const seat = feature.seat ?? seatOn(feature.radial ? cylinderOf(feature, context) : planeIn(context, feature.face))
  if (feature.radial || !feature.locators?.length) return { ...feature, seat }
  const { solved = coordinatesOf(feature) } = feature
  const isSet = coordinatesOf(feature).map((value, axis) => value !== solved[axis])
  const [frame, left] = [faceFrameOf(feature, context), locatorsLeft(feature.locators, isSet)]
  const tracks = left.map((locator) => tracksOf(feature, context, frame, locator))
  const [x, y] = spotOn(tracks.flat(), coordinatesOf(feature))
  const locators = left.map((each, i) =>
    each.kind === 'distance' ? { ...each, towards: tracks[i]![0]!.towards } : each,
  )
  return { ...feature, seat, locators, solved: [x, y], values: { ...feature.values, x, y } }
}

export interface Spot {
  /** At the spot, with Z out of the face. */
  readonly frame: Pose
  readonly handles: readonly Handle[]
  /** The face, if it is round. */
  readonly cylinder?: Geometry
}

function flatSpot(feature: AtSpot, context: Context): Spot {
  const face = faceFrameOf(feature, context)
  const origin = lift(face, coordinatesOf(feature))
  const arrow = (field: string, way: Vec2) => ({ field, origin, direction: rotate(face.rotation, [...way, 0]) })
  const { locators = [] } = feature
  return {
    frame: { ...face, position: origin },
    handles: [
      ...locators.flatMap((each) => (each.kind === 'distance' ? arrow(each.field, each.towards) : [])),
      ...freeCoordinates(locators).map((field) => arrow(field, FRAME_AXES[COORDINATES.indexOf(field)]!)),
    ],
  }
}

function radialSpot(feature: AtSpot, context: Context): Spot {
  const cylinder = cylinderOf(feature, context)
  const { origin, direction, radius, length, hollow } = cylinder
  const from = feature.locators?.find((each) => each.kind === 'distance')
  const sense = from?.towards[1] ?? 1
  const level = levelOf(cylinder, from && referenceIn(context, from.to)) + sense * distanceIn(feature, 'height')
  if (Math.abs(level) > length / 2 + 1e-6) throw new Refusal('Its height is past the end of its face.')
  const angle = toRadians(valueWithin(feature, 'angle', -360, 360))
  const { rotation } = carriedFrame(feature.seat ?? seatOn(cylinder), origin, direction)
  const spoke = (turn: number): Vec3 => rotate(rotation, [...polar([0, 0], 1, turn), 0])
  const at = (turn: number) => addScaled(addScaled(origin, direction, level), spoke(turn), radius)
  return {
    frame: { ...frameOn(origin, scale(spoke(angle), hollow ? -1 : 1)), position: at(angle) },
    handles: [
      { field: 'height', origin: at(angle), direction: scale(direction, sense) },
      angleHandle(cylinder, at(0), angle),
    ],
    cylinder,
  }
}

/** Where a settled feature is, with the arrows that move it. */
export const spotIn = (feature: AtSpot, context: Context): Spot =>
  (feature.radial ? radialSpot : flatSpot)(feature, context)
