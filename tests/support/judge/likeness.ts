import { edgesOf, oddEdgesOf } from './edges.ts'
import { facesOf, patchesOf } from './faces.ts'
import { coincide } from './surface.ts'
import { dot } from './vector.ts'

/** Whether two faces lie on one surface, and look the same way. */
export function lieAlike(a, b) {
  const turn =
    a.surface.kind === 'ring'
      ? 1
      : a.surface.nr * b.surface.nr + a.surface.nz * b.surface.nz * dot(a.surface.axis, b.surface.axis)
  return coincide(a.surface, b.surface) && a.sense * b.sense * turn > 0
}

/** Which faces meet which, how, and how often. `faces` gives them their numbers. */
function layoutOf(solid, faces) {
  const written = ({ faces: pair, kind }) => `${pair.map((face) => faces.indexOf(face)).sort((a, b) => a - b)} ${kind}`
  const edges = [...edgesOf(solid).map(written), ...new Set(oddEdgesOf(solid).map(written))]
  return [...edges.sort((a, b) => a.localeCompare(b)), ...faces.map((face) => patchesOf(face).length)].join(';')
}

/** Whether two solids have the same faces, joined in the same way. `becomes` tells if an old face is a new one. */
export function areJoinedAlike(before, after, becomes) {
  const [old, fresh] = [facesOf(before), facesOf(after)]
  const heirs = old.map((face) => fresh.find((other) => becomes(face, other)))
  if (heirs.includes(undefined) || new Set(heirs).size !== old.length || old.length !== fresh.length) return false
  return layoutOf(before, old) === layoutOf(after, heirs)
}
