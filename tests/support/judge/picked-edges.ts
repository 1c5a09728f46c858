import { pointOn } from './curve.ts'
import { sure } from './doubt.ts'
import { edgesOf, oddEdgesOf } from './edges.ts'
import { normalOn } from './faces.ts'
import { edgeFor, pieceFor } from './reference.ts'
import { dot, range } from './vector.ts'

function edgesRound(stock, { face, has }) {
  const isOn = (edge, point) => edge.faces.includes(face) && has(point)
  sure(!oddEdgesOf(stock).some((edge) => isOn(edge, edge.point)), 'a face has a free curve for an edge')
  return edgesOf(stock).filter((edge) => edge.kind !== 'smooth' && isOn(edge, pointOn(edge.curve, edge.middle)))
}

/** The face that is nearer to level all along an edge; of two upright ones, that which looks more along Y. */
function levellerOf({ curve, from, to, faces }) {
  const leads = range(9).map((i) => {
    const point = pointOn(curve, from + ((to - from) * i) / 8)
    const [a, b] = faces.map((face) => Math.abs(dot(normalOn(face, point), [0.01, 0.1, 1])))
    return a - b
  })
  sure(
    leads.every((lead) => lead * Math.sign(leads[0]) > 0.05),
    'neither face is the nearer to level',
  )
  return faces[Number(leads[0] < 0)]
}

/** Each `edge` of a blend. A chamfer of two distances has one pick, and gives the face that has the `first`. */
export function picksOf(stock, { edges = [], faces = [], second, flip }) {
  const pick = (edge, face?) => {
    if (!second) return { edge }
    const lead = face ?? levellerOf(edge)
    return { edge, first: flip ? edge.faces.find((other) => other !== lead) : lead }
  }
  const pieces = faces.map((face) => pieceFor(stock, face))
  return [
    ...edges.map((edge) => pick(edgeFor(stock, edge))),
    ...pieces.flatMap((piece) => edgesRound(stock, piece).map((edge) => pick(edge, piece.face))),
  ]
}
