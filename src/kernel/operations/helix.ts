import type { Geom_BSplineCurve, TopoDS_Shape } from 'replicad-opencascadejs'
import { compose, translation, turnAbout } from '../../geometry/pose.ts'
import { aboutAxis } from '../../geometry/rotation.ts'
import { FULL_TURN } from '../../geometry/scalar.ts'
import { across, addScaled, cross, negate, scale, subtract } from '../../geometry/vector.ts'
import { FaceNamer } from '../face-namer.ts'
import { type NamedShape } from '../named-shape.ts'
import { spareOf } from '../naming.ts'
import type { Scope } from '../scope.ts'
import { sewn, solidOf } from '../sewing.ts'
import { explore, moved, toVec3 } from '../topology.ts'
import { faceWithin } from './profiles.ts'
import { cutOffAt, eachRegion, type SolidOf } from './solids.ts'
import { Obstacle } from './ways.ts'

type Helix = SolidOf<'helix'>

/** Cubic spans to a turn. They then stray from the helix by at most 0.006% of its radius. */
const SPANS = 16

/** The kernel intersects faces that go half way round faster, and more surely, than ones that overlap themselves. */
const FACES_PER_TURN = 2

function splineOf({ oc, keep }: Scope, shape: TopoDS_Shape): Geom_BSplineCurve {
  const edge = keep(oc.TopoDS.Edge(shape))
  const adaptor = keep(new oc.BRepAdaptor_Curve(edge))
  const whole = keep(adaptor.GeomCurve())
  const stretch = keep(new oc.Geom_TrimmedCurve(whole, adaptor.FirstParameter(), adaptor.LastParameter(), true, true))
  const spline = keep(oc.GeomConvert.CurveToBSplineCurve(stretch, 'Convert_QuasiAngular'))
  if (spline.IsPeriodic()) spline.SetNotPeriodic()
  return spline
}

/**
 * The face that a curve sweeps between two numbers of turns. A screw motion is affine, so the surface's poles are those
 * of a helix through each of the curve's poles.
 */
function sweptFace(
  scope: Scope,
  curve: Geom_BSplineCurve,
  { axis, pitch }: Helix,
  from: number,
  to: number,
): TopoDS_Shape {
  const { oc, keep } = scope
  const { origin, direction } = axis
  const spans = Math.max(2, Math.ceil(Math.abs(to - from) * SPANS))
  const [step, rise] = [(to - from) / spans, Math.sign(to) * pitch]
  // A uniform cubic spline passes through (a + 4b + c) / 6 of its poles, which have to lie that much further out.
  const swell = 3 / (2 + Math.cos(step * FULL_TURN))
  const [rows, columns] = [curve.NbPoles(), spans + 3]
  const poles = keep(new oc.NCollection_Array2_gp_Pnt(1, rows, 1, columns))
  const weights = keep(new oc.NCollection_Array2_double(1, rows, 1, columns))
  const point = keep(new oc.gp_Pnt())
  for (let row = 1; row <= rows; row++) {
    const pole = toVec3(keep(curve.Pole(row)))
    const spoke = across(subtract(pole, origin), direction)
    for (let column = 1; column <= columns; column++) {
      const turns = from + (column - 2) * step
      const centre = addScaled(subtract(pole, spoke), direction, turns * rise)
      const [cos, sin] = [swell * Math.cos(turns * FULL_TURN), swell * Math.sin(turns * FULL_TURN)]
      point.SetCoord(...addScaled(addScaled(centre, spoke, cos), cross(direction, spoke), sin))
      poles.SetValue(row, column, point)
      weights.SetValue(row, column, curve.Weight(row))
    }
  }
  const knotsOf = (count: number, knotAt: (i: number) => number, foldAt: (i: number) => number) => {
    const [knots, folds] = [
      keep(new oc.NCollection_Array1_double(1, count)),
      keep(new oc.NCollection_Array1_int(1, count)),
    ]
    for (let i = 1; i <= count; i++) {
      knots.SetValue(i, knotAt(i))
      folds.SetValue(i, foldAt(i))
    }
    return { knots, folds }
  }
  const u = knotsOf(
    curve.NbKnots(),
    (i) => curve.Knot(i),
    (i) => curve.Multiplicity(i),
  )
  const v = knotsOf(
    columns + 4,
    (i) => i - 4,
    () => 1,
  )
  const surface = keep(
    new oc.Geom_BSplineSurface(poles, weights, u.knots, v.knots, u.folds, v.folds, curve.Degree(), 3, false, false),
  )
  surface.CheckAndSegment(curve.FirstParameter(), curve.LastParameter(), 0, spans, 1e-9, 1e-9)
  return keep(keep(new oc.BRepBuilderAPI_MakeFace(surface, 1e-7)).Face())
}

/** A profile swept along a helix. All the turns of a side have its curve's id. */
export function helix(scope: Scope, solid: Helix): NamedShape {
  const { profile, axis, pitch, turns, between } = solid
  const { origin, direction } = axis
  const count = Math.ceil(Math.abs(turns) * FACES_PER_TURN - 1e-9)
  const toEnd = compose(
    translation(scale(direction, Math.abs(turns) * pitch)),
    turnAbout(origin, aboutAxis(direction, turns * FULL_TURN)),
  )
  const whole = eachRegion(scope, profile, (outlines, suffix) => {
    const cap = faceWithin(scope, profile.frame, outlines)
    const sides = outlines
      .flatMap(({ edges }) => edges)
      .flatMap(({ id, edge }) => {
        const curve = splineOf(scope, edge)
        return Array.from({ length: count }, (_, i) => ({
          id,
          face: sweptFace(scope, curve, solid, (turns * i) / count, (turns * (i + 1)) / count),
        }))
      })
    const end = spareOf(scope, { shape: moved(scope, cap, toEnd), faceIds: [] }).shape
    const faces = [{ id: `start${suffix}`, face: cap }, ...sides, { id: `end${suffix}`, face: end }]
    const { shape, heirOf } = sewn(
      scope,
      faces.map(({ face }) => face),
      1e-5,
    )
    const shells = explore(scope, shape, 'SHELL')
    if (shells.length !== 1) throw new Obstacle('the faces would not close')
    const namer = new FaceNamer(scope, solidOf(scope, shells))
    for (const { id, face } of faces) namer.name([heirOf(face)], [id])
    return namer.finish('')
  })
  if (!between) return whole
  const [low, high] = between.map((height) => addScaled(origin, direction, height))
  const shorter = cutOffAt(scope, whole, { origin: low!, direction: negate(direction) }, 'start')
  return cutOffAt(scope, shorter, { origin: high!, direction })
}
