import type { Body } from '../geometry/body.ts'
import { diagonalOf, placeBox } from '../geometry/box.ts'
import { datumElement, datumId } from '../geometry/datum.ts'
import { geometry } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { frameOn, lift } from '../geometry/planar.ts'
import { invert } from '../geometry/pose.ts'
import { carriedRay } from '../geometry/pose-matrix.ts'
import type { Ray } from '../geometry/proximity.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { type Feature, tagOf } from '../model/feature.ts'
import { type DatumFeature, isDatumFeature } from '../model/features/datums.ts'
import { operationsOf } from '../model/recipe.ts'
import { motionsIn } from '../model/similarity.ts'

/** How far a datum is drawn from its origin, in millimetres, while its part has no solid. */
const BARE_REACH = 30
/** Else it stands out from the solid by this share of the solid's size, so that it can be picked there. */
const MARGIN = 0.1

function outlineOf({ bounds, faces }: Body, type: DatumFeature['type'], { origin, direction }: Ray): Vec3[] {
  if (type === 'point') return [origin]
  const frame = { ...frameOn(origin, direction), position: origin }
  const box = placeBox(faces > 0 ? bounds : { min: origin, max: origin }, invert(frame))
  const margin = faces > 0 ? MARGIN * diagonalOf(bounds) : BARE_REACH
  const [left, near, low] = box.min.map((value) => value - margin) as [number, number, number]
  const [right, far, high] = box.max.map((value) => value + margin) as [number, number, number]
  if (type === 'axis') return [low, high].map((height) => lift(frame, [0, 0], height))
  return [left, right, right, left, left].map((x, i) => lift(frame, [x, i === 2 || i === 3 ? far : near]))
}

/** A datum that has not moved keeps its `place`, and so the body keeps its identity, and all that is made from it. */
const bodiesWith = memoised((_body: Body) => memoised((_place: Ray) => new Map<string, Body>()))

const imagesOf = memoised((place: Ray) =>
  memoised(
    (feature: Feature): Ray =>
      (feature.suppressed ? [] : motionsIn(operationsOf(feature))).reduce(
        (ray, motion) => carriedRay(motion, ray),
        place,
      ),
  ),
)

/** A datum goes with its part when a `later` feature scales or reflects that. */
function withDatum(body: Body, feature: DatumFeature, later: readonly Feature[]): Body {
  const { type, place: made, suppressed } = feature
  if (!made || suppressed) return body
  const place = later.reduce(
    (ray, each) => (each.type === 'scale' || each.type === 'reflect' ? imagesOf(ray)(each) : ray),
    made,
  )
  const [known, id] = [bodiesWith(body)(place), datumId(tagOf(feature))]
  if (!known.has(id)) {
    const datum = datumElement(id, geometry(type, place.origin, place.direction), outlineOf(body, type, place))
    known.set(id, { ...body, datums: [...(body.datums ?? []), datum] })
  }
  return known.get(id)!
}

/** A body with the datums of its history. Without any, it is the same object. */
export const withDatums = (body: Body, history: readonly Feature[]): Body =>
  history.reduce(
    (before, feature, index) => (isDatumFeature(feature) ? withDatum(before, feature, history.slice(index)) : before),
    body,
  )
