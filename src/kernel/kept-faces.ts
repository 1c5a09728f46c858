import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Incidence } from './incidence.ts'
import type { Scope } from './scope.ts'
import { indexShapes } from './topology.ts'

/** For each face of a result, its index in the stock if the operation left it exactly as it was. */
export type KeptFaces = readonly (number | undefined)[]

/** Something that is known of the stock, and the faces for which it still holds. */
export interface Inherited<Known> {
  readonly from: Known
  readonly kept: KeptFaces
}

/** The faces that are in both shapes, the same way round. Those that `mayBeAltered` in place do not count. */
export function keptFaces(
  scope: Scope,
  stock: TopoDS_Shape,
  result: TopoDS_Shape,
  mayBeAltered: (face: TopoDS_Shape) => boolean = () => false,
): KeptFaces {
  const old = indexShapes(scope, stock, 'FACE')
  return indexShapes(scope, result, 'FACE').shapes.map((face) => {
    const index = old.indexOf(face)
    return old.shapes[index]?.IsEqual(face) && !mayBeAltered(face) ? index : undefined
  })
}

/** For each edge of a kept face, its index in the stock. A kept face has its edges in the same order. */
export function keptEdges(
  edgesOfFace: Incidence['edgesOfFace'],
  { from, kept }: Inherited<Pick<Incidence, 'edgesOfFace'>>,
): readonly (number | undefined)[] {
  const edges: (number | undefined)[] = []
  for (const [face, old] of kept.entries())
    if (old !== undefined) edgesOfFace[face]!.forEach((edge, turn) => (edges[edge] = from.edgesOfFace[old]![turn]))
  return edges
}

/** The faces of a result that are not kept. */
export const newFaces = (scope: Scope, result: TopoDS_Shape, kept: KeptFaces): TopoDS_Shape[] =>
  indexShapes(scope, result, 'FACE').shapes.filter((_, index) => kept[index] === undefined)

/** The faces of a stock that are not kept. */
export function goneFaces(scope: Scope, stock: TopoDS_Shape, kept: KeptFaces): TopoDS_Shape[] {
  const left = new Set(kept)
  return indexShapes(scope, stock, 'FACE').shapes.filter((_, index) => !left.has(index))
}
