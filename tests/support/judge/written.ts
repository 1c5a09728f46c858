import { edgesOf, middleOf } from './edges.ts'
import { flatFacesOf, piecesOf } from './faces.ts'
import { applied } from './features.ts'
import { edgeReference, faceReference } from './reference.ts'
import { stepsOf } from './steps.ts'
import { heightOver } from './surface.ts'
import { distance, isZero } from './vector.ts'

/**
 * The solid and the script steps of a history that is written out. A face is given by any point of it, as is a whole
 * circle, and any other edge by its middle.
 */
export function judged(...written) {
  let state = {}
  const steps = written.flatMap((given, index) => {
    const { solid } = state
    const face = (point) => {
      const faces = flatFacesOf(solid).filter(({ surface }) => isZero(heightOver(surface, point)))
      return faceReference(
        faces.flatMap(piecesOf).find(({ has }) => has(point)),
        point,
      )
    }
    const edge = (point) => {
      const isThere = (each) =>
        each.closed
          ? each.faces.every(({ surface }) => isZero(heightOver(surface, point)))
          : isZero(distance(middleOf(each), point))
      return edgeReference(solid, edgesOf(solid).find(isThere), point)
    }
    const feature = { id: `f${index}`, ...given }
    if (given.face) feature.face = face(given.face)
    if (given.faces) feature.faces = given.faces.map(face)
    if (given.edges) feature.edges = given.edges.map(edge)
    state = applied(state, feature)
    return stepsOf(feature)
  })
  return { solid: state.solid, steps }
}
