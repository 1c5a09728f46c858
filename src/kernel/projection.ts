import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { diagonalOf } from '../geometry/box.ts'
import type { Polyline, Projection, Viewpoint } from './kernel.ts'
import { boundsOf } from './measures.ts'
import type { Scope } from './scope.ts'
import { explore } from './topology.ts'

/** How far a polyline may stray from its curve, as a share of the model's diagonal, and turn at a point in radians. */
const DEFLECTION = 1e-4
const TURN = 0.2

/** The edges and silhouettes of a shape in a parallel view, parted into what is seen and what is hidden. */
export function project(scope: Scope, shape: TopoDS_Shape, { eye, right }: Viewpoint): Projection {
  const { oc, keep } = scope
  const frame = keep(
    new oc.gp_Ax2(keep(new oc.gp_Pnt(0, 0, 0)), keep(new oc.gp_Dir(...eye)), keep(new oc.gp_Dir(...right))),
  )
  const remover = keep(new oc.HLRBRep_Algo())
  remover.Add(shape, 0)
  remover.Projector(keep(new oc.HLRAlgo_Projector(frame)))
  remover.Update()
  remover.Hide()

  const deflection = DEFLECTION * diagonalOf(boundsOf(scope, shape, 'quick'))
  const polylineOf = (edge: TopoDS_Shape): Polyline => {
    const curve = keep(new oc.BRepAdaptor_Curve(keep(oc.TopoDS.Edge(edge))))
    const points = keep(new oc.GCPnts_TangentialDeflection(curve, TURN, deflection))
    return Array.from({ length: points.NbPoints() }, (_, index) => {
      const point = keep(points.Value(index + 1))
      return [point.X(), point.Y()]
    })
  }
  const linesOf = (...compounds: TopoDS_Shape[]) =>
    compounds.flatMap((compound) => (keep(compound).IsNull() ? [] : explore(scope, compound, 'EDGE').map(polylineOf)))
  const sorted = keep(new oc.HLRBRep_HLRToShape(remover))
  return {
    visible: linesOf(sorted.VCompound(), sorted.Rg1LineVCompound(), sorted.OutLineVCompound()),
    hidden: linesOf(sorted.HCompound(), sorted.OutLineHCompound()),
  }
}
