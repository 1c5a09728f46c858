import { sure } from './doubt.ts'
import { edgesOf, isSharp, middleOf } from './edges.ts'
import { facesOf, flatFacesOf, normalOn, patchesOf, piecesOf, spanOf } from './faces.ts'
import { footOn } from './surface.ts'
import { distance, dot, holds } from './vector.ts'

/**
 * A reference is the names of the surfaces that made a face at the picked point. After an edit it holds only if they
 * all still coincide, and in as many pieces. Otherwise what was meant is a matter of opinion.
 */

function namesAt({ sources }, point) {
  const named = sources.filter(({ name }) => name)
  const near = named.filter(({ box }) => holds(box, point))
  return (near.length > 0 ? near : named).map(({ name }) => name)
}

const answersTo = ({ sources }, names) =>
  names.length > 0 && names.every((name) => sources.some((source) => source.name === name))

export const faceReference = ({ face }, point) => ({
  point,
  names: namesAt(face, point),
  normal: normalOn(face, point),
  pieces: piecesOf(face).length,
})

export function pieceFor(stock, { point, names, normal, pieces }) {
  const face = flatFacesOf(stock).find(
    (each) => answersTo(each, names) && dot(normalOn(each, point), normal) > 1 - 1e-12,
  )
  sure(face && piecesOf(face).length === pieces, 'a face has gone, turned, parted or split')
  const piece = piecesOf(face).find(({ has }) => pieces === 1 || has(footOn(face.surface, point)))
  const isOwn = ({ centre }) => names.every((name) => namesAt(face, centre).includes(name))
  sure(piece && (piece.triangles.some(isOwn) || piece.has(point)), 'a piece of a face has moved off')
  return piece
}

/** Whether a surface of this name was first made by a feature. */
export const isMadeBy = (id, name) => name.split(/[/.(]/, 1)[0] === id

export const roundReference = (face, point) => ({
  point,
  names: namesAt(face, point),
  normal: normalOn(face, point),
  pieces: patchesOf(face).length,
  kind: face.surface.kind,
  sense: face.sense,
  span: spanOf(face),
})

/** A piece of any face, by the middle of its largest triangle. */
export function patchReference(face, triangles) {
  const { centre, area } = triangles.reduce((a, b) => (b.area > a.area ? b : a))
  sure(area > 1e-3, 'the face is too small to pick')
  const point = footOn(face.surface, centre)
  return face.surface.kind === 'plane' ? faceReference({ face }, point) : roundReference(face, point)
}

export function roundFor(stock, { names, sense, pieces }) {
  const face = facesOf(stock).find((each) => each.sense === sense && answersTo(each, names))
  sure(face && patchesOf(face).length === pieces, 'a face has gone, parted or split')
  return face
}

export const faceFor = (stock, reference) =>
  reference.kind ? roundFor(stock, reference) : pieceFor(stock, reference).face

const edgesBetween = (stock, [first, second]) =>
  edgesOf(stock).filter(
    ({ faces: [a, b], kind }) =>
      isSharp({ kind }) &&
      ((answersTo(a, first) && answersTo(b, second)) || (answersTo(b, first) && answersTo(a, second))),
  )

export function edgeReference(stock, edge, point) {
  const names = edge.faces.map((face) => namesAt(face, point))
  return { point, names, kind: edge.kind, middle: middleOf(edge), pieces: edgesBetween(stock, names).length }
}

export function edgeFor(stock, { names, kind, middle, pieces }) {
  const gap = (edge) => distance(middleOf(edge), middle)
  const edges = edgesBetween(stock, names).sort((a, b) => gap(a) - gap(b))
  sure(edges.length === pieces && edges[0]?.kind === kind, 'an edge has gone, parted or split')
  sure(pieces === 1 || gap(edges[0]) < gap(edges[1]) / 3, 'the pieces of an edge have moved')
  return edges[0]
}
