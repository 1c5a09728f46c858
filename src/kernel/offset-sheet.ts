import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { areaVector } from '../geometry/body.ts'
import { flatten, frameOn, leftOf, lift, plus, type Vec2 } from '../geometry/planar.ts'
import { frameOf } from '../geometry/pose-matrix.ts'
import { clamp, FULL_TURN, type Range } from '../geometry/scalar.ts'
import { fitNet } from '../geometry/spline.ts'
import { rightOfAxis, type Stroke, stretchOf } from '../geometry/stroke.ts'
import { addScaled, cross, distance, mean, norm, subtract, unit, type Vec3 } from '../geometry/vector.ts'
import type { Pair } from './adjacency.ts'
import { faceGeometry } from './analytic.ts'
import { wholeFace } from './operations/free-form.ts'
import { axisFor, outlineOf } from './operations/profiles.ts'
import { polygon } from './primitives.ts'
import type { Scope } from './scope.ts'
import { polesOf, surfaceThrough } from './splines.ts'
import type { Surface } from './surface.ts'

/** How far a sheet reaches past its face, in millimetres: at the low and high ends of u, and then of v. */
export type Margins = Pair<Pair<number>>

export const allRound = (margin: number): Margins => [
  [margin, margin],
  [margin, margin],
]

/** How closely a free-form sheet follows its surface, in millimetres. */
export const SHEET_FIT = 2e-5

const REVOLVED: readonly Surface['type'][] = ['GeomAbs_Cylinder', 'GeomAbs_Cone', 'GeomAbs_Sphere', 'GeomAbs_Torus']

const middleOf = ([low, high]: Range) => (low + high) / 2
const widened = ([low, high]: Range, [before, after]: Pair<number>, speed: number): Range => [
  low - before / speed,
  high + after / speed,
]

/**
 * An untrimmed piece of a face's surface, moved `offset` along its normal. There is none where that takes a round
 * face to its centre or past it.
 */
export function sheetOf(scope: Scope, surface: Surface, offset: number, margins: Margins): TopoDS_Shape | undefined {
  if (REVOLVED.includes(surface.type)) return revolvedSheet(scope, surface, offset, margins)
  const { ranges, at } = surface
  const { tangents } = at([middleOf(ranges[0]), middleOf(ranges[1])])
  const [us, vs] = ranges.map((range, axis) => widened(range, margins[axis]!, norm(tangents[axis]!))) as [Range, Range]
  const pointAt = ([u, v]: Vec2) => {
    const { point, normal } = at([us[0] + u * (us[1] - us[0]), vs[0] + v * (vs[1] - vs[0])])
    return addScaled(point, normal, offset)
  }
  const corners = (
    [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ] as const
  ).map(pointAt)
  if (surface.type === 'GeomAbs_Plane') return polygon(scope, corners)
  const plane = faceGeometry(scope, surface.face)
  if (plane.type !== 'plane')
    return wholeFace(scope, surfaceThrough(scope, polesOf(fitNet(pointAt, [4, 4], SHEET_FIT).net)))
  const frame = frameOn(addScaled(plane.origin, plane.direction, offset), plane.direction)
  return polygon(
    scope,
    corners.map((corner) => lift(frame, flatten(frame, corner))),
  )
}

/** A square of a plane. */
export function squareAbout(scope: Scope, centre: Vec3, normal: Vec3, half: number): TopoDS_Shape {
  const frame = { ...frameOn(centre, normal), position: centre }
  return polygon(
    scope,
    (
      [
        [-half, -half],
        [half, -half],
        [half, half],
        [-half, half],
      ] as const
    ).map((corner) => lift(frame, corner)),
  )
}

/** On these surfaces u is the angle about the axis, and v runs along a line or a circle. */
function revolvedSheet(scope: Scope, surface: Surface, offset: number, margins: Margins): TopoDS_Shape | undefined {
  const [us, v] = [surface.ranges[0], middleOf(surface.ranges[1])]
  const ring = [0, 1, 2].map((third) => surface.at([(third * FULL_TURN) / 3, v]).point)
  const axis = { origin: mean(ring), direction: unit(areaVector(ring)) }
  const { point, normal } = surface.at([us[0], v])
  const moved = addScaled(point, normal, offset)
  const radius = Math.min(distance(point, axis.origin), norm(cross(subtract(moved, axis.origin), axis.direction)))
  const wide = widened(us, margins[0], Math.max(radius, 1e-3))
  const [first, last] = wide[1] - wide[0] < FULL_TURN - 0.1 ? wide : [us[0], us[0] + FULL_TURN]

  const here = surface.at([first, v])
  const frame = frameOf(axis.origin, unit(subtract(here.point, axis.origin)), axis.direction)
  const [start, out, along] = [
    here.point,
    addScaled(axis.origin, here.normal, 1),
    addScaled(axis.origin, here.tangents[1], 1),
  ].map((each) => flatten(frame, each)) as [Vec2, Vec2, Vec2]
  const curvature = surface.curvatureAt([first, v], unit(here.tangents[1]))
  const stretch = 1 - offset * curvature
  if (stretch < 1e-7) return undefined
  const from = plus(start, out, offset)
  const turn = Math.sign(curvature * leftOf(along, out))
  // The meridian for one unit of v, so that fractions of its length are values of v.
  const unitStroke: Stroke = {
    id: '',
    from,
    to: plus(from, along),
    ...(Math.abs(curvature) > 1e-12 && { arc: { centre: plus(start, out, 1 / curvature), sweep: turn } }),
  }
  const vs = surface.ranges[1]
  const most: Range = surface.type === 'GeomAbs_Sphere' ? [-Math.PI / 2, Math.PI / 2] : [v - Math.PI, v + Math.PI]
  const [low, high] = widened(vs, margins[1], stretch * Math.hypot(...along)).map((end) =>
    unitStroke.arc ? clamp(end, most) : end,
  ) as [number, number]
  const own: Range = [(vs[0] - low) / (high - low), (vs[1] - low) / (high - low)]
  const meridian = rightOfAxis(stretchOf(unitStroke, low - v, high - v), own)
  if (!meridian) return undefined
  const { edge } = outlineOf(scope, frame, [meridian]).edges[0]!
  return scope.keep(
    scope.keep(new scope.oc.BRepPrimAPI_MakeRevol(edge, axisFor(scope, axis), last! - first!, false)).Shape(),
  )
}
