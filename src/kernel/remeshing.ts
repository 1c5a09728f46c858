import type { Span } from '../geometry/element.ts'
import type { Incidence } from './incidence.ts'
import { type Inherited, keptEdges } from './kept-faces.ts'
import { type Fineness, type Meshing, runMesher, type Triangles } from './mesher.ts'
import type { Scope } from './scope.ts'
import { segmentsIn, splicedSegments, splicedTriangles } from './splicing.ts'
import { compoundOf } from './topology.ts'

/** A shape's triangles and segments, and where those of each face and edge are, by index. */
export interface Facets {
  readonly triangles: Triangles
  readonly segments: Float32Array
  readonly faceSpans: readonly (Span | undefined)[]
  readonly edgeSpans: readonly (Span | undefined)[]
  readonly edgesOfFace: Incidence['edgesOfFace']
  readonly fineness: Fineness
}

/** How many times the faces to be meshed may grow by their neighbours, before the whole is meshed instead. */
const MOST_ROUNDS = 3

const areEqual = (a: Float32Array, b: Float32Array) => a.length === b.length && a.every((value, i) => value === b[i])

/**
 * Meshes only the faces that are not kept, or gives nothing if that cannot be done. The mesher divides an edge to suit
 * the faces on it, so a kept face is meshed again too unless its edges come out with exactly the points that it has.
 */
export function remeshed(scope: Scope, incidence: Incidence, old: Inherited<Facets>): Facets | undefined {
  const { faces, edges, edgesOfFace, facesOfEdge } = incidence
  const { from } = old
  if (facesOfEdge.some((sides) => sides.length === 0)) return undefined
  const oldEdges = keptEdges(edgesOfFace, old)
  const fresh = new Set([...faces.keys()].filter((face) => !from.faceSpans[old.kept[face] ?? -1]))
  const isFresh = (face: number) => fresh.has(face)
  const before = (edge: number) => ({ source: from.segments, span: from.edgeSpans[oldEdges[edge]!] })
  const after = (edge: number, made: Meshing) => ({ source: made.segments, span: made.segmentsOf(edges[edge]!) })

  for (let round = 0; round < MOST_ROUNDS && fresh.size > 0 && fresh.size < faces.length; round++) {
    const patch = faces.filter((_, face) => isFresh(face))
    const made = runMesher(scope, compoundOf(scope, patch), from.fineness)
    if (made.meshed < fresh.size) return undefined
    const torn = facesOfEdge.filter(
      (sides, edge) =>
        sides.some(isFresh) &&
        !sides.every(isFresh) &&
        !areEqual(segmentsIn(before(edge)), segmentsIn(after(edge, made))),
    )
    for (const face of torn.flat()) fresh.add(face)
    if (torn.length > 0) continue
    const { triangles, spans: faceSpans } = splicedTriangles(
      faces.map((face, index) =>
        isFresh(index)
          ? { source: made, span: made.trianglesOf(face) }
          : { source: from.triangles, span: from.faceSpans[old.kept[index]!] },
      ),
    )
    const { segments, spans: edgeSpans } = splicedSegments(
      facesOfEdge.map((sides, edge) => (sides.every(isFresh) ? after(edge, made) : before(edge))),
    )
    return { triangles, segments, faceSpans, edgeSpans, edgesOfFace, fineness: from.fineness }
  }
  return undefined
}
