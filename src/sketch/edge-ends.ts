import { type Body, elementsOfType, segmentsOf } from '../geometry/body.ts'
import { leastBy } from '../geometry/collections.ts'
import type { Element } from '../geometry/element.ts'
import { across, addScaled, cross, distance, dot, subtract, unit, type Vec3 } from '../geometry/vector.ts'

/** A vertex within this of an edge's end is that end, in millimetres. */
const SAME_VERTEX = 2e-3

/** Edges that share a vertex must end at one point, even where a file has them a little apart. */
export const vertexNear = (body: Body, point: Vec3): Vec3 | undefined =>
  leastBy(elementsOfType(body, 'point'), ({ origin }) => {
    const gap = distance(origin, point)
    return gap < SAME_VERTEX ? gap : Infinity
  })?.origin

/** The start and the end of each arc of a round edge, anticlockwise about its direction. A whole circle has none. */
export function arcsOf(body: Body, { origin, direction, radius, spans }: Element): (readonly [Vec3, Vec3])[] {
  const chords = segmentsOf(body.segments, spans).map(([a, b]) =>
    dot(cross(subtract(a, origin), subtract(b, origin)), direction) > 0 ? [a, b] : [b, a],
  )
  const reach = Math.min(SAME_VERTEX, ...chords.map(([a, b]) => distance(a!, b!) / 4))
  const loose = (end: 0 | 1) =>
    chords
      .map((chord) => chord[end]!)
      .filter((point) => chords.every((chord) => distance(chord[1 - end]!, point) > reach))
      .map(
        (point) =>
          vertexNear(body, point) ?? addScaled(origin, unit(across(subtract(point, origin), direction)), radius),
      )
  const ends = loose(1)
  return loose(0).flatMap((start, i) => (ends[i] ? [[start, ends[i]] as const] : []))
}

/** The first and the last point of a round edge along a unit vector in its plane: of one `arc`, or of its whole circle. */
export function extremesAlong(
  { origin, direction, radius }: Element,
  arc: readonly [Vec3, Vec3] | undefined,
  way: Vec3,
): Vec3[] {
  const rims = [-radius, radius].map((reach) => addScaled(origin, way, reach))
  if (!arc) return rims
  const [start, end] = arc
  // An anticlockwise arc is the part of its circle that lies to the right of its chord.
  const passed = rims.filter((rim) => dot(cross(subtract(rim, start), subtract(end, start)), direction) > 0)
  return [1, -1].map((sense) => leastBy([...arc, ...passed], (point) => sense * dot(point, way))!)
}
