import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Scope } from './scope.ts'

export function sewn(scope: Scope, faces: readonly TopoDS_Shape[], gap: number) {
  const sewing = scope.keep(new scope.oc.BRepBuilderAPI_Sewing(gap, true, true, true, false))
  for (const face of faces) sewing.Add(face)
  sewing.Perform(scope.progress())
  return { shape: scope.keep(sewing.SewedShape()), heirOf: (face: TopoDS_Shape) => scope.keep(sewing.Modified(face)) }
}

export function solidOf(scope: Scope, shells: readonly TopoDS_Shape[]): TopoDS_Shape {
  const { oc, keep } = scope
  const [solid, builder] = [keep(new oc.TopoDS_Solid()), keep(new oc.TopoDS_Builder())]
  builder.MakeSolid(solid)
  for (const shell of shells) builder.Add(solid, shell)
  oc.BRepLib.OrientClosedSolid(solid)
  return solid
}
