import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Geometry } from '../geometry/element.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { edgeGeometry, faceGeometry } from './analytic.ts'
import { closedShellsOf, type Incidence, incidenceOf, isDegenerate, type Shells } from './incidence.ts'
import { type Inherited, keptEdges } from './kept-faces.ts'
import type { Scope } from './scope.ts'
import { toVec3 } from './topology.ts'

interface EdgeForm {
  /** A degenerate edge has none. */
  readonly geometry: Geometry | undefined
  /** Where its ends are. */
  readonly points: readonly Vec3[]
}

/** A B-rep's topology and analytic geometry as plain data, which outlives the scope. It knows nothing of names. */
export interface PlainBrep extends Pick<Incidence, 'edgesOfFace' | 'facesOfEdge' | 'endsOfEdge'> {
  readonly faces: readonly Geometry[]
  readonly edges: readonly EdgeForm[]
  /** Set if they are plainly closed. */
  readonly shells: Shells | undefined
}

export function toPlainBrep(scope: Scope, shape: TopoDS_Shape, old?: Inherited<PlainBrep>): PlainBrep {
  const { oc, keep } = scope
  const { faces, edges, vertices, edgesOfFace, facesOfEdge, endsOfEdge } = incidenceOf(scope, shape)
  const oldEdges = old ? keptEdges(edgesOfFace, old) : []
  const points: Vec3[] = []
  const pointOf = (vertex: number) =>
    (points[vertex] ??= toVec3(keep(oc.BRep_Tool.Pnt(keep(oc.TopoDS.Vertex(vertices[vertex]!))))))
  const formOf = (edge: TopoDS_Shape, index: number): EdgeForm => ({
    geometry: facesOfEdge[index]!.length === 0 || isDegenerate(scope, edge) ? undefined : edgeGeometry(scope, edge),
    points: endsOfEdge[index]!.map(pointOf),
  })
  return {
    edgesOfFace,
    facesOfEdge,
    endsOfEdge,
    faces: faces.map((face, index) => old?.from.faces[old.kept[index] ?? -1] ?? faceGeometry(scope, face)),
    edges: edges.map((edge, index) => old?.from.edges[oldEdges[index] ?? -1] ?? formOf(edge, index)),
    shells: closedShellsOf(scope, shape),
  }
}
