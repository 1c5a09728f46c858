import { elementsOfType, segmentsOf } from '../../geometry/body.ts'
import { sketchItemOf } from '../../geometry/datum.ts'
import type { Element } from '../../geometry/element.ts'
import { apart, flatten, frameOn, headingOf, leftOf, lift, polar, sweepOf, type Vec2 } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { rotate } from '../../geometry/rotation.ts'
import { FULL_TURN } from '../../geometry/scalar.ts'
import { lengthOf, pointAlong, type Stroke, stretchOf, velocityAt } from '../../geometry/stroke.ts'
import { addScaled, distance, unit, type Vec3 } from '../../geometry/vector.ts'
import { Refusal } from '../../model/refusal.ts'
import { closest, strokeIn } from '../../sketch/drawing.ts'
import { type Context, pickedIn, sketchIn } from '../context.ts'

/** A point of a path, with the way that the path runs there and its whole length. */
interface Station extends Ray {
  readonly length: number
}

/** A mesh's points are in single precision, so this many millimetres apart they may be one. */
const SAME_MESH_POINT = 1e-3

/** A circular edge, anticlockwise in a frame at its centre. The mesh tells where it ends, and the vertices make that exact. */
function arcOf({ stock }: Context, edge: Element, frame: Pose): Stroke {
  const chords = segmentsOf(stock.segments, edge.spans).map((ends) => {
    const [a, b] = ends.map((end) => flatten(frame, end)) as [Vec2, Vec2]
    return leftOf(a, b) > 0 ? ([a, b] as const) : ([b, a] as const)
  })
  const loose = (end: 0 | 1) =>
    chords
      .map((chord) => chord[end])
      .filter((own) => !chords.some((other) => apart(other[1 - end]!, own) < SAME_MESH_POINT))
      .map((own) => {
        const corners = elementsOfType(stock, 'point')
        const corner = closest(corners, SAME_MESH_POINT, ({ origin }) => distance(origin, lift(frame, own)))
        return polar([0, 0], edge.radius, headingOf([0, 0], corner ? flatten(frame, corner.origin) : own))
      })
  const [[from, another], [to]] = [loose(0), loose(1)]
  if (another) throw new Refusal('Its edge is in several pieces. Pick one of them.')
  if (from && to) return { id: edge.id, from, to, arc: { centre: [0, 0], sweep: sweepOf([0, 0], from, to) } }
  return { id: edge.id, from: [edge.radius, 0], to: [edge.radius, 0], arc: { centre: [0, 0], sweep: FULL_TURN } }
}

/** Equal shares of a free curve's range are not equal shares of its length. */
function shareOfRange(stroke: Stroke, share: number): number {
  if (!stroke.free || share === 0 || share === 1) return share
  const wanted = share * lengthOf(stroke)
  let [low, high] = [0, 1]
  while (high - low > 1e-9) {
    const middle = (low + high) / 2
    if (lengthOf(stretchOf(stroke, 0, middle)) < wanted) low = middle
    else high = middle
  }
  return (low + high) / 2
}

function stationOn(frame: Pose, stroke: Stroke, share: number): Station {
  const at = shareOfRange(stroke, share)
  return {
    origin: lift(frame, pointAlong(stroke, at)),
    direction: unit(rotate(frame.rotation, [...velocityAt(stroke, at), 0])),
    length: lengthOf(stroke),
  }
}

/** The place at a `share`, from 0 to 1, of a sketch's curve; or of an edge, which runs along or about `heading`. */
export function stationAt(context: Context, reference: string, heading: Vec3, share: number): Station {
  const drawn = sketchItemOf(reference)
  if (drawn) {
    const { frame, drawing } = sketchIn(context, drawn.sketch)
    return stationOn(frame, strokeIn(drawing, drawn.item), share)
  }
  const edge = pickedIn(context, reference)
  const { type, origin, length } = edge
  if (type === 'line') return { origin: addScaled(origin, heading, (share - 0.5) * length), direction: heading, length }
  if (type !== 'circle') throw new Refusal('Of the edges of a solid, only a straight or a circular one can be a path.')
  const frame = { ...frameOn(origin, heading), position: origin }
  return stationOn(frame, arcOf(context, edge, frame), share)
}
