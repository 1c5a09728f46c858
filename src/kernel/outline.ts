import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { arcBetween, arcsAlong, circleAbout, withCircleJoined } from '../geometry/arc-fit.ts'
import { groupBy } from '../geometry/collections.ts'
import { apart, flatten, leftOf, minus, normalOf, sweepOf } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { FULL_TURN } from '../geometry/scalar.ts'
import type { Stroke } from '../geometry/stroke.ts'
import { edgeGeometry } from './analytic.ts'
import { sectionsOf } from './inspection.ts'
import { type NamedShape, shapesNamed } from './named-shape.ts'
import type { Scope } from './scope.ts'
import { compoundOf, explore, indexShapes, moved, toVec3 } from './topology.ts'

/** An edge of unknown form is sampled as a spline of this many pieces would be. */
const PIECES = 32

function strokesAlong(scope: Scope, edge: TopoDS_Shape, frame: Pose): Stroke[] {
  const { oc, keep } = scope
  if (oc.BRep_Tool.Degenerated(keep(oc.TopoDS.Edge(edge)))) return []
  const curve = keep(new oc.BRepAdaptor_Curve(keep(oc.TopoDS.Edge(edge))))
  const [first, last, point] = [curve.FirstParameter(), curve.LastParameter(), keep(new oc.gp_Pnt())]
  const at = (share: number) => {
    curve.D0(first + share * (last - first), point)
    return flatten(frame, toVec3(point))
  }
  const [from, to] = [at(0), at(1)]
  const { type, origin, radius } = edgeGeometry(scope, edge)
  if (type === 'line') return [arcBetween(from, to, 0)]
  if (type !== 'circle') return [...arcsAlong(at, PIECES)]
  const centre = flatten(frame, origin)
  if (apart(from, to) < 1e-6 && apart(from, at(0.5)) > radius / 2) return [circleAbout(centre, radius)]
  const isAnticlockwise = leftOf(minus(at(0.5), from), minus(to, from)) > 0
  const sweep = sweepOf(centre, from, to) - (isAnticlockwise ? 0 : FULL_TURN)
  return [{ id: '', from, to, arc: { centre, sweep } }]
}

/** The border of some faces in one plane. An edge between two of them is no part of it. */
function borderOf(scope: Scope, faces: TopoDS_Shape, frame: Pose): Stroke[] {
  const { indexOf } = indexShapes(scope, faces, 'EDGE')
  const uses = groupBy(explore(scope, faces, 'EDGE'), indexOf)
  return explore(scope, faces, 'WIRE').flatMap((wire) =>
    withCircleJoined(
      explore(scope, wire, 'EDGE')
        .filter((edge) => uses.get(indexOf(edge))!.length === 1)
        .flatMap((edge) => strokesAlong(scope, edge, frame)),
    ),
  )
}

export function outline(scope: Scope, named: NamedShape, pose: Pose, frame: Pose, face?: string): Stroke[] {
  const sheets =
    face === undefined
      ? sectionsOf(scope, moved(scope, named.shape, pose), { origin: frame.position, direction: normalOf(frame) })
      : [moved(scope, compoundOf(scope, shapesNamed(scope, named, 'FACE', [face])), pose)]
  return sheets.flatMap((sheet) => borderOf(scope, sheet, frame))
}
