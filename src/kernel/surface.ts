import type { BRepAdaptor_Surface, TopoDS_Face, TopoDS_Shape } from 'replicad-opencascadejs'
import type { Sample } from '../geometry/fit.ts'
import { leastSquares } from '../geometry/linear-algebra.ts'
import type { Vec2 } from '../geometry/planar.ts'
import type { Range } from '../geometry/scalar.ts'
import { cross, dot, scale, unit, type Vec3, ZERO } from '../geometry/vector.ts'
import type { Scope } from './scope.ts'
import { toVec3 } from './topology.ts'

export interface SurfacePoint extends Sample {
  /** The derivatives by u and by v. */
  readonly tangents: readonly [Vec3, Vec3]
}

/** The surface that a face lies on. Its normals point out of the solid; at a pole there is none, and it is zero. */
export interface Surface {
  readonly face: TopoDS_Face
  readonly type: ReturnType<BRepAdaptor_Surface['GetType']>
  /** The ranges of u and v that the face covers. */
  readonly ranges: readonly [Range, Range]
  readonly at: (uv: Vec2) => SurfacePoint
  /** Of the section in a unit `direction`; positive where it bends towards the normal, as in a hole. */
  readonly curvatureAt: (uv: Vec2, direction: Vec3) => number
}

/** The step in u and v that comes nearest to a step in space. */
export function stepFor({ tangents: [u, v] }: SurfacePoint, step: Vec3): Vec2 {
  const [du, dv] = leastSquares(
    u.map((value, k) => [value, v[k]!]),
    step,
    1e-20,
  )
  return [du!, dv!]
}

export function surfaceOf({ oc, keep }: Scope, shape: TopoDS_Shape): Surface {
  const face = keep(oc.TopoDS.Face(shape))
  const adaptor = keep(new oc.BRepAdaptor_Surface(face, true))
  const outwards = shape.Orientation() === 'TopAbs_REVERSED' ? -1 : 1
  const vector = () => keep(new oc.gp_Vec())
  const [point, alongU, alongV] = [keep(new oc.gp_Pnt()), vector(), vector()]
  let second: readonly [uu: typeof alongU, vv: typeof alongU, uv: typeof alongU] | undefined
  const at = ([u, v]: Vec2): SurfacePoint => {
    adaptor.D1(u, v, point, alongU, alongV)
    const tangents = [toVec3(alongU), toVec3(alongV)] as const
    const normal = cross(...tangents)
    return {
      point: toVec3(point),
      tangents,
      normal: dot(normal, normal) < 1e-18 ? ZERO : scale(unit(normal), outwards),
    }
  }
  return {
    face,
    type: adaptor.GetType(),
    ranges: [
      [adaptor.FirstUParameter(), adaptor.LastUParameter()],
      [adaptor.FirstVParameter(), adaptor.LastVParameter()],
    ],
    at,
    curvatureAt(uv, direction) {
      const here = at(uv)
      const [du, dv] = stepFor(here, direction)
      adaptor.D2(...uv, point, alongU, alongV, ...(second ??= [vector(), vector(), vector()]))
      const [uu, vv, mixed] = second.map((derivative) => dot(toVec3(derivative), here.normal))
      return uu! * du * du + 2 * mixed! * du * dv + vv! * dv * dv
    },
  }
}
