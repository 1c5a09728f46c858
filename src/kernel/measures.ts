import type { GeomAbs_SurfaceType, TopoDS_Shape } from 'replicad-opencascadejs'
import { type Box, uniteAll } from '../geometry/box.ts'
import type { Pose } from '../geometry/pose.ts'
import { sum } from '../geometry/scalar.ts'
import { addScaled, type Vec3, ZERO } from '../geometry/vector.ts'
import { areaOf, INTEGRATION_TOLERANCE, surfaceProperties } from './area.ts'
import type { Gap, Measures } from './kernel.ts'
import type { Scope } from './scope.ts'
import { compoundOf, explore, indexShapes, moved, toVec3 } from './topology.ts'

export const isValid = ({ oc, keep }: Scope, shape: TopoDS_Shape): boolean =>
  keep(new oc.BRepCheck_Analyzer(shape, true, false, false)).IsValid()

export const hasSurface = (scope: Scope, solid: TopoDS_Shape, ...types: GeomAbs_SurfaceType[]): boolean =>
  explore(scope, solid, 'FACE').some((face) =>
    types.includes(
      scope.keep(new scope.oc.BRepAdaptor_Surface(scope.keep(scope.oc.TopoDS.Face(face)), false)).GetType(),
    ),
  )

const SWEPT = ['GeomAbs_SurfaceOfExtrusion', 'GeomAbs_SurfaceOfRevolution'] as const
/** The surfaces that are made from another curve or surface. */
export const DERIVED = [...SWEPT, 'GeomAbs_OffsetSurface'] as const

/** Whether every face of these types is a revolved ellipse. That has no knots, and the careful quadrature takes seconds on it. */
function isTurnedFromEllipses(scope: Scope, solid: TopoDS_Shape, types: readonly GeomAbs_SurfaceType[]): boolean {
  const { oc, keep } = scope
  return explore(scope, solid, 'FACE').every((face) => {
    const surface = keep(new oc.BRepAdaptor_Surface(keep(oc.TopoDS.Face(face)), false))
    const type = surface.GetType()
    if (type !== 'GeomAbs_SurfaceOfRevolution') return !types.includes(type)
    return keep(surface.BasisCurve()).GetType() === 'GeomAbs_Ellipse'
  })
}

export interface Mass {
  readonly solids: number
  readonly volume: number
  readonly centroid: Vec3
}

/** The signed volume that some faces enclose, and its centre. The careful quadrature is slow. */
export function volumeWithin({ oc, keep }: Scope, skin: TopoDS_Shape, isCareful = false) {
  const properties = keep(new oc.GProp_GProps())
  if (isCareful) oc.BRepGProp.VolumePropertiesGK(skin, properties, 1e-4, false, false, true, false, false)
  else oc.BRepGProp.VolumeProperties(skin, properties, INTEGRATION_TOLERANCE, false, false)
  return { volume: properties.Mass(), centre: toVec3(keep(properties.CentreOfMass())) }
}

/** The volume and centroid of the solids; where there is none, the centroid of the faces. */
export function massOf(scope: Scope, shape: TopoDS_Shape, care: 'exact' | 'rough' = 'exact'): Mass {
  // The default quadrature ignores the knots of the B-spline that a surface is made from. It is 0.5% out on a
  // sculpted shell, and may have even the sign wrong on an extruded spline.
  const derived = care === 'exact' ? DERIVED : SWEPT
  const solids = indexShapes(scope, shape, 'SOLID').shapes.map((solid) =>
    volumeWithin(scope, solid, hasSurface(scope, solid, ...derived) && !isTurnedFromEllipses(scope, solid, derived)),
  )
  const volume = sum(solids.map((solid) => solid.volume))
  const centroid =
    volume === 0
      ? toVec3(scope.keep(surfaceProperties(scope, shape).CentreOfMass()))
      : solids.reduce((total, solid) => addScaled(total, solid.centre, solid.volume / volume), ZERO)
  return { solids: solids.length, volume, centroid }
}

/** A quick box may be far too large on B-splines; a tight one is exact, and slow. */
export function boundsOf({ oc, keep }: Scope, shape: TopoDS_Shape, fit: 'quick' | 'tight'): Box {
  const box = keep(new oc.Bnd_Box())
  if (fit === 'tight') oc.BRepBndLib.AddOptimal(shape, box, false, false)
  else oc.BRepBndLib.Add(shape, box, false)
  return { min: toVec3(keep(box.CornerMin())), max: toVec3(keep(box.CornerMax())) }
}

export function gapOf({ oc, keep, progress }: Scope, a: TopoDS_Shape, b: TopoDS_Shape): Gap {
  const extrema = keep(new oc.BRepExtrema_DistShapeShape())
  extrema.LoadS1(a)
  extrema.LoadS2(b)
  extrema.Perform(progress())
  return {
    distance: extrema.Value(),
    from: toVec3(keep(extrema.PointOnShape1(1))),
    to: toVec3(keep(extrema.PointOnShape2(1))),
  }
}

export function measure(scope: Scope, shape: TopoDS_Shape, poses: readonly Pose[]): Measures {
  const faces = indexShapes(scope, shape, 'FACE').shapes
  const skin = compoundOf(scope, faces)
  const { solids, volume } = massOf(scope, shape)
  return {
    solids,
    volume,
    faces: faces.length,
    area: areaOf(scope, skin),
    valid: isValid(scope, shape),
    bounds: uniteAll(poses.map((pose) => boundsOf(scope, moved(scope, skin, pose), 'tight'))),
  }
}
