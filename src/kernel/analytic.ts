import type { BRepAdaptor_Surface, TopoDS_Shape } from 'replicad-opencascadejs'
import { areaVector } from '../geometry/body.ts'
import { type Geometry, geometry } from '../geometry/element.ts'
import { aroundAxis, fitCircle, fitCylinder, fitLine, fitPlane, fitSphere, type Sample } from '../geometry/fit.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import { canonical, cross, mean, norm, scale, unit, type Vec3, Z_AXIS, ZERO } from '../geometry/vector.ts'
import type { Scope } from './scope.ts'
import { toVec3 } from './topology.ts'

const spread = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1))

/** A face's analytic form, even if the file stored it as a B-spline. */
export function faceGeometry(scope: Scope, face: TopoDS_Shape): Geometry {
  const { oc, keep } = scope
  const surface = keep(new oc.BRepAdaptor_Surface(keep(oc.TopoDS.Face(face)), true))
  const sampleAt = sampler(scope, surface, face.Orientation() === 'TopAbs_REVERSED' ? -1 : 1)
  const us = [surface.FirstUParameter(), surface.LastUParameter()] as const
  const vs = [surface.FirstVParameter(), surface.LastVParameter()] as const
  const grid = (count: number) => spread(...us, count).flatMap((u) => spread(...vs, count).map((v) => sampleAt(u, v)))
  const middle = sampleAt((us[0] + us[1]) / 2, (vs[0] + vs[1]) / 2)

  const revolved = (type: Geometry['type']) => {
    // On a surface of revolution u is the angle, so a third of a turn apart three points surround the axis.
    const v = vs[0] + 0.37 * (vs[1] - vs[0])
    const [a, b, c] = [0, 1, 2].map((third) => sampleAt((third * FULL_TURN) / 3, v).point) as [Vec3, Vec3, Vec3]
    return aroundAxis(type, mean([a, b, c]), unit(areaVector([a, b, c])), grid(3))
  }

  switch (surface.GetType()) {
    case 'GeomAbs_Plane':
      return geometry('plane', middle.point, middle.normal)
    case 'GeomAbs_Cylinder': {
      const axis = keep(keep(surface.Cylinder()).Axis())
      return aroundAxis('cylinder', toVec3(keep(axis.Location())), toVec3(keep(axis.Direction())), grid(2))
    }
    case 'GeomAbs_Cone':
      return revolved('cone')
    case 'GeomAbs_Torus':
      return revolved('torus')
    default: {
      // Poles have no normal, and are left out.
      const samples = grid(6).filter(({ normal }) => norm(normal) > 0)
      const fitted = samples.length > 8 ? (fitPlane(samples) ?? fitCylinder(samples) ?? fitSphere(samples)) : undefined
      return fitted ?? geometry('surface', middle.point, middle.normal)
    }
  }
}

function sampler({ oc, keep }: Scope, surface: BRepAdaptor_Surface, outwards: number) {
  const [point, alongU, alongV] = [keep(new oc.gp_Pnt()), keep(new oc.gp_Vec()), keep(new oc.gp_Vec())]
  return (u: number, v: number): Sample => {
    surface.D1(u, v, point, alongU, alongV)
    const normal = cross(toVec3(alongU), toVec3(alongV))
    return { point: toVec3(point), normal: norm(normal) < 1e-9 ? ZERO : scale(unit(normal), outwards) }
  }
}

export function edgeGeometry({ oc, keep }: Scope, edge: TopoDS_Shape): Geometry {
  const curve = keep(new oc.BRepAdaptor_Curve(keep(oc.TopoDS.Edge(edge))))
  const type = curve.GetType()
  if (type === 'GeomAbs_Circle') {
    const circle = keep(curve.Circle())
    const direction = canonical(toVec3(keep(keep(circle.Axis()).Direction())))
    return geometry('circle', toVec3(keep(circle.Location())), direction, { radius: circle.Radius() })
  }
  const point = keep(new oc.gp_Pnt())
  const points = spread(curve.FirstParameter(), curve.LastParameter(), type === 'GeomAbs_Line' ? 2 : 8).map((t) => {
    curve.D0(t, point)
    return toVec3(point)
  })
  return fitLine(points) ?? fitCircle(points) ?? geometry('curve', mean(points), Z_AXIS)
}
