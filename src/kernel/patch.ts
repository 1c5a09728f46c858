import type { TopoDS_Face, TopoDS_Shape } from 'replicad-opencascadejs'
import { leastBy } from '../geometry/collections.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { apart } from '../geometry/planar.ts'
import type { Range } from '../geometry/scalar.ts'
import { sum } from '../geometry/scalar.ts'
import type { Patch } from '../geometry/spline.ts'
import { fitNet } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { gapOf } from './measures.ts'
import type { NamedShape } from './named-shape.ts'
import { shapesNamed } from './named-shape.ts'
import type { Scope } from './scope.ts'
import { explore, toVec3, vertexAt } from './topology.ts'

/** Of the faces that make up an element, the one nearest to a point. */
export function pieceOf(scope: Scope, stock: NamedShape, face: string, near: Vec3): TopoDS_Shape {
  const pieces = shapesNamed(scope, stock, 'FACE', [face])
  return pieces.length === 1
    ? pieces[0]!
    : leastBy(pieces, (piece) => gapOf(scope, vertexAt(scope, near), piece).distance)!
}

/** A face's surface, with the range of its parameters brought to the unit square. */
export function chartOf({ oc, keep }: Scope, shape: TopoDS_Shape) {
  const face: TopoDS_Face = keep(oc.TopoDS.Face(keep(shape.Oriented('TopAbs_FORWARD'))))
  const surface = keep(new oc.BRepAdaptor_Surface(face, true))
  const us: Range = [surface.FirstUParameter(), surface.LastUParameter()]
  const vs: Range = [surface.FirstVParameter(), surface.LastVParameter()]
  const [point, flat] = [keep(new oc.gp_Pnt()), keep(new oc.gp_Pnt2d())]
  return {
    face,
    us,
    vs,
    pointAt: ([u, v]: Vec2): Vec3 => {
      surface.D0(us[0] + u * (us[1] - us[0]), vs[0] + v * (vs[1] - vs[0]), point)
      return toVec3(point)
    },
    /** Points along an edge, about `density` of them to the square's side. */
    trace(edge: TopoDS_Shape, density: number): Vec2[] {
      const curve = keep(new oc.BRepAdaptor_Curve2d(keep(oc.TopoDS.Edge(edge)), face))
      const [first, last] = [curve.FirstParameter(), curve.LastParameter()]
      const sample = (count: number) =>
        Array.from({ length: count + 1 }, (_, i): Vec2 => {
          curve.D0(first + ((last - first) * i) / count, flat)
          return [(flat.X() - us[0]) / (us[1] - us[0]), (flat.Y() - vs[0]) / (vs[1] - vs[0])]
        })
      const rough = sample(8)
      return sample(8 + Math.ceil(density * sum(rough.slice(1).map((to, i) => apart(rough[i]!, to)))))
    },
  }
}

/** Enough for four samples in each span of the finest displacement. */
const EDGE_DENSITY = 400
/** The rest shape only guides the display and the icons: the solid is built from the face itself. */
const REST_TOLERANCE = 2e-3

export function patchOf(scope: Scope, shape: TopoDS_Shape): Patch {
  const { oc, keep } = scope
  const chart = chartOf(scope, shape)
  const edges = explore(scope, chart.face, 'EDGE').map((each) => {
    const edge = keep(oc.TopoDS.Edge(each))
    const sort = oc.BRep_Tool.Degenerated(edge)
      ? 'pole'
      : oc.BRepTools.IsReallyClosed(edge, chart.face)
        ? 'seam'
        : 'edge'
    return { points: chart.trace(edge, EDGE_DENSITY), sort } as const
  })
  const closes = (axis: 0 | 1) =>
    edges.some(({ points, sort }) => sort === 'seam' && points.every((point) => point[axis] < 1e-6))
  return {
    rest: fitNet(chart.pointAt, [4, 4], REST_TOLERANCE).net,
    closed: [closes(0), closes(1)],
    outwards: shape.Orientation() === 'TopAbs_REVERSED' ? -1 : 1,
    edges,
  }
}
