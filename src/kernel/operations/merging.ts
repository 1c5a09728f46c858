import type { BRepAlgoAPI_BuilderAlgo, TopoDS_Shape } from 'replicad-opencascadejs'
import { append, distinct } from '../../geometry/collections.ts'
import type { Geometry } from '../../geometry/element.ts'
import { coincide } from '../../geometry/fit.ts'
import { dot } from '../../geometry/vector.ts'
import { faceGeometry } from '../analytic.ts'
import { type Incidence, incidenceOf } from '../incidence.ts'
import { keptFaces } from '../kept-faces.ts'
import type { Scope } from '../scope.ts'
import { indexShapes } from '../topology.ts'

/** Whether the kernel might take two neighbouring faces to be on one surface. It errs towards yes. */
function mayBeOne(a: Geometry, b: Geometry): boolean {
  if (a.type !== b.type) return false
  if (a.type === 'plane') return Math.abs(dot(a.direction, b.direction)) > 1 - 1e-6
  if (a.type === 'cylinder' || a.type === 'sphere') return coincide(a, b)
  // The origin and the radius of a cone or a torus are those of the face, so only the axes tell.
  return (
    a.type === 'surface' ||
    coincide({ ...a, type: 'line', radius: 0 }, { ...b, type: 'line', radius: 0, hollow: a.hollow })
  )
}

/** The faces on each edge that merging might remove, of the edges that have a face which `counts`. */
const splitFaces = (
  { facesOfEdge, isPaired }: Incidence,
  geometryOf: (face: number) => Geometry,
  counts: (face: number) => boolean,
) =>
  facesOfEdge.filter((sides, edge) => {
    const [a, b = a] = sides
    return sides.some(counts) && (!isPaired(edge) || (a !== b && mayBeOne(geometryOf(a!), geometryOf(b!))))
  })

/** The faces at each vertex that merging might remove: one that only joins two edges between the same faces. */
function splitEdges({ facesOfEdge, endsOfEdge }: Incidence): (readonly number[])[] {
  const edgesAt = new Map<number, number[]>()
  for (const [edge, ends] of endsOfEdge.entries()) for (const end of distinct(ends)) append(edgesAt, end, edge)
  return [...edgesAt.values()].flatMap(([a, b, third]) => {
    const isJoint = b !== undefined && third === undefined && facesOfEdge[a!]!.join() === facesOfEdge[b]!.join()
    return isJoint ? [facesOfEdge[b]!] : []
  })
}

/** These faces, and all that share a vertex with one of them. */
function withNeighbours({ edgesOfFace, endsOfEdge }: Incidence, faces: readonly number[]): boolean[] {
  const cornersOf = (edges: readonly number[]) => edges.flatMap((edge) => endsOfEdge[edge]!)
  const corners = new Set(distinct(faces).flatMap((face) => cornersOf(edgesOfFace[face]!)))
  return edgesOfFace.map((edges) => cornersOf(edges).some((corner) => corners.has(corner)))
}

/**
 * A Boolean's result, with what it split merged again, and the faces that this may have altered. The kernel can only
 * merge a whole shape, so it is asked to only if a new face has something to merge, or an imported one is in halves.
 * `known` is the stock's geometry.
 */
export function merged(
  scope: Scope,
  algorithm: BRepAlgoAPI_BuilderAlgo,
  stock: TopoDS_Shape,
  known: readonly Geometry[] | undefined,
  merges: 'all' | 'faces' | 'nothing',
): { shape: TopoDS_Shape; mayBeAltered?: (face: TopoDS_Shape) => boolean } {
  const split = scope.keep(algorithm.Shape())
  if (merges === 'nothing') return { shape: split }
  const kept = keptFaces(scope, stock, split)
  const incidence = incidenceOf(scope, split)
  const geometries = kept.map((old) => known?.[old ?? -1])
  const geometryOf = (face: number) => (geometries[face] ??= faceGeometry(scope, incidence.faces[face]!))
  const isNew = (face: number) => kept[face] === undefined
  const joints = merges === 'all' ? splitEdges(incidence) : []
  const isInHalves = ([a, b = a]: readonly number[]) =>
    a !== b &&
    geometryOf(a!).type !== 'surface' &&
    mayBeOne(geometryOf(a!), geometryOf(b!)) &&
    coincide(geometryOf(a!), geometryOf(b!))
  const hasSplitFaces = splitFaces(incidence, geometryOf, isNew).length > 0 || incidence.facesOfEdge.some(isInHalves)
  if (!hasSplitFaces && !joints.some((sides) => sides.some(isNew))) return { shape: split }

  const tried = [...joints, ...(hasSplitFaces ? splitFaces(incidence, geometryOf, () => true) : [])].flat()
  algorithm.SimplifyResult(merges === 'all', hasSplitFaces, 1e-8)
  const shape = scope.keep(algorithm.Shape())
  const [before, after] = [indexShapes(scope, split, 'FACE'), indexShapes(scope, shape, 'FACE')]
  const replaced = [...incidence.faces.keys()].filter((face) => after.indexOf(incidence.faces[face]!) < 0)
  // Merging alters edges and vertices in place, even where it then gives up.
  const isAltered = withNeighbours(incidence, [...tried, ...replaced])
  return { shape, mayBeAltered: (face) => isAltered[before.indexOf(face)] ?? false }
}
