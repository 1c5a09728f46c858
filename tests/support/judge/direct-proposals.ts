import { without } from './direct.ts'
import { sure } from './doubt.ts'
import { facesOf, patchesOf } from './faces.ts'
import { chance, pickFrom, size, someFace, somePlane, someRound } from './picking.ts'
import { patchReference } from './reference.ts'

/** Random edits of a solid's own faces, and of the whole of it. */

const SHIFTS = [0.5, 1, 1, 2, 3, 5]

function split(dice, { solid }) {
  const keep = dice.pick(['behind', 'front'])
  if (chance(dice, 0.6)) return { type: 'split', ...somePlane(dice, solid), keep }
  const { reference } = (chance(dice, 0.3) ? someRound : someFace)(dice, solid)
  return { type: 'split', face: reference, offset: dice.pick([0, 0, -1, -2.5, 1]), keep }
}

function reflect(dice, { solid }) {
  if (chance(dice, 0.3)) return { type: 'reflect', face: someFace(dice, solid).reference }
  const { offset, ...on } = somePlane(dice, solid)
  return { type: 'reflect', ...on, offset: on.hinge && offset }
}

function diameter(dice, { solid }) {
  const { face, reference } = someRound(dice, solid)
  const wanted = Number((2 * face.surface.rho + dice.pick(SHIFTS) * dice.pick([1, -1])).toFixed(6))
  sure(wanted >= 1, 'the diameter is too small')
  return { type: 'diameter', face: reference, diameter: wanted }
}

function remove(dice, state) {
  const { id } = pickFrom(
    dice,
    state.features
      .slice(1)
      .filter(({ type }) => ['extrude', 'revolve', 'hole', 'fillet', 'chamfer', 'rib'].includes(type)),
  )
  const { gone } = without(state, id)
  sure(gone.length > 0 && gone.length < facesOf(state.solid).length, 'it has no faces of its own')
  const faces = gone.flatMap((face) => patchesOf(face).map((patch) => patchReference(face, patch)))
  return { type: 'remove-faces', of: id, faces }
}

export const DIRECT_PROPOSALS = {
  split,
  reflect,
  diameter,
  remove,
  scale: (dice) => ({ type: 'scale', percent: chance(dice, 0.7) ? dice.pick([50, 150, 200]) : size(dice, 60, 140) }),
  'move face': (dice, { solid }) => ({
    type: 'move-face',
    face: someFace(dice, solid).reference,
    distance: dice.pick(SHIFTS) * dice.pick([1, -1]),
  }),
}
