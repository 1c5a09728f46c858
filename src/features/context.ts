import { type Body, findElement } from '../geometry/body.ts'
import { datumTagOf, sketchItemOf } from '../geometry/datum.ts'
import { type Element, type Geometry, geometry } from '../geometry/element.ts'
import { splitReference } from '../geometry/element-id.ts'
import { carriedFrame, frameOn } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { familyIn, pieceIn } from '../geometry/references.ts'
import { addScaled, dot, negate, type Vec3, X_AXIS, Y_AXIS, Z_AXIS, ZERO } from '../geometry/vector.ts'
import { type Feature, type Sketch, tagOf } from '../model/feature.ts'
import { operationsOf } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import { motionsIn } from '../model/similarity.ts'
import { itemsOf } from './datums/sketch-items.ts'
import type { Others } from './linked/others.ts'

/** What a feature is built from. */
export interface Context {
  /** What the features before it made. */
  readonly stock: Body
  /** Those features, suppressed ones included. */
  readonly earlier: readonly Feature[]
  readonly others?: Others
}

export const DATUM_PLANES = ['XY', 'XZ', 'YZ'] as const
export const DATUM_AXES = ['X', 'Y', 'Z'] as const
export const ORIGIN_POINT = 'origin'

const DATUMS = new Map<string, Geometry>([
  ...[Z_AXIS, negate(Y_AXIS), X_AXIS].map((normal, i) => [DATUM_PLANES[i]!, geometry('plane', ZERO, normal)] as const),
  ...[X_AXIS, Y_AXIS, Z_AXIS].map((direction, i) => [DATUM_AXES[i]!, geometry('axis', ZERO, direction)] as const),
  [ORIGIN_POINT, geometry('point', ZERO, Z_AXIS)],
])

/** One of the planes and axes that every part has, or its origin. */
export const ownDatum = (reference: string): Geometry | undefined => DATUMS.get(reference)

export const isDatum = (reference: string): boolean => DATUMS.has(reference) || datumTagOf(reference) !== undefined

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

function checkInForce({ id, suppressed, fault }: Feature, noun: string): void {
  if (suppressed || fault) throw new Refusal(`Its ${noun} "${id}" ${suppressed ? 'is suppressed' : 'has a fault'}.`)
}

/** The form of a face, an edge, a vertex, a datum, or a point or curve of a sketch. */
export function referenceIn(context: Context, reference: string): Geometry {
  const [datum, drawn] = [datumTagOf(reference), sketchItemOf(reference)]
  if (datum !== undefined) checkInForce(featureIn(context, datum), 'datum')
  if (!drawn) return DATUMS.get(reference) ?? unpartedIn(context, reference)
  const sketch = sketchIn(context, drawn.sketch)
  const item = itemsOf(sketch).find(({ id }) => id === reference)
  if (!item) throw new Refusal(`Lost: "${sketch.id}" has no "${drawn.item}".`)
  return item
}

/** An edge or an axis runs both ways. This is it the way nearer to `heading`. */
export const headed = (line: Geometry, heading: Vec3 | undefined): Geometry =>
  heading && dot(line.direction, heading) < 0 ? { ...line, direction: negate(line.direction) } : line

export function planeIn(context: Context, reference: string): Geometry {
  const plane = referenceIn(context, reference)
  if (plane.type !== 'plane') throw new Refusal(`It needs a flat face, not this ${plane.type}.`)
  return plane
}

export const seatOn = ({ origin, direction }: Geometry): Pose => ({ ...frameOn(origin, direction), position: origin })

/** The frame of a sketch at an `offset` from a plane. Across a path, its origin is on the path. */
export function sketchFrameIn(context: Context, reference: string, seat: Pose, offset: number): Pose {
  const { origin, direction } = planeIn(context, reference)
  const [position, tag] = [addScaled(origin, direction, offset), datumTagOf(reference)]
  const datum = tag === undefined ? undefined : featureIn(context, tag)
  const frame = carriedFrame(seat, position, direction)
  return datum?.type === 'plane' && datum.kind === 'across' ? { ...frame, position } : frame
}

export function featureIn({ earlier }: Context, tag: string): Feature {
  const feature = earlier.find((candidate) => tagOf(candidate) === tag)
  if (!feature) throw new Refusal(`Lost: "${tag}" is no longer before it in the history.`)
  return feature
}

export function sketchIn(context: Context, tag: string): Sketch {
  const sketch = featureIn(context, tag)
  if (sketch.type !== 'sketch') throw new Refusal(`"${sketch.id}" is not a sketch.`)
  checkInForce(sketch, 'sketch')
  const since = context.earlier.slice(context.earlier.indexOf(sketch))
  const mover = since.find((feature) => !feature.suppressed && motionsIn(operationsOf(feature)).length > 0)
  if (mover)
    throw new Refusal(
      `"${mover.id}" has moved the part from under its sketch "${sketch.id}". Roll back to before that, or draw another.`,
    )
  return sketch
}
