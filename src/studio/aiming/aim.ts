import { elementUnder, pickByRay, pickByTouch, pieceAt } from '../../collision/picking.ts'
import { benchHeight } from '../../evaluation/bench.ts'
import { instanceWith } from '../../evaluation/feature-path.ts'
import type { PlacedHandle } from '../../evaluation/handles.ts'
import { type Model, visibleInstances } from '../../evaluation/model.ts'
import type { Cell } from '../../geometry/arrangement.ts'
import { leastBy } from '../../geometry/collections.ts'
import type { Element } from '../../geometry/element.ts'
import type { Vec2 } from '../../geometry/planar.ts'
import { flatten, lift, normalOf } from '../../geometry/planar.ts'
import { compose, type Pose, toLocal } from '../../geometry/pose.ts'
import { distanceToSegment, lengthToLine, lengthToPlane, pointOn, type Ray } from '../../geometry/proximity.ts'
import { addScaled, distance, dot, subtract, type Vec3, Z_AXIS } from '../../geometry/vector.ts'
import type { Document } from '../../model/document.ts'
import type { Sketch } from '../../model/feature.ts'
import type { IconHandle } from '../../sculpt/drive.ts'
import { itemNear } from '../../sketch/drawing.ts'
import type { Relating } from '../../sketch/relations.ts'
import { type DatumHit, datumsOnOffer, outlineByRay, outlineByTouch, planeByRay, type WantedDatums } from './datums.ts'

/** A controller, a hand or the mouse, in model coordinates. */
export interface Pointer {
  readonly ray: Ray
  /** Where it touches, if it has a place in space. */
  readonly tip?: Vec3
  /** How many millimetres of the model one millimetre of hand covers. */
  readonly scale: number
  /** Set for the hand that wears the menu, which only touches. */
  readonly aside?: boolean
}

export interface AimedRegion {
  readonly sketch: string
  readonly cell: Cell
}

/** What a pointer is on. */
export interface Aim {
  readonly pointer: Pointer
  readonly point: Vec3
  readonly touching: boolean
  readonly part?: string
  /** The same point in that part's coordinates. */
  readonly at?: Vec3
  readonly face?: Element
  /** Set where a single face, edge or vertex is meant. */
  readonly element?: Element
  readonly handle?: PlacedHandle
  /** Set if that is for a size of a sketch that is not a dimension yet. */
  readonly relating?: Relating
  readonly region?: AimedRegion
  /** A point or curve of the sketch that is open. */
  readonly item?: string
  /** An icon of the sculpt that is open, or a place on its surface. */
  readonly icon?: IconHandle
  readonly spot?: Vec2
}

/** The elements that a question can be answered with. */
export interface Wanted extends WantedDatums {
  readonly accepts: (element: Element) => boolean
  /** Whether only the piece under the pointer is meant, of a face or an edge that is split. */
  readonly inPieces?: boolean
  /** Whether a spot on the face is meant, so that what would locate it is shown. */
  readonly locates?: boolean
}

/** In millimetres at the hand. */
const REACH = { touch: 15, edge: 3, sketch: 4, datum: 6, handle: 6 }
export const HANDLE_LENGTH = 26
/** Its value is just past an arrow's tip, and is as good to take hold of. */
export const HANDLE_REACH = 36

/** With a `section`, the side that its normal points to is cut away, and a ray passes through it. */
export function aimAtParts(model: Model, pointer: Pointer, section?: Ray, wanted?: Wanted): Aim | undefined {
  const { ray, tip, scale } = pointer
  const isKept = (point: Vec3) => !section || dot(subtract(point, section.origin), section.direction) <= 0
  const entry = isKept(ray.origin) ? 0 : Math.max(0, lengthToPlane(ray, section!.origin, section!.direction) ?? 0)
  const parts = visibleInstances(model)
  const touched = tip && pickByTouch(parts, tip, REACH.touch * scale)
  const hit = [touched, pickByRay(parts, { ...ray, origin: pointOn(ray, entry) })].find(
    (found) => found && isKept(found.point),
  )
  if (!hit) return undefined
  const part = model.system.instances.get(hit.part)!
  const at = toLocal(part.pose, hit.point)
  const whole = wanted && elementUnder(part, hit, REACH.edge * scale, wanted.accepts)
  const element = (wanted?.inPieces ? pieceAt(part.body, whole?.pieces, at) : undefined) ?? whole
  return { pointer, point: hit.point, part: hit.part, at, face: hit.face, touching: hit === touched, element }
}

/** A datum is drawn over the parts, so its outline comes first. The inside of a plane hides nothing, and comes last. */
export function aimAtElements(
  model: Model,
  pointer: Pointer,
  section: Ray | undefined,
  wanted: Wanted,
): Aim | undefined {
  const { ray, tip, scale } = pointer
  const offers = datumsOnOffer(model, wanted)
  const aimAt = (hit: DatumHit | undefined, touching = false) => hit && { ...hit, pointer, touching }
  const onPart = aimAtParts(model, pointer, section, wanted)
  return (
    aimAt(tip && outlineByTouch(offers, tip, REACH.datum * scale), true) ??
    (onPart?.touching ? onPart : undefined) ??
    aimAt(outlineByRay(offers, ray, REACH.edge * scale)) ??
    (onPart?.element ? onPart : (aimAt(planeByRay(offers, ray)) ?? onPart))
  )
}

/** A point on a part, or else on the bench. */
export function aimAtPlace(model: Model, pointer: Pointer, section?: Ray): Aim | undefined {
  const length = lengthToPlane(pointer.ray, [0, 0, benchHeight(model.system)], Z_AXIS) ?? -1
  return (
    aimAtParts(model, pointer, section) ??
    (length > 0 ? { pointer, point: pointOn(pointer.ray, length), touching: false } : undefined)
  )
}

export function aimAtHandles(handles: readonly PlacedHandle[], pointer: Pointer): Aim | undefined {
  const { ray, tip, scale } = pointer
  const aims = handles.flatMap((handle) => {
    const { origin, direction } = handle
    const arrow = [
      addScaled(origin, direction, 0.3 * HANDLE_LENGTH * scale),
      addScaled(origin, direction, HANDLE_REACH * scale),
    ] as const
    const onRay = pointOn(ray, lengthToLine(ray, origin, direction) ?? distance(ray.origin, arrow[1]))
    return (tip ? [tip, onRay] : [onRay]).map((point) => ({
      aim: { pointer, point, handle, touching: point === tip },
      miss: distanceToSegment(point, arrow),
    }))
  })
  return leastBy(aims, ({ miss }) => (miss <= REACH.handle * scale ? miss : Infinity))?.aim
}

/** Where a sketch's plane lies in the world. */
export const worldFrameOf = (document: Document, sketch: Sketch): Pose =>
  compose(document.instances.get(instanceWith(document, sketch.id))!.pose, sketch.frame)

/** A tip that is near the plane draws where it is, and otherwise the ray draws. */
export function aimAtSketch(document: Document, sketch: Sketch, pointer: Pointer): Aim | undefined {
  const { ray, tip, scale } = pointer
  const frame = worldFrameOf(document, sketch)
  const touching =
    tip !== undefined && Math.abs(dot(subtract(tip, frame.position), normalOf(frame))) < REACH.touch * scale
  const length = lengthToPlane(ray, frame.position, normalOf(frame)) ?? -1
  if (!touching && length < 0) return undefined
  const at = flatten(frame, touching ? tip : pointOn(ray, length))
  return { pointer, point: lift(frame, at), touching, item: itemNear(sketch.drawing, at, REACH.sketch * scale) }
}
