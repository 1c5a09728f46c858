import type { gp_Ax1, TopoDS_Shape, TopoDS_Wire } from 'replicad-opencascadejs'
import { apart, lift, normalOf } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import type { Ray } from '../../geometry/proximity.ts'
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

function edgeMaker(scope: Scope, frame: Pose, stroke: Stroke) {
  const { oc, keep } = scope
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
