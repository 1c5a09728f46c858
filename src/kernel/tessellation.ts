import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Mesh } from '../geometry/body.ts'
import { diagonalOf } from '../geometry/box.ts'
import { incidenceOf } from './incidence.ts'
import type { Inherited } from './kept-faces.ts'
import { boundsOf } from './measures.ts'
import { type Fineness, runMesher, type Triangles } from './mesher.ts'
import { type Facets, remeshed } from './remeshing.ts'
import type { Scope } from './scope.ts'
import { explore, indexShapes } from './topology.ts'

/** The display mesh's deflection as a share of the part's diagonal, and its angle between facets in radians. */
const DEFLECTION = 5e-4
const FACET_ANGLE = 0.5
/** The mesher can silently skip a face at one deflection and mesh it at another. */
const RETRIES = [1.6, 2.7]
/** A stock's mesh is kept while the deflection that it was asked for is within these shares of the result's own. */
const [FINEST, COARSEST] = [0.7, 1.02]

/** A shape, and the ids of each of its faces. */
export interface Faces {
  readonly shape: TopoDS_Shape
  readonly faceIds: readonly (readonly string[])[]
}

export interface Tessellation extends Facets {
  readonly mesh: Mesh
  /** The deflection that was asked for, before any retry. */
  readonly asked: number
}

const finenessFor = (scope: Scope, shape: TopoDS_Shape, factor: number): Fineness => ({
  deflection: (diagonalOf(boundsOf(scope, shape, 'quick')) * DEFLECTION) / factor,
  angle: FACET_ANGLE / Math.sqrt(factor),
})

function meshWhole(scope: Scope, shape: TopoDS_Shape, wanted: Fineness) {
  const count = explore(scope, shape, 'FACE').length
  const attempt = (factor: number) => {
    const fineness = { ...wanted, deflection: wanted.deflection * factor }
    return { made: runMesher(scope, shape, fineness), fineness }
  }
  const { made, fineness } = RETRIES.reduce(
    (last, factor) => (last.made.meshed < count ? attempt(factor) : last),
    attempt(1),
  )
  const triangles: Triangles = { positions: made.positions, normals: made.normals, indices: made.indices }
  return { made, fineness, triangles, faceSpans: indexShapes(scope, shape, 'FACE').shapes.map(made.trianglesOf) }
}

const meshFrom = (
  { faceIds }: Faces,
  { triangles, faceSpans, fineness }: Pick<Facets, 'triangles' | 'faceSpans' | 'fineness'>,
): Mesh => ({
  ...triangles,
  patches: faceSpans.flatMap((span, index) => (span ? { ids: faceIds[index]!, span } : [])),
  deflection: fineness.deflection,
})

export const triangulate = (scope: Scope, named: Faces, fineness: number): Mesh =>
  meshFrom(named, meshWhole(scope, named.shape, finenessFor(scope, named.shape, fineness)))

/** The display mesh and the edges' segments. Those of kept faces are taken from the `old` ones where they can be. */
export function tessellate(scope: Scope, named: Faces, old?: Inherited<Tessellation>): Tessellation {
  const incidence = incidenceOf(scope, named.shape)
  const wanted = finenessFor(scope, named.shape, 1)
  const share = old ? old.from.asked / wanted.deflection : 0
  const patched = old && share >= FINEST && share <= COARSEST && remeshed(scope, incidence, old)
  if (patched) return { ...patched, mesh: meshFrom(named, patched), asked: old.from.asked }
  const { made, ...whole } = meshWhole(scope, named.shape, wanted)
  return {
    ...whole,
    segments: made.segments,
    edgeSpans: incidence.edges.map(made.segmentsOf),
    edgesOfFace: incidence.edgesOfFace,
    mesh: meshFrom(named, whole),
    asked: wanted.deflection,
  }
}
