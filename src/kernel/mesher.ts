import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Mesh } from '../geometry/body.ts'
import type { Span } from '../geometry/element.ts'
import type { Scope } from './scope.ts'
import { hashOf } from './topology.ts'

/** How far a triangle may stray from its face, in millimetres, and the angle between facets, in radians. */
export interface Fineness {
  readonly deflection: number
  readonly angle: number
}

export type Triangles = Pick<Mesh, 'positions' | 'normals' | 'indices'>

type SpanFinder = (faceOrEdge: TopoDS_Shape) => Span | undefined

const floats = ({ oc }: Scope, pointer: number, size: number) =>
  new Float32Array(oc.wasmMemory.buffer, pointer >>> 0, size).slice()
const integers = ({ oc }: Scope, pointer: number, size: number) =>
  new Uint32Array(oc.wasmMemory.buffer, pointer >>> 0, size).slice()

/** Where each face's triangles or each edge's segments are. A group is a start, a count and the shape's hash. */
function spanFinder(scope: Scope, groups: Uint32Array, perItem: number): SpanFinder {
  const spans = new Map<number, Span>()
  for (let i = 0; i < groups.length; i += 3)
    if (groups[i + 1]! > 0) spans.set(groups[i + 2]!, [groups[i]! / perItem, groups[i + 1]! / perItem])
  return (shape) => spans.get(hashOf(scope, shape))
}

export interface Meshing extends Triangles {
  readonly segments: Float32Array
  readonly trianglesOf: SpanFinder
  readonly segmentsOf: SpanFinder
  /** How many faces have triangles. The mesher can skip one without a word. */
  readonly meshed: number
}

/** One run of the kernel's mesher, which leaves no triangulation on the shape. */
export function runMesher(scope: Scope, shape: TopoDS_Shape, { deflection, angle }: Fineness): Meshing {
  const { oc, keep } = scope
  oc.BRepTools.Clean(shape, true)
  const faces = keep(oc.ReplicadMeshExtractor.extract(shape, deflection, angle, false))
  const edges = keep(oc.ReplicadEdgeMeshExtractor.extract(shape, deflection, angle))
  oc.BRepTools.Clean(shape, true)
  return {
    positions: floats(scope, faces.getVerticesPtr(), faces.getVerticesSize()),
    normals: floats(scope, faces.getNormalsPtr(), faces.getNormalsSize()),
    indices: integers(scope, faces.getTrianglesPtr(), faces.getTrianglesSize()),
    segments: floats(scope, edges.getLinesPtr(), edges.getLinesSize()),
    trianglesOf: spanFinder(scope, integers(scope, faces.getFaceGroupsPtr(), faces.getFaceGroupsSize()), 3),
    segmentsOf: spanFinder(scope, integers(scope, edges.getEdgeGroupsPtr(), edges.getEdgeGroupsSize()), 2),
    meshed: faces.getFaceGroupsSize() / 3,
  }
}
