import { curvesBetween, pointOn, sectionAt, stationsOn } from './curve.ts'
import { facesOf, normalOn } from './faces.ts'
import { senseAt } from './solid.ts'
import { footOn, gradientOf, heightOver } from './surface.ts'
import {
  add,
  cornersOf,
  cross,
  distance,
  dot,
  holds,
  mean,
  memoised,
  minus,
  norm,
  overlap,
  scale,
  unit,
} from './vector.ts'

/** How far from a curve a face is looked for, and the shortest edge that is told apart, in millimetres. */
const NEAR = 0.01

/**
 * How two faces meet at a point of both their surfaces, if they do. Each has a wing: the way that it leaves there,
 * and its normal. More than one wing each is a pinch, where the solid touches itself.
 */
function meeting(solid, faces, point, tangent) {
  const wings = []
  for (const face of faces) {
    const normal = normalOn(face, point)
    const ways = [1, -1]
      .map((side) => scale(cross(tangent, normal), side))
      .filter((way) => senseAt(solid, face.surface, footOn(face.surface, add(point, way, NEAR))) === face.sense)
    if (ways.length === 0) return undefined
    wings.push(...ways.map((way) => ({ face, way, normal })))
  }
  const [a, b] = wings
  if (wings.length > 2) return { kind: 'pinch', wings }
  if (norm(cross(a.normal, b.normal)) < 1e-5) return { kind: dot(a.normal, b.normal) > 0 ? 'smooth' : 'cusp', wings }
  if (dot(a.way, b.normal) * dot(b.way, a.normal) < 0) return { kind: 'pinch', wings }
  return { kind: dot(a.way, b.normal) < 0 ? 'convex' : 'concave', wings }
}

function edgesOn(solid, faces, curve, box) {
  const reach = cornersOf(box).map((corner) => dot(minus(corner, curve.origin), curve.w))
  const [from, to] = curve.radius ? [0, 2 * Math.PI * curve.radius] : [Math.min(...reach), Math.max(...reach)]
  const others = facesOf(solid).filter((face) => overlap(face.box, box) && !faces.includes(face))
  const stations = stationsOn(
    curve,
    [from, to],
    others.map(({ surface }) => surface),
  )
    .filter((s) => s > from + 1e-5 && s < to - 1e-5)
    .sort((a, b) => a - b)
  const edges = []
  let start = from
  for (const end of [...stations, to]) {
    if (end - start < 1e-5) continue
    const middle = start + 0.47 * (end - start)
    const { origin, w } = sectionAt(curve, middle)
    const met = holds(box, origin) && meeting(solid, faces, origin, w)
    const last = edges.at(-1)
    if (met && last?.to === start && last.kind === met.kind) last.to = end
    else if (met) edges.push({ ...met, faces, curve, from: start, to: end, middle })
    start = end
  }
  const [first, last] = [edges[0], edges.at(-1)]
  if (curve.radius && first?.from === from && last.to === to && first.kind === last.kind) {
    if (first === last) first.closed = true
    else last.to += edges.shift().to
  }
  return edges.filter((edge) => edge.to - edge.from > NEAR)
}

/** The edges that are lines or circles. `wings` are as they are at `middle`. */
export const edgesOf = memoised((solid) =>
  facesOf(solid).flatMap((a, index, faces) =>
    faces.slice(0, index).flatMap((b) => {
      const box = a.surface !== b.surface && overlap(a.box, b.box)
      const curves = (box && curvesBetween(a.surface, b.surface)) || []
      return curves.flatMap((curve) => edgesOn(solid, [a, b], curve, box))
    }),
  ),
)

/** A point of both surfaces, by Newton's method, and the tangent there; or nothing where they are all but tangent. */
function onBoth([{ surface: a }, { surface: b }], point) {
  for (let step = 0; ; step++) {
    const [ga, gb] = [gradientOf(a, point), gradientOf(b, point)]
    const [ha, hb, cos] = [heightOver(a, point), heightOver(b, point), dot(ga, gb)]
    if (Math.abs(cos) > 0.995) return undefined
    if (step === 4) return { point, tangent: unit(cross(ga, gb)) }
    point = add(add(point, ga, (cos * hb - ha) / (1 - cos * cos)), gb, (cos * ha - hb) / (1 - cos * cos))
  }
}

/** Short stretches of the sharp edges that are neither lines nor circles, found from the mesh. */
export const oddEdgesOf = memoised((solid) => {
  const owners = new Map()
  const found = []
  for (const face of facesOf(solid))
    for (const { ids, corners } of face.triangles)
      for (let k = 0; k < 3; k++) {
        const next = (k + 1) % 3
        owners.set(ids[k] * 2 ** 22 + ids[next], face)
        const other = owners.get(ids[next] * 2 ** 22 + ids[k])
        if (!other || other === face || curvesBetween(face.surface, other.surface)) continue
        const [faces, ends] = [
          [face, other],
          [corners[k], corners[next]],
        ]
        const place = onBoth(faces, mean(...ends))
        const met = place && meeting(solid, faces, place.point, place.tangent)
        if (met) found.push({ ...met, ...place, faces, ends })
      }
  return found
})

export const isSharp = ({ kind }) => kind === 'convex' || kind === 'concave'
export const middleOf = ({ curve, from, to }) => pointOn(curve, (from + to) / 2)
export const touchesItself = (solid) => edgesOf(solid).some(({ kind }) => kind === 'pinch')

/** `way` leads out of the edge, and `sign` is that of the arc length going that way. */
export const endsOf = memoised((edge) =>
  (edge.closed ? [] : [-1, 1]).map((sign) => {
    const s = sign < 0 ? edge.from : edge.to
    const { origin, w } = sectionAt(edge.curve, s)
    return { edge, s, sign, point: origin, way: scale(w, sign) }
  }),
)

/** What an edge meets at an end: the ends of other edges, the one of those that carries it on, and the other faces. */
export function cornerAt(solid, { edge, point, way }) {
  const isHere = (p) => distance(p, point) < 0.1
  const others = edgesOf(solid)
    .filter((other) => other !== edge && other.kind !== 'smooth')
    .flatMap(endsOf)
    .filter((end) => distance(end.point, point) < 2 * NEAR)
  const onward = others.filter((end) => dot(end.way, way) < -1 + 1e-8)
  const isAlike = (a) => (b) => dot(normalOn(a, point), normalOn(b, point)) > 1 - 1e-8
  return {
    others,
    onward,
    next: onward.find((end) => edge.faces.every((face) => end.edge.faces.some(isAlike(face)))),
    odd: oddEdgesOf(solid).filter(({ ends }) => ends.some(isHere)),
    caps: facesOf(solid).filter(
      (face) =>
        !edge.faces.includes(face) &&
        holds(face.box, point) &&
        Math.abs(heightOver(face.surface, point)) < 1e-5 &&
        face.triangles.some(({ corners }) => corners.some(isHere)),
    ),
  }
}
