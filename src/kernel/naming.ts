import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { NamedShape } from './named-shape.ts'
import type { Scope } from './scope.ts'
import { explore, indexShapes } from './topology.ts'

/** A shape whose faces all have the same ids. */
export const namedAlike = (scope: Scope, shape: TopoDS_Shape, ids: readonly string[]): NamedShape => ({
  shape,
  faceIds: indexShapes(scope, shape, 'FACE').shapes.map(() => ids),
})

export const renamed = ({ shape, faceIds }: NamedShape, idsFor: (id: string) => readonly string[]): NamedShape => ({
  shape,
  faceIds: faceIds.map((ids) => ids.flatMap(idsFor)),
})

export const facesCalled = (scope: Scope, { shape, faceIds }: NamedShape, id: string): TopoDS_Shape[] =>
  indexShapes(scope, shape, 'FACE').shapes.filter((_, index) => faceIds[index]!.includes(id))

/** The solids of a split shape, with their internal faces and edges removed. */
export function solidsOf(scope: Scope, { shape, faceIds }: NamedShape): NamedShape[] {
  const faces = indexShapes(scope, shape, 'FACE')
  return explore(scope, shape, 'SOLID').map((solid) => {
    scope.oc.BRepTools.RemoveInternals(solid, true)
    return {
      shape: solid,
      faceIds: indexShapes(scope, solid, 'FACE').shapes.map((face) => faceIds[faces.indexOf(face)] ?? []),
    }
  })
}

/**
 * A deep copy, with its faces and edges in the same order. Blending, offsetting and merging faces all modify their
 * input and may leave it invalid, so they get a copy and never a cached shape.
 */
export function spareOf(scope: Scope, { shape, faceIds }: NamedShape): NamedShape {
  const { oc, keep } = scope
  return {
    shape: keep(keep(new oc.BRepBuilderAPI_Transform(shape, keep(new oc.gp_Trsf()), true, false)).Shape()),
    faceIds,
  }
}
