import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { components } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import type { Scope } from './scope.ts'
import { explore, growingIndex, indexShapes, isAllSolid } from './topology.ts'

/** Which faces, edges and vertices of a B-rep meet, by index. Faces and edges are in the order of `indexShapes`. */
export interface Incidence {
  readonly faces: readonly TopoDS_Shape[]
  readonly edges: readonly TopoDS_Shape[]
  readonly vertices: readonly TopoDS_Shape[]
  /** A seam is there twice, and so is its face in `facesOfEdge`. */
  readonly edgesOfFace: readonly (readonly number[])[]
  readonly facesOfEdge: readonly (readonly number[])[]
  readonly endsOfEdge: readonly (readonly number[])[]
  /** Whether an edge is run along once each way, as in a closed surface, or is only a pole. */
  readonly isPaired: (edge: number) => boolean
}

const SENSES = { TopAbs_FORWARD: 1, TopAbs_REVERSED: -1, TopAbs_INTERNAL: NaN, TopAbs_EXTERNAL: NaN }

export const isDegenerate = ({ oc, keep }: Scope, edge: TopoDS_Shape): boolean =>
  oc.BRep_Tool.Degenerated(keep(oc.TopoDS.Edge(edge)))

const incidencesIn = memoised((scope: Scope) => memoised((shape: TopoDS_Shape) => traced(scope, shape)))

export const incidenceOf = (scope: Scope, shape: TopoDS_Shape): Incidence => incidencesIn(scope)(shape)

/** One pass over the faces, since each call into the kernel is slow. */
function traced(scope: Scope, shape: TopoDS_Shape): Incidence {
  const faces = indexShapes(scope, shape, 'FACE').shapes
  const [edges, vertices] = [growingIndex(scope), growingIndex(scope)]
  // Edges outside the faces take their turn in the order too.
  if (explore(scope, shape, 'EDGE', 'FACE').length > 0) explore(scope, shape, 'EDGE').forEach(edges.add)
  const uses: number[][] = []
  const balances: number[] = []
  const edgesOfFace = faces.map((face, index) =>
    explore(scope, face, 'EDGE').map((use) => {
      const edge = edges.add(use)
      uses[edge] = [...(uses[edge] ?? []), index]
      balances[edge] = (balances[edge] ?? 0) + SENSES[use.Orientation()]
      return edge
    }),
  )
  const facesOfEdge = edges.shapes.map((_, edge) => uses[edge] ?? [])
  return {
    faces,
    edges: edges.shapes,
    vertices: vertices.shapes,
    edgesOfFace,
    facesOfEdge,
    endsOfEdge: edges.shapes.map((edge) => explore(scope, edge, 'VERTEX').map(vertices.add)),
    isPaired: (edge) =>
      facesOfEdge[edge]!.length === 1
        ? isDegenerate(scope, edges.shapes[edge]!)
        : facesOfEdge[edge]!.length === 2 && balances[edge] === 0,
  }
}

export interface Shells {
  readonly shellOfFace: readonly number[]
  readonly solidOfShell: readonly number[]
}

/**
 * A shape's shells, if it is all solids and each shell is connected, closed and consistently oriented. Other shapes,
 * such as one with four faces on an edge, may be valid too.
 */
export function closedShellsOf(scope: Scope, shape: TopoDS_Shape): Shells | undefined {
  const { faces, edgesOfFace, facesOfEdge, isPaired } = incidenceOf(scope, shape)
  const [solids, shells] = [explore(scope, shape, 'SOLID'), explore(scope, shape, 'SHELL')]
  const parentsIn = (parents: readonly TopoDS_Shape[]) =>
    parents.flatMap((parent, index) => Array<number>(parent.NbChildren()).fill(index))
  const [shellOfFace, solidOfShell] = [parentsIn(shells), parentsIn(solids)]
  const isClosed =
    solids.length > 0 &&
    isAllSolid(scope, shape) &&
    solidOfShell.length === shells.length &&
    shellOfFace.length === faces.length &&
    facesOfEdge.every((sides, edge) => isPaired(edge) && shellOfFace[sides[0]!] === shellOfFace[sides.at(-1)!]) &&
    components(edgesOfFace, (edges) => edges).length === shells.length
  return isClosed ? { shellOfFace, solidOfShell } : undefined
}

export const hasVoids = ({ solidOfShell }: Shells): boolean => new Set(solidOfShell).size < solidOfShell.length
