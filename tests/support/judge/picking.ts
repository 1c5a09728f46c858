import { sure } from './doubt.ts'
import { facesOf, flatFacesOf, patchesOf, piecesOf } from './faces.ts'
import { DATUMS, planeOf } from './planes.ts'
import { faceReference, patchReference } from './reference.ts'
import { footOn } from './surface.ts'
import { add, areParallel, cornersOf, distance, dot, flatten, mean, minus } from './vector.ts'

/** Random sizes, faces and places. `dice` is a source of random numbers. */

export const snap = (value) => Math.round(2 * value) / 2 + 0
export const tidy = (point) => point.map((value) => Math.round(value * 1e9) / 1e9 + 0)
export const chance = (dice, share) => dice.between(0, 1) < share
export const size = (dice, low, high) => snap(dice.between(low, high))
export const pickFrom = (dice, items) => sure(dice.pick(items), 'there is nothing to pick')

const clearance = ({ corners: [a, b, c], area }) => (2 * area) / (distance(a, b) + distance(b, c) + distance(c, a))

/** A flat face, the larger the likelier, by a point well inside it. */
export function someFace(dice, solid, fits = () => true) {
  const faces = flatFacesOf(solid).filter(fits)
  const [face] = [pickFrom(dice, faces), dice.pick(faces)].sort((a, b) => b.area - a.area)
  const piece = pickFrom(dice, piecesOf(face))
  const widest = piece.triangles.reduce((a, b) => (clearance(b) > clearance(a) ? b : a))
  sure(clearance(widest) > 0.15, 'the face is too narrow to pick')
  return { piece, reference: faceReference(piece, tidy(footOn(face.surface, widest.centre))) }
}

/** A cylindrical face that is in one piece. */
export function someRound(dice, solid) {
  const face = pickFrom(
    dice,
    facesOf(solid).filter((each) => each.surface.kind === 'cylinder' && patchesOf(each).length === 1),
  )
  return { face, reference: patchReference(face, face.triangles) }
}

/** One of the part's planes or, at the `odds` given, a datum that leans from it; moved to pass through the solid. */
export function somePlane(dice, solid, odds = 0.4) {
  const plane = dice.pick(Object.keys(DATUMS))
  const on = chance(dice, odds)
    ? { plane, hinge: dice.pick([...plane]), tilt: dice.pick([15, 30, 45, 60, -30, -45]) }
    : { plane }
  const frame = planeOf(solid, on)
  const reach = cornersOf(solid.mesh.boundingBox())
  const flush = landmarksOf(solid, frame).levels[2]
  if (flush.length > 0 && chance(dice, 0.25)) return { ...on, offset: tidy([dice.pick(flush)])[0] }
  return { ...on, offset: snap(dot(mean(dice.pick(reach), dice.pick(reach), dice.pick(reach)), frame.w)) }
}

/** What a figure can be flush with or tangent to: the levels of the walls across a frame, and its round faces. */
export function landmarksOf(solid, frame) {
  const surfaces = facesOf(solid).map(({ surface }) => surface)
  const levels = [frame.u, frame.v, frame.w].map((way) =>
    surfaces
      .filter(({ kind, axis }) => kind === 'plane' && areParallel(axis, way))
      .map(({ origin }) => dot(minus(origin, frame.origin), way)),
  )
  const rounds = surfaces
    .filter(({ kind, axis }) => kind === 'cylinder' && areParallel(axis, frame.w))
    .map(({ origin, rho }) => ({ centre: flatten(frame, origin), radius: rho }))
  return { levels, rounds }
}

/** The middle of something that reaches `half` each way, within a box. */
export function place(dice, { levels, rounds }, { min, max }, half) {
  if (rounds.length > 0 && chance(dice, 0.25)) {
    const { centre, radius } = dice.pick(rounds)
    return add(centre, [dice.pick([0, 0, radius - half[0], radius, radius / 2]), 0])
  }
  return [0, 1].map((k) => {
    if (levels[k].length > 0 && chance(dice, 0.25)) {
      const level = dice.pick(levels[k])
      return level + half[k] * Math.sign((min[k] + max[k]) / 2 - level) * dice.pick([1, 1, 1, 0])
    }
    const margin = Math.min(half[k] + 1, (max[k] - min[k]) / 2)
    return size(dice, min[k] + margin, max[k] - margin)
  })
}
