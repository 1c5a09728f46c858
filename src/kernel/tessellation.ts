import type { ReplicadMeshData, TopoDS_Shape } from 'replicad-opencascadejs'
import type { Mesh } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import type { Span } from '../geometry/element.ts'
import { boundsOf } from './measures.ts'
import type { Scope } from './scope.ts'
import { explore, hashOf } from './topology.ts'

/** The display mesh's deflection as a share of the part's diagonal, and its angle between facets in radians. */
const DEFLECTION = 5e-4
const FACET_ANGLE = 0.5
/** The mesher can silently skip a face at one deflection and mesh it at another. */
const RETRIES = [1, 1.6, 2.7]

export interface Tessellation {
  readonly mesh: Mesh
  readonly segments: Float32Array
  /** Where a face's triangles or an edge's segments are. */
  readonly spansOf: (faceOrEdge: TopoDS_Shape) => Span[]
}

const floats = ({ oc }: Scope, pointer: number, size: number) =>
  new Float32Array(oc.wasmMemory.buffer, pointer >>> 0, size).slice()
const integers = ({ oc }: Scope, pointer: number, size: number) =>
  new Uint32Array(oc.wasmMemory.buffer, pointer >>> 0, size).slice()

/** Leaves the triangulation on the shape, where the edge extractor finds it. */
function meshFaces(scope: Scope, shape: TopoDS_Shape, fineness: number) {
  const { oc, keep } = scope
  const finest = (diagonalOf(boundsOf(scope, shape, 'quick')) * DEFLECTION) / fineness
  const angle = FACET_ANGLE / Math.sqrt(fineness)
  const count = explore(scope, shape, 'FACE').length
  const attempt = (factor: number) => {
    oc.BRepTools.Clean(shape, true)
    const deflection = finest * factor
    return { data: keep(oc.ReplicadMeshExtractor.extract(shape, deflection, angle, false)), deflection, angle }
  }
  let result = attempt(RETRIES[0]!)
  for (const factor of RETRIES.slice(1)) if (result.data.getFaceGroupsSize() / 3 < count) result = attempt(factor)
  return result
}

const meshFrom = (scope: Scope, data: ReplicadMeshData, deflection: number): Mesh => ({
  positions: floats(scope, data.getVerticesPtr(), data.getVerticesSize()),
  normals: floats(scope, data.getNormalsPtr(), data.getNormalsSize()),
  indices: integers(scope, data.getTrianglesPtr(), data.getTrianglesSize()),
  deflection,
})

export function triangulate(scope: Scope, shape: TopoDS_Shape, fineness: number): Mesh {
  const { data, deflection } = meshFaces(scope, shape, fineness)
  scope.oc.BRepTools.Clean(shape, true)
  return meshFrom(scope, data, deflection)
}

export function tessellate(scope: Scope, shape: TopoDS_Shape): Tessellation {
  const { data: faces, deflection, angle } = meshFaces(scope, shape, 1)
  const edges = scope.keep(scope.oc.ReplicadEdgeMeshExtractor.extract(shape, deflection, angle))
  scope.oc.BRepTools.Clean(shape, true)

  const spans = new Map<number, Span>()
  // A group is three numbers: its start and count, in indices or points, and its shape's hash.
  const note = (groups: Uint32Array, perItem: number) => {
    for (let i = 0; i < groups.length; i += 3) {
      if (groups[i + 1]! > 0) spans.set(groups[i + 2]!, [groups[i]! / perItem, groups[i + 1]! / perItem])
    }
  }
  note(integers(scope, faces.getFaceGroupsPtr(), faces.getFaceGroupsSize()), 3)
  note(integers(scope, edges.getEdgeGroupsPtr(), edges.getEdgeGroupsSize()), 2)
  return {
    mesh: meshFrom(scope, faces, deflection),
    segments: floats(scope, edges.getLinesPtr(), edges.getLinesSize()),
    spansOf(faceOrEdge) {
      const span = spans.get(hashOf(scope, faceOrEdge))
      return span ? [span] : []
    },
  }
}
