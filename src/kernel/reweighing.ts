import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { addScaled, scale } from '../geometry/vector.ts'
import { goneFaces, type Inherited, newFaces } from './kept-faces.ts'
import { DERIVED, hasSurface, type Mass, volumeWithin } from './measures.ts'
import type { Scope } from './scope.ts'
import { compoundOf, indexShapes } from './topology.ts'

/** As shares of the stock's volume: a smaller result would magnify its error, and a smaller change has no sure centre. */
const [LEAST_LEFT, LEAST_CHANGE] = [0.5, 1e-9]

/**
 * A closed result's mass from its closed stock's, or nothing if the whole is better weighed. The new faces, with those
 * that are gone turned inside out, enclose just what has been added or cut.
 */
export function reweighed(
  scope: Scope,
  result: TopoDS_Shape,
  { from: { shape, mass }, kept }: Inherited<{ readonly shape: TopoDS_Shape; readonly mass: Mass }>,
): Mass | undefined {
  const gone = goneFaces(scope, shape, kept).map((face) => scope.keep(face.Reversed()))
  const faces = [...newFaces(scope, result, kept), ...gone]
  if (faces.length === 0 || faces.length >= kept.length) return undefined
  const skin = compoundOf(scope, faces)
  if (hasSurface(scope, skin, ...DERIVED)) return undefined
  const change = volumeWithin(scope, skin)
  const volume = mass.volume + change.volume
  if (!(mass.volume > 0 && volume >= LEAST_LEFT * mass.volume)) return undefined
  if (Math.abs(change.volume) < LEAST_CHANGE * mass.volume) return undefined
  return {
    solids: indexShapes(scope, result, 'SOLID').shapes.length,
    volume,
    centroid: addScaled(scale(mass.centroid, mass.volume / volume), change.centre, change.volume / volume),
  }
}
