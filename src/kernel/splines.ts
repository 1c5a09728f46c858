import type { Geom_BSplineCurve, Geom_BSplineSurface } from 'replicad-opencascadejs'
import type { Range } from '../geometry/scalar.ts'
import type { Net } from '../geometry/spline.ts'
import { countAlong } from '../geometry/spline.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { add, addScaled, lerp, pointAt, scale } from '../geometry/vector.ts'
import { pointFor } from './operations/profiles.ts'
import type { Scope } from './scope.ts'

/** The control points of a uniform cubic spline, converted to a clamped knot vector, as exchange files expect. */
function clamped(points: readonly Vec3[]): Vec3[] {
  const end = ([a, b, c]: readonly Vec3[]) => [scale(addScaled(add(a!, c!), b!, 4), 1 / 6), lerp(b!, c!, 1 / 3)]
  return [...end(points), ...points.slice(2, -2), ...end(points.toReversed()).reverse()]
}

/** The control points of an open net, a row for each u. */
export function polesOf(net: Net): Vec3[][] {
  const [along, across] = [countAlong(net, 0), countAlong(net, 1)]
  const columns = Array.from({ length: across }, (_, j) =>
    clamped(Array.from({ length: along }, (_unused, i) => pointAt(net.points, i * across + j))),
  )
  const rows = columns[0]!.map((_, i) => columns.map((column) => column[i]!))
  return across === 1 ? rows : rows.map(clamped)
}

/** Even knots over `range` for `count` control points: cubic, or straight if there are only two. */
function knotsFor({ oc, keep }: Scope, count: number, [from, to]: Range) {
  const degree = Math.min(3, count - 1)
  const spans = count - degree
  const [knots, folds] = [
    keep(new oc.NCollection_Array1_double(1, spans + 1)),
    keep(new oc.NCollection_Array1_int(1, spans + 1)),
  ]
  for (let i = 0; i <= spans; i++) {
    knots.SetValue(i + 1, i === spans ? to : from + ((to - from) * i) / spans)
    folds.SetValue(i + 1, i % spans === 0 ? degree + 1 : 1)
  }
  return { knots, folds, degree }
}

export function surfaceThrough(
  scope: Scope,
  poles: readonly (readonly Vec3[])[],
  us: Range = [0, 1],
  vs: Range = [0, 1],
): Geom_BSplineSurface {
  const { oc, keep } = scope
  const [array, point] = [
    keep(new oc.NCollection_Array2_gp_Pnt(1, poles.length, 1, poles[0]!.length)),
    keep(new oc.gp_Pnt()),
  ]
  for (const [i, row] of poles.entries()) {
    for (const [j, pole] of row.entries()) {
      point.SetCoord(...pole)
      array.SetValue(i + 1, j + 1, point)
    }
  }
  const [u, v] = [knotsFor(scope, poles.length, us), knotsFor(scope, poles[0]!.length, vs)]
  return keep(new oc.Geom_BSplineSurface(array, u.knots, v.knots, u.folds, v.folds, u.degree, v.degree, false, false))
}

export function curveThrough(scope: Scope, poles: readonly Vec3[]): Geom_BSplineCurve {
  const { oc, keep } = scope
  const array = keep(new oc.NCollection_Array1_gp_Pnt(1, poles.length))
  for (const [i, pole] of poles.entries()) array.SetValue(i + 1, pointFor(scope, pole))
  const { knots, folds, degree } = knotsFor(scope, poles.length, [0, 1])
  return keep(new oc.Geom_BSplineCurve(array, knots, folds, degree, false))
}
