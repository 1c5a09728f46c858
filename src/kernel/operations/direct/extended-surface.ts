import type { TopoDS_Shape } from 'replicad-opencascadejs'
import type { Geometry } from '../../../geometry/element.ts'
import { flatten, lift } from '../../../geometry/planar.ts'
import { frameOf } from '../../../geometry/pose-matrix.ts'
import { FULL_TURN, type Range } from '../../../geometry/scalar.ts'
import { across, addScaled, cross, dot, perpendiculars, subtract, unit, type Vec3 } from '../../../geometry/vector.ts'
import { faceGeometry } from '../../analytic.ts'
import { allRound, sheetOf } from '../../offset-sheet.ts'
import { polygon } from '../../primitives.ts'
import type { Scope } from '../../scope.ts'
import { type Surface, surfaceOf } from '../../surface.ts'
import { axisFor, pointFor } from '../profiles.ts'
import { type Field, fieldOf, uvAt } from './distance-field.ts'

/** The surface of a face, in the three forms that direct edits use. */
export interface Carrier {
  readonly surface: Surface
  readonly form: Geometry
  readonly field: Field
}

export function carrierOf(scope: Scope, face: TopoDS_Shape): Carrier {
  const [surface, form] = [surfaceOf(scope, face), faceGeometry(scope, face)]
  return { surface, form, field: fieldOf(surface, form) }
}

const rangeOf = (values: readonly number[], margin: number): Range => [
  values.reduce((least, value) => Math.min(least, value)) - margin,
  values.reduce((most, value) => Math.max(most, value)) + margin,
]

/**
 * A face's surface, moved by `offset`, that reaches `margin` past some points. A round one goes all the way round.
 * There is none where the offset takes it to its centre.
 */
export function extended(
  scope: Scope,
  { surface, form }: Carrier,
  offset: number,
  points: readonly Vec3[],
  margin: number,
): TopoDS_Shape | undefined {
  const { oc, keep } = scope
  const { origin, direction } = form
  if (form.type === 'plane') {
    // Squared to the first points, which keeps the sheet along a straight edge narrow.
    const x = unit(across(subtract(points[1]!, points[0]!), direction), perpendiculars(direction)[0])
    const frame = frameOf(addScaled(origin, direction, offset), x, cross(direction, x))
    const flat = points.map((point) => flatten(frame, point))
    const [xs, ys] = [0, 1].map((k) =>
      rangeOf(
        flat.map((point) => point[k]!),
        margin,
      ),
    ) as [Range, Range]
    const side = (y: number) => xs.map((along) => lift(frame, [along, y]))
    return polygon(scope, [...side(ys[0]), ...side(ys[1]).toReversed()])
  }
  if (form.type !== 'cylinder') return sheetOf(scope, surface, offset, roundMargins(surface, form, margin))
  const radius = form.radius + (form.hollow ? -offset : offset)
  if (radius < 1e-6) return undefined
  // Its seam goes where the face's own begins, so that the two can be merged.
  const seam = addScaled(
    origin,
    unit(across(subtract(surface.at(uvAt(surface, 0, 0)).point, origin), direction)),
    radius,
  )
  const heights = points.map((point) => dot(subtract(point, origin), direction))
  const [from, to] = rangeOf(heights, margin).map((height) => pointFor(scope, addScaled(seam, direction, height)))
  const line = keep(keep(new oc.BRepBuilderAPI_MakeEdge(from!, to!)).Edge())
  return keep(keep(new oc.BRepPrimAPI_MakeRevol(line, axisFor(scope, form), FULL_TURN, false)).Shape())
}

/** A free-form surface runs wild far past its edges, so it goes on by at most this share of its size. */
const FREE_REACH = 0.15

export function reachOf({ surface, form }: Pick<Carrier, 'surface' | 'form'>, margin: number): number {
  if (form.type !== 'surface') return margin
  const { tangents } = surface.at(uvAt(surface, 0.5, 0.5))
  const sizes = surface.ranges.map(([low, high], axis) => (high - low) * Math.hypot(...tangents[axis]!))
  return Math.min(margin, FREE_REACH * Math.min(...sizes))
}

function roundMargins(surface: Surface, form: Geometry, margin: number) {
  const margins = allRound(reachOf({ surface, form }, margin))
  return form.type === 'surface' || surface.type === 'GeomAbs_BSplineSurface'
    ? margins
    : ([allRound(FULL_TURN * (form.radius + margin))[0], margins[1]] as const)
}
