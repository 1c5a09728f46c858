import { type Body, findElement } from '../geometry/body.ts'
import { type Element, type Geometry, geometry } from '../geometry/element.ts'
import { splitReference } from '../geometry/element-id.ts'
import { frameOn } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { familyIn, pieceIn } from '../geometry/references.ts'
import { negate, type Vec3, X_AXIS, Y_AXIS, Z_AXIS, ZERO } from '../geometry/vector.ts'
import { type Feature, type ShapingFeature, type Sketch, tagOf } from '../model/feature.ts'
import type { Operation } from '../model/operation.ts'
import { LARGEST_SIZE, SMALLEST_SIZE } from '../model/primitive.ts'
import { Refusal } from '../model/refusal.ts'

/** What a feature is built from. */
export interface Context {
  /** What the features before it made. */
  readonly stock: Body
  /** Those features, suppressed ones included. */
  readonly earlier: readonly Feature[]
}

/** An arrow on the model that sets a value, in the part's coordinates. */
export interface Handle {
  /** The feature whose value it is, if not the one that shows it. */
  readonly owner?: string
  readonly field: string
  readonly origin: Vec3
  readonly direction: Vec3
  /** How much the value grows for each millimetre along `direction`. Default: 1. */
  readonly rate?: number
}

export interface Plan {
  readonly operations: readonly Operation[]
  readonly handles: readonly Handle[]
}

/** A kind of feature. Each has one line in `table.ts`. */
export interface Definition<Kind extends ShapingFeature> {
  /** Its values, with what they start as. */
  readonly values: Readonly<Record<string, number>>
  /** Which of them matter as it is now set up. Default: all. */
  readonly fields?: (feature: Kind) => readonly string[]
  /** Works out what the kernel is to do, or refuses with the reason that the feature is marked with. */
  readonly plan: (feature: Kind, context: Context) => Plan
}

export const DATUM_PLANES = ['XY', 'XZ', 'YZ'] as const
export const DATUM_AXES = ['X', 'Y', 'Z'] as const

const DATUMS = new Map<string, Geometry>([
  ...[Z_AXIS, negate(Y_AXIS), X_AXIS].map((normal, i) => [DATUM_PLANES[i]!, geometry('plane', ZERO, normal)] as const),
  ...[X_AXIS, Y_AXIS, Z_AXIS].map((direction, i) => [DATUM_AXES[i]!, geometry('axis', ZERO, direction)] as const),
])

export const isDatum = (reference: string): boolean => DATUMS.has(reference)

export function elementIn({ stock }: Context, reference: string): Element {
  const element = findElement(stock, reference)
  if (!element) throw new Refusal('Lost: a face or an edge that it uses is gone.')
  return element
}

/** A reference that was made before a face's pieces were moved apart does not say which of them it means. */
function unpartedIn(context: Context, reference: string): Element {
  if (familyIn(context.stock.elements, reference).length > 1)
    throw new Refusal('Lost: a face or an edge that it uses has been parted. Pick the piece again.')
  return elementIn(context, reference)
}

/** No more of a face or an edge than was picked. */
export function pickedIn(context: Context, reference: string): Element {
  if (!splitReference(reference).key) return unpartedIn(context, reference)
  const piece = pieceIn(context.stock.elements, reference)
  if (!piece)
    throw new Refusal('Lost: the piece of a face or an edge that it uses is gone, or no longer one of its own.')
  return piece
}

export const referenceIn = (context: Context, reference: string): Geometry =>
  DATUMS.get(reference) ?? unpartedIn(context, reference)

export function planeIn(context: Context, reference: string): Geometry {
  const plane = referenceIn(context, reference)
  if (plane.type !== 'plane') throw new Refusal(`It needs a flat face, not this ${plane.type}.`)
  return plane
}

export const seatOn = ({ origin, direction }: Geometry): Pose => ({ ...frameOn(origin, direction), position: origin })

export function featureIn({ earlier }: Context, tag: string): Feature {
  const feature = earlier.find((candidate) => tagOf(candidate) === tag)
  if (!feature) throw new Refusal(`Lost: "${tag}" is no longer before it in the history.`)
  return feature
}

export function sketchIn(context: Context, tag: string): Sketch {
  const sketch = featureIn(context, tag)
  if (sketch.type !== 'sketch') throw new Refusal(`"${sketch.id}" is not a sketch.`)
  if (sketch.suppressed || sketch.fault)
    throw new Refusal(`Its sketch "${sketch.id}" ${sketch.suppressed ? 'is suppressed' : 'has a fault'}.`)
  return sketch
}

/** A value that has to be a real length; if `signed`, in either direction. */
export function lengthIn({ values }: ShapingFeature, field: string, signed = false): number {
  const value = values[field] ?? Number.NaN
  const size = signed ? Math.abs(value) : value
  if (!(size >= SMALLEST_SIZE && size <= LARGEST_SIZE)) {
    throw new Refusal(
      `The ${field} must be ${signed ? 'at least' : 'greater than zero, and at least'} ${SMALLEST_SIZE} mm, not ${value}.`,
    )
  }
  return value
}

export function valueWithin({ values }: ShapingFeature, field: string, least: number, most: number): number {
  const value = values[field] ?? Number.NaN
  if (!(value >= least && value <= most))
    throw new Refusal(`The ${field} must be from ${least} to ${most}, not ${value}.`)
  return value
}
