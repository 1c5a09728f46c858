import type { ReplicadMeshData, TopoDS_Shape } from 'replicad-opencascadejs'
import type { Mesh } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import type { Span } from '../geometry/element.ts'
import { boundsOf } from './measures.ts'
import type { Scope } from './scope.ts'
import { explore, hashOf, indexShapes } from './topology.ts'

/** The display mesh's deflection as a share of the part's diagonal, and its angle between facets in radians. */
const DEFLECTION = 5e-4
const FACET_ANGLE = 0.5
/** The mesher can silently skip a face at one deflection and mesh it at another. */
const RETRIES = [1, 1.6, 2.7]

/** A shape, and the ids of each of its faces. */
export interface Faces {
  readonly shape: TopoDS_Shape
  readonly faceIds: readonly (readonly string[])[]
}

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

/** Where each face's triangles or each edge's segments are. A group is a start, a count and the shape's hash. */
function spanFinder(scope: Scope, groups: Uint32Array, perItem: number): Tessellation['spansOf'] {
  const spans = new Map<number, Span[]>()
  for (let i = 0; i < groups.length; i += 3)
    if (groups[i + 1]! > 0) spans.set(groups[i + 2]!, [[groups[i]! / perItem, groups[i + 1]! / perItem]])
  return (shape) => spans.get(hashOf(scope, shape)) ?? []
}

function meshFrom(scope: Scope, { shape, faceIds }: Faces, data: ReplicadMeshData, deflection: number) {
  const spansOf = spanFinder(scope, integers(scope, data.getFaceGroupsPtr(), data.getFaceGroupsSize()), 3)
  const mesh: Mesh = {
    positions: floats(scope, data.getVerticesPtr(), data.getVerticesSize()),
    normals: floats(scope, data.getNormalsPtr(), data.getNormalsSize()),
    indices: integers(scope, data.getTrianglesPtr(), data.getTrianglesSize()),
    patches: indexShapes(scope, shape, 'FACE').shapes.flatMap((face, index) =>
      spansOf(face).map((span) => ({ ids: faceIds[index]!, span })),
    ),
    deflection,
  }
  return { mesh, spansOf }
}

export function triangulate(scope: Scope, named: Faces, fineness: number): Mesh {
  const { data, deflection } = meshFaces(scope, named.shape, fineness)
  scope.oc.BRepTools.Clean(named.shape, true)
  return meshFrom(scope, named, data, deflection).mesh
}

export function tessellate(scope: Scope, named: Faces): Tessellation {
  const { data, deflection, angle } = meshFaces(scope, named.shape, 1)
  const edges = scope.keep(scope.oc.ReplicadEdgeMeshExtractor.extract(named.shape, deflection, angle))
  scope.oc.BRepTools.Clean(named.shape, true)
  const { mesh, spansOf: trianglesOf } = meshFrom(scope, named, data, deflection)
  const segmentsOf = spanFinder(scope, integers(scope, edges.getEdgeGroupsPtr(), edges.getEdgeGroupsSize()), 2)
  return {
    mesh,
    segments: floats(scope, edges.getLinesPtr(), edges.getLinesSize()),
    spansOf: (shape) => (shape.ShapeType() === 'TopAbs_FACE' ? trianglesOf : segmentsOf)(shape),
  }
}
