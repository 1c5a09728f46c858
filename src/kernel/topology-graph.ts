import type { Geometry, Span } from '../geometry/element.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { PlainBrep } from './plain-brep.ts'
import type { Tessellation } from './tessellation.ts'

type Indices = readonly number[]

/** A B-rep's topology as plain data. Edges and vertices list the faces that meet there, and edges their ends, by index. */
export interface TopologyGraph {
  readonly faces: readonly { ids: readonly string[]; geometry: Geometry; spans: Span[] }[]
  readonly edges: readonly { index: number; faces: Indices; ends: Indices; geometry: Geometry; spans: Span[] }[]
  readonly vertices: readonly { faces: number[]; point: Vec3; apex: boolean }[]
}

const listed = (span: Span | undefined) => (span ? [span] : [])

export function topologyGraphOf(
  { faces, edges, facesOfEdge, endsOfEdge }: PlainBrep,
  faceIds: readonly (readonly string[])[],
  { faceSpans, edgeSpans }: Tessellation,
): TopologyGraph {
  const vertices: TopologyGraph['vertices'][number][] = []
  const curves = edges.flatMap(({ geometry, points }, index) => {
    const [meeting, ends] = [facesOfEdge[index]!, endsOfEdge[index]!]
    for (const [turn, end] of ends.entries()) {
      const corner = (vertices[end] ??= { faces: [], point: points[turn]!, apex: false })
      corner.faces.push(...meeting)
      corner.apex ||= !geometry && meeting.length > 0
    }
    return geometry ? { index, faces: meeting, ends, geometry, spans: listed(edgeSpans[index]) } : []
  })
  return {
    faces: faces.map((geometry, index) => ({ ids: faceIds[index]!, geometry, spans: listed(faceSpans[index]) })),
    edges: curves,
    vertices,
  }
}
