import type { Geom_BSplineSurface, TopoDS_Face, TopoDS_Shape } from 'replicad-opencascadejs'
import { Matrix4 } from 'three'
import { leastBy } from '../../geometry/collections.ts'
import type { Vec2 } from '../../geometry/planar.ts'
import { distanceToSegment } from '../../geometry/proximity.ts'
import { aboutAxis, rotate } from '../../geometry/rotation.ts'
import { FULL_TURN, milestones } from '../../geometry/scalar.ts'
import type { Net } from '../../geometry/spline.ts'
import { fitNet, valueAt } from '../../geometry/spline.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import {
  across,
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  subtract,
  unit,
  Y_AXIS,
  Z_AXIS,
} from '../../geometry/vector.ts'
import type { OperationOf } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { FaceNamer, transformed } from '../face-namer.ts'
import type { NamedShape } from '../named-shape.ts'
import { chartOf, pieceOf } from '../patch.ts'
import type { Scope } from '../scope.ts'
import { sewn, solidOf } from '../sewing.ts'
import { curveThrough, polesOf, surfaceThrough } from '../splines.ts'
import { compoundOf, explore, hasSolid } from '../topology.ts'

/** How closely a new surface follows the old one plus its displacement, in millimetres. */
const FIT = 1e-5
/** The most that a face's edges may move, in millimetres. Beyond it, faces would not meet well enough to machine. */
const WIDEST_GAP = 0.02

type Chart = ReturnType<typeof chartOf>

export const wholeFace = ({ oc, keep }: Scope, surface: Geom_BSplineSurface, gap = 1e-6): TopoDS_Face =>
  keep(keep(new oc.BRepBuilderAPI_MakeFace(surface, gap)).Face())

/** The new surface has the old one's parameters, so the old edges' curves in those parameters trim it too. */
function trimmedLike(scope: Scope, chart: Chart, surface: Geom_BSplineSurface, gap: number): TopoDS_Face {
  const { oc, keep } = scope
  const whole = wholeFace(scope, surface, gap)
  const builder = keep(new oc.TopoDS_Builder())
  const onBorder = (edge: TopoDS_Shape) =>
    chart.trace(edge, 0).every((point) => point.some((value) => Math.min(value, 1 - value) < 1e-7))
  const wires = explore(scope, chart.face, 'WIRE').map((old) => {
    const edges = explore(scope, old, 'EDGE')
    if (edges.every(onBorder)) return explore(scope, whole, 'WIRE')[0]!
    const wire = keep(new oc.TopoDS_Wire())
    builder.MakeWire(wire)
    for (const edge of edges) {
      const curve = keep(new oc.BRepAdaptor_Curve2d(keep(oc.TopoDS.Edge(edge)), chart.face))
      const made = keep(
        keep(
          new oc.BRepBuilderAPI_MakeEdge(keep(curve.Curve()), surface, curve.FirstParameter(), curve.LastParameter()),
        ).Edge(),
      )
      if (oc.BRep_Tool.Degenerated(keep(oc.TopoDS.Edge(edge)))) continue
      oc.BRepLib.BuildCurve3d(made, 1e-5, 'GeomAbs_C1', 8, 200)
      builder.Add(wire, keep(made.Oriented(edge.Orientation())))
    }
    const fixer = keep(new oc.ShapeFix_Wire(wire, whole, gap))
    fixer.SetMaxTolerance(2 * gap)
    fixer.FixReorder(false)
    fixer.FixConnected(gap)
    fixer.FixDegenerated()
    return keep(fixer.Wire())
  })
  const face = keep(oc.TopoDS.Face(keep(whole.EmptyCopied())))
  for (const wire of wires) builder.Add(face, wire)
  return face
}

/** Replaces one face by its displaced copy, and sews it in. Every face keeps its id. */
export function deform(
  scope: Scope,
  { face, near, net }: OperationOf<'deform'>,
  source: NamedShape,
): NamedShape | undefined {
  const { oc, keep } = scope
  // Sewing widens tolerances in place, and the stock is shared with the cache.
  const stock = transformed(scope, source, new Matrix4())
  const old = pieceOf(scope, stock, face, near)
  const chart = chartOf(scope, old)
  const fitted = fitNet((at) => add(chart.pointAt(at), valueAt(net, at)), net.spans, FIT)
  const edges = explore(scope, chart.face, 'EDGE').filter(
    (edge) => !oc.BRepTools.IsReallyClosed(keep(oc.TopoDS.Edge(edge)), chart.face),
  )
  const strayed = edges
    .flatMap((edge) => chart.trace(edge, 200))
    .reduce((most, at) => Math.max(most, distance(valueAt(fitted.net, at), chart.pointAt(at))), 0)
  if (strayed > WIDEST_GAP)
    throw new Refusal(
      `The face's edges would move by ${strayed.toPrecision(2)} mm. Sculpt further from them, or with more detail.`,
    )
  const gap = 2 * (strayed + oc.BRep_Tool.MaxTolerance(old, 'TopAbs_VERTEX')) + 2 * FIT
  const surface = surfaceThrough(scope, polesOf(fitted.net), chart.us, chart.vs)
  const made = keep(trimmedLike(scope, chart, surface, gap).Oriented(old.Orientation()))

  const has = (shape: TopoDS_Shape) => explore(scope, shape, 'FACE').some((each) => each.IsSame(old))
  const heirs: ((face: TopoDS_Shape) => TopoDS_Shape)[] = []
  const mended = (shell: TopoDS_Shape) => {
    if (!has(shell)) return [shell]
    const { shape, heirOf } = sewn(
      scope,
      [...explore(scope, shell, 'FACE').filter((each) => !each.IsSame(old)), made],
      gap,
    )
    heirs.push(heirOf)
    return shape.ShapeType() === 'TopAbs_FACE' && hasSolid(scope, stock.shape) ? [shellOf(scope, shape)] : [shape]
  }
  const solids = explore(scope, stock.shape, 'SOLID').map((solid) =>
    has(solid) ? solidOf(scope, explore(scope, solid, 'SHELL').flatMap(mended)) : solid,
  )
  const loose = [
    ...explore(scope, stock.shape, 'SHELL', 'SOLID'),
    ...explore(scope, stock.shape, 'FACE', 'SHELL'),
  ].flatMap(mended)
  const namer = new FaceNamer(
    scope,
    solids.length + loose.length === 1 ? (solids[0] ?? loose[0]!) : compoundOf(scope, [...solids, ...loose]),
  )
  namer.inherit(stock, (each) => [heirs[0]!(each.IsSame(old) ? made : each)])
  return namer.finish('')
}

function shellOf({ oc, keep }: Scope, face: TopoDS_Shape): TopoDS_Shape {
  const [shell, builder] = [keep(new oc.TopoDS_Shell()), keep(new oc.TopoDS_Builder())]
  builder.MakeShell(shell)
  builder.Add(shell, face)
  return shell
}

/** A sheet, thickened downwards if it has a thickness; or a curve, as a round wire of that thickness. */
export function sheet(scope: Scope, { name, net, thickness }: OperationOf<'sheet'>): NamedShape {
  if (net.spans[1] === 0) return wire(scope, name, net, thickness)
  if (thickness === 0)
    return { shape: wholeFace(scope, surfaceThrough(scope, polesOf(net))), faceIds: [[`${name}/top`]] }
  const normalAt = (at: Vec2) => unit(cross(valueAt(net, at, [1, 0]), valueAt(net, at, [0, 1])))
  const under = fitNet((at) => addScaled(valueAt(net, at), normalAt(at), -thickness), net.spans, thickness / 200).net
  const steps = Array.from({ length: 81 }, (_, i) => i / 80)
  const folds = (at: Vec2) =>
    (
      [
        [1, 0],
        [0, 1],
      ] as const
    ).some((orders) => dot(valueAt(under, at, orders), valueAt(net, at, orders)) <= 0)
  if (steps.some((u) => steps.some((v) => folds([u, v]))))
    throw new Refusal(`The sheet bends too tightly to be ${thickness} mm thick.`)

  const [top, bottom] = [polesOf(fitNet((at) => valueAt(net, at), under.spans, Infinity).net), polesOf(under)]
  const rims = {
    left: (poles: Vec3[][]) => poles[0]!,
    right: (poles: Vec3[][]) => poles.at(-1)!,
    front: (poles: Vec3[][]) => poles.map((row) => row[0]!),
    back: (poles: Vec3[][]) => poles.map((row) => row.at(-1)!),
  }
  const sides = [
    ['top', top],
    ['bottom', bottom],
    ...Object.entries(rims).map(([role, rim]) => [role, [rim(top), rim(bottom)]] as const),
  ] as const
  return closedBy(
    scope,
    name,
    Object.fromEntries(sides.map(([role, poles]) => [role, wholeFace(scope, surfaceThrough(scope, poles))])),
    1e-6,
  )
}

function wire(scope: Scope, name: string, net: Net, thickness: number): NamedShape {
  const { oc, keep } = scope
  const tangentAt = (u: number) => unit(valueAt(net, [u, 0], [1, 0]))
  const steps = Array.from({ length: 201 }, (_, i) => i / 200)
  const curvature = (u: number) =>
    norm(cross(tangentAt(u), valueAt(net, [u, 0], [2, 0]))) / norm(valueAt(net, [u, 0], [1, 0])) ** 2
  if (steps.some((u) => curvature(u) * thickness >= 2))
    throw new Refusal(`The curve bends too tightly to be ${thickness} mm thick.`)
  const points = steps.map((u) => valueAt(net, [u, 0]))
  const ways = milestones(points.slice(1).map((to, i) => distance(points[i]!, to)))
  // Two places that are less than half a turn apart along the tightest bend are neighbours, and not a crossing.
  const meets = (i: number, j: number) =>
    j > 0 &&
    ways[i]! - ways[j]! > 2 * thickness &&
    distanceToSegment(points[i]!, [points[j - 1]!, points[j]!]) < thickness
  if (points.some((_, i) => points.some((_other, j) => meets(i, j))))
    throw new Refusal('The wire would pass through itself.')
  // Put the wire's seam towards the axis that is furthest from the curve's tangents, so that its frame never
  // degenerates.
  const side = leastBy([Y_AXIS, Z_AXIS], (axis) => Math.max(...steps.map((u) => Math.abs(dot(tangentAt(u), axis)))))!
  const around = ([u, v]: Vec2) =>
    addScaled(
      valueAt(net, [u, 0]),
      rotate(aboutAxis(tangentAt(u), FULL_TURN * v), unit(across(side, tangentAt(u)))),
      thickness / 2,
    )
  const poles = polesOf(fitNet(around, [net.spans[0], 16], thickness / 2000).net).map((ring) => ring.with(-1, ring[0]!))
  const cap = (ring: Vec3[], u: number) => {
    const [origin, direction] = [valueAt(net, [u, 0]), tangentAt(u)]
    const rim = curveThrough(
      scope,
      ring.map((pole) => add(origin, across(subtract(pole, origin), direction))),
    )
    const edge = keep(keep(new oc.BRepBuilderAPI_MakeEdge(rim)).Edge())
    return keep(
      keep(new oc.BRepBuilderAPI_MakeFace(keep(keep(new oc.BRepBuilderAPI_MakeWire(edge)).Wire()), true)).Face(),
    )
  }
  const faces = {
    side: wholeFace(scope, surfaceThrough(scope, poles)),
    start: cap(poles[0]!, 0),
    end: cap(poles.at(-1)!, 1),
  }
  return closedBy(scope, name, faces, thickness / 1000)
}

/** The solid within faces that are named by their roles. */
function closedBy(scope: Scope, name: string, faces: Readonly<Record<string, TopoDS_Shape>>, gap: number): NamedShape {
  const { shape, heirOf } = sewn(scope, Object.values(faces), gap)
  const namer = new FaceNamer(scope, solidOf(scope, [shape]))
  for (const [role, face] of Object.entries(faces)) namer.name([heirOf(face)], [`${name}/${role}`])
  return namer.finish(`${name}/`)
}
