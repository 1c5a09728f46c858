import type { gp_Ax1, TopoDS_Shape, TopoDS_Wire } from 'replicad-opencascadejs'
import type { Ellipse, FreeCurve, Spline } from '../../geometry/free-curve.ts'
import { apart, leftOf, lift, normalOf, plus } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { rotate } from '../../geometry/rotation.ts'
import { signOf } from '../../geometry/scalar.ts'
import { isCircle, pointAlong, type Stroke } from '../../geometry/stroke.ts'
import { scale, subtract, type Vec3 } from '../../geometry/vector.ts'
import type { Scope } from '../scope.ts'

export const pointFor = ({ oc, keep }: Scope, point: Vec3) => keep(new oc.gp_Pnt(...point))
export const directionFor = ({ oc, keep }: Scope, direction: Vec3) => keep(new oc.gp_Dir(...direction))
export const axisFor = (scope: Scope, { origin, direction }: Ray): gp_Ax1 =>
  scope.keep(new scope.oc.gp_Ax1(pointFor(scope, origin), directionFor(scope, direction)))
export const planeFor = (scope: Scope, { origin, direction }: Ray) =>
  scope.keep(new scope.oc.gp_Pln(pointFor(scope, origin), directionFor(scope, direction)))

export interface Outline {
  readonly wire: TopoDS_Wire
  /** Its edges, each with the id of its stroke and a point in its middle. */
  readonly edges: readonly { readonly id: string; readonly edge: TopoDS_Shape; readonly middle: Vec3 }[]
}

/** The kernel's ellipse has its longer axis first, and is taken forwards only. */
function ellipseMaker(scope: Scope, frame: Pose, { centre, u, v, range: [first, last] }: FreeCurve & Ellipse) {
  const { oc, keep } = scope
  const way = signOf(last - first)
  const onwards = plus([0, 0], v, way)
  const isLong = Math.hypot(...u) >= Math.hypot(...v)
  const [major, minor, start] = isLong ? [u, v, way * first] : [onwards, u, way * first - Math.PI / 2]
  const axes = new oc.gp_Ax2(
    pointFor(scope, lift(frame, centre)),
    directionFor(scope, scale(normalOf(frame), signOf(leftOf(u, onwards)))),
    directionFor(scope, rotate(frame.rotation, [...major, 0])),
  )
  const ellipse = keep(new oc.gp_Elips(keep(axes), Math.hypot(...major), Math.hypot(...minor)))
  return new oc.BRepBuilderAPI_MakeEdge(ellipse, start, start + Math.abs(last - first))
}

function splineMaker(scope: Scope, frame: Pose, spline: FreeCurve & Spline) {
  const { oc, keep } = scope
  const way = signOf(spline.range[1] - spline.range[0])
  const inOrder = <Item>(items: readonly Item[]) => (way > 0 ? items : items.toReversed())
  const poles = keep(new oc.NCollection_Array1_gp_Pnt(1, spline.poles.length))
  for (const [i, pole] of inOrder(spline.poles).entries()) poles.SetValue(i + 1, pointFor(scope, lift(frame, pole)))
  const count = spline.knots.length
  const [knots, folds] = [
    keep(new oc.NCollection_Array1_double(1, count)),
    keep(new oc.NCollection_Array1_int(1, count)),
  ]
  for (const [i, knot] of inOrder(spline.knots).entries()) {
    knots.SetValue(i + 1, way * knot)
    folds.SetValue(i + 1, i === 0 || i === count - 1 ? 4 : 3)
  }
  const curve = keep(new oc.Geom_BSplineCurve(poles, knots, folds, 3, false))
  // The kernel judges smoothness by the knots alone, and will not offset or blend what it takes for a corner.
  for (let knot = 2; knot < count; knot++) curve.RemoveKnot(knot, 1, 1e-9)
  return new oc.BRepBuilderAPI_MakeEdge(curve, way * spline.range[0], way * spline.range[1])
}

function edgeMaker(scope: Scope, frame: Pose, stroke: Stroke) {
  const { oc, keep } = scope
  if (stroke.free?.type === 'ellipse') return ellipseMaker(scope, frame, stroke.free)
  if (stroke.free) return splineMaker(scope, frame, stroke.free)
  const [from, to] = [lift(frame, stroke.from), lift(frame, stroke.to)]
  if (!stroke.arc) return new oc.BRepBuilderAPI_MakeEdge(pointFor(scope, from), pointFor(scope, to))
  const centre = lift(frame, stroke.arc.centre)
  const normal = scale(normalOf(frame), Math.sign(stroke.arc.sweep))
  const axes = keep(
    new oc.gp_Ax2(pointFor(scope, centre), directionFor(scope, normal), directionFor(scope, subtract(from, centre))),
  )
  const circle = keep(new oc.gp_Circ(axes, apart(stroke.arc.centre, stroke.from)))
  return isCircle(stroke)
    ? new oc.BRepBuilderAPI_MakeEdge(circle)
    : new oc.BRepBuilderAPI_MakeEdge(circle, 0, Math.abs(stroke.arc.sweep))
}

export function outlineOf(scope: Scope, frame: Pose, strokes: readonly Stroke[]): Outline {
  const { oc, keep } = scope
  const maker = keep(new oc.BRepBuilderAPI_MakeWire())
  const edges = strokes.map((stroke) => {
    maker.Add(keep(keep(edgeMaker(scope, frame, stroke)).Edge()))
    // The wire may have copied the edge, to share a vertex with its neighbour.
    return { id: stroke.id, edge: keep(maker.Edge()), middle: lift(frame, pointAlong(stroke, 0.5)) }
  })
  return { wire: keep(maker.Wire()), edges }
}

/** The flat face inside the first outline and outside the others. */
export function faceWithin(scope: Scope, frame: Pose, [outer, ...holes]: readonly Outline[]): TopoDS_Shape {
  const { oc, keep } = scope
  const maker = keep(
    new oc.BRepBuilderAPI_MakeFace(
      planeFor(scope, { origin: frame.position, direction: normalOf(frame) }),
      outer!.wire,
      true,
    ),
  )
  for (const { wire } of holes) maker.Add(wire)
  return keep(maker.Face())
}
