import type { BRepAdaptor_Surface, TopoDS_Face, TopoDS_Shape } from 'replicad-opencascadejs'
import { integralOf } from '../geometry/integral.ts'
import { sum } from '../geometry/scalar.ts'
import { cross, norm } from '../geometry/vector.ts'
import type { Scope } from './scope.ts'
import { explore, indexShapes, toVec3 } from './topology.ts'

/** Without a tolerance the kernel integrates at a fixed order, which is up to 2% off on B-splines. */
export const INTEGRATION_TOLERANCE = 1e-7

export function surfaceProperties({ oc, keep }: Scope, shape: TopoDS_Shape) {
  const properties = keep(new oc.GProp_GProps())
  oc.BRepGProp.SurfaceProperties(shape, properties, INTEGRATION_TOLERANCE, true)
  return properties
}

/**
 * By Green's theorem, for a surface whose stretch g = |Su × Sv| does not change with the parameter that it is `swept`
 * along. If that is v, the area is |∮ v g du|.
 */
function areaByBoundary(scope: Scope, face: TopoDS_Face, surface: BRepAdaptor_Surface, swept: 'u' | 'v'): number {
  const { oc, keep } = scope
  const [place, way] = [keep(new oc.gp_Pnt2d()), keep(new oc.gp_Vec2d())]
  const [point, alongU, alongV] = [keep(new oc.gp_Pnt()), keep(new oc.gp_Vec()), keep(new oc.gp_Vec())]
  const shares = explore(scope, face, 'EDGE').map((edge) => {
    const trace = keep(new oc.BRepAdaptor_Curve2d(keep(oc.TopoDS.Edge(edge)), face))
    const rate = (t: number) => {
      trace.D1(t, place, way)
      surface.D1(place.X(), place.Y(), point, alongU, alongV)
      return norm(cross(toVec3(alongU), toVec3(alongV))) * (swept === 'v' ? place.Y() * way.X() : place.X() * way.Y())
    }
    const sense = { TopAbs_FORWARD: 1, TopAbs_REVERSED: -1, TopAbs_INTERNAL: 0, TopAbs_EXTERNAL: 0 }[edge.Orientation()]
    return sense * integralOf(rate, trace.FirstParameter(), trace.LastParameter())
  })
  return Math.abs(sum(shares))
}

/** The kernel's quadrature does not see the curve of an extrusion or a revolution, and may be a tenth out there. */
export function areaOf(scope: Scope, shape: TopoDS_Shape): number {
  const { oc, keep } = scope
  const areas = indexShapes(scope, shape, 'FACE').shapes.map((each) => {
    const face = keep(oc.TopoDS.Face(each))
    const surface = keep(new oc.BRepAdaptor_Surface(face, false))
    const type = surface.GetType()
    if (type === 'GeomAbs_SurfaceOfExtrusion') return areaByBoundary(scope, face, surface, 'v')
    if (type === 'GeomAbs_SurfaceOfRevolution') return areaByBoundary(scope, face, surface, 'u')
    return surfaceProperties(scope, face).Mass()
  })
  return sum(areas)
}
