import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Geometry, Span } from '../geometry/element.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { edgeGeometry, faceGeometry } from './analytic.ts'
import type { Scope } from './scope.ts'
import type { Tessellation } from './tessellation.ts'
import { explore, indexShapes, toVec3 } from './topology.ts'

/** A B-rep's topology as plain data. Edges and vertices list the faces that meet there, and edges their ends, by index. */
export interface TopologyGraph {
  readonly faces: readonly { ids: readonly string[]; geometry: Geometry; spans: Span[] }[]
  readonly edges: readonly { index: number; faces: number[]; ends: number[]; geometry: Geometry; spans: Span[] }[]
  readonly vertices: readonly { faces: number[]; point: Vec3; apex: boolean }[]
}

export function topologyGraphOf(
  scope: Scope,
  shape: TopoDS_Shape,
  faceIds: readonly (readonly string[])[],
  { spansOf }: Tessellation,
): TopologyGraph {
  const { oc, keep } = scope
  const faces = indexShapes(scope, shape, 'FACE').shapes
  const edges = indexShapes(scope, shape, 'EDGE')
  const vertices = indexShapes(scope, shape, 'VERTEX')

  const facesOfEdge = edges.shapes.map((): number[] => [])
  for (const [index, face] of faces.entries()) {
    for (const edge of explore(scope, face, 'EDGE')) facesOfEdge[edges.indexOf(edge)]!.push(index)
  }
  const corners = vertices.shapes.map((vertex) => ({
    faces: [] as number[],
    point: toVec3(keep(oc.BRep_Tool.Pnt(keep(oc.TopoDS.Vertex(vertex))))),
    apex: false,
  }))
  const curves = edges.shapes.flatMap((edge, index) => {
    const meeting = facesOfEdge[index]!
    const degenerate = oc.BRep_Tool.Degenerated(keep(oc.TopoDS.Edge(edge)))
    const ends = explore(scope, edge, 'VERTEX').map(vertices.indexOf)
    for (const end of ends) {
      const corner = corners[end]!
      corner.faces.push(...meeting)
      corner.apex ||= degenerate
    }
    if (degenerate || meeting.length === 0) return []
    return { index, faces: meeting, ends, geometry: edgeGeometry(scope, edge), spans: spansOf(edge) }
  })
  return {
    faces: faces.map((face, index) => ({
      ids: faceIds[index]!,
      geometry: faceGeometry(scope, face),
      spans: spansOf(face),
    })),
    edges: curves,
    vertices: corners,
  }
}
