import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { indicesIn } from '../../../geometry/body.ts'
import { centreOf, diagonalOf } from '../../../geometry/box.ts'
import { distinct } from '../../../geometry/collections.ts'
import { translation } from '../../../geometry/pose.ts'
import { addScaled, negate, pointAt, scale, subtract, type Vec3 } from '../../../geometry/vector.ts'
import { type Crease, isSmooth, type Pair, wedgesOf } from '../../adjacency.ts'
import { meshOf } from '../../checks/probes.ts'
import { boundsOf } from '../../measures.ts'
import { type NamedShape, tessellationOf } from '../../named-shape.ts'
import { namedAlike, solidsOf } from '../../naming.ts'
import { type Margins, sheetOf } from '../../offset-sheet.ts'
import { makePrimitive } from '../../primitives.ts'
import type { Scope } from '../../scope.ts'
import { compoundOf, explore, indexShapes, moved, toVec3 } from '../../topology.ts'
import { bareBoolean, namedBoolean } from '../boolean.ts'
import { curtainOf } from './curtains.ts'
import { creasesAlong, type Hollowing, tangentRims } from './hollowing.ts'

const OUTSIDE = 'outside'

/**
 * The offset solid, as cells. Every face's surface is offset and extended, and these sheets split space into cells.
 * Cells are then chosen by distance from the stock, so it does not matter if faces vanish or walls merge.
 * `widening` multiplies how far flat and cylindrical sheets reach past their faces. Others are too slow to intersect.
 */
export function offsetCells(scope: Scope, hollowing: Hollowing, fuzz: number, widening = 1): NamedShape[] {
  const { stock, adjacency, thickness, open, idsOf, walls } = hollowing
  const lasts = adjacency.faces.shapes.map((_, face) => !hollowing.collapses(face))
  const offsets = lasts.flatMap((lasting, face) => {
    const offset = open.has(face) ? 0 : -thickness
    const sheet =
      lasting && sheetOf(scope, adjacency.surfaceOf(face), offset, marginsOf(hollowing, face, lasts, widening))
    return sheet ? namedAlike(scope, withHoles(scope, hollowing, face, sheet, lasts), idsOf(face)) : []
  })
  const sheets = [...offsets, ...tangentRims(hollowing).map((rim) => curtainOf(scope, hollowing, rim, lasts))]
  const bounds = boundsOf(
    scope,
    compoundOf(
      scope,
      sheets.map(({ shape }) => shape),
    ),
    'quick',
  )
  const size = 2 * diagonalOf(bounds)
  const block = makePrimitive(scope, { shape: 'block', size: [size, size, size] })
  const space = namedAlike(scope, moved(scope, block, translation(subtract(centreOf(bounds), [0, 0, size / 2]))), [
    OUTSIDE,
  ])
  const { named } = namedBoolean(scope, 'split', space, sheets, '', { fuzz, merges: 'nothing' })

  const solid = meshOf(scope, stock)
  const isCavity = thickness > 0
  /** Whether a point is on the same side of the offset as the stock's own surface. */
  const isNearSide = (point: Vec3) =>
    walls.isInSlab(point) ||
    walls.isInMitre(point) ||
    (solid.windingAt(point) === Number(!isCavity) && solid.sureWindingAt(point) === Number(!isCavity))
  return solidsOf(scope, named).filter(
    (cell) =>
      !cell.faceIds.flat().includes(OUTSIDE) &&
      (verticesOf(scope, cell).some(isNearSide) || pointsIn(scope, cell).some(isNearSide)) !== isCavity,
  )
}

const verticesOf = (scope: Scope, { shape }: NamedShape): Vec3[] =>
  indexShapes(scope, shape, 'VERTEX').shapes.map((vertex) =>
    toVec3(scope.keep(scope.oc.BRep_Tool.Pnt(scope.keep(scope.oc.TopoDS.Vertex(vertex))))),
  )

/** Points of a cell's edges, and on lines straight through it. */
function pointsIn(scope: Scope, cell: NamedShape): Vec3[] {
  const solid = meshOf(scope, cell)
  const { segments } = tessellationOf(scope, cell)
  const onEdges = indicesIn([[0, segments.length / 6]]).flatMap((i) => (i % 3 === 1 ? [pointAt(segments, 2 * i)] : []))
  const within = solid.spots(8 + 2 * cell.faceIds.length).flatMap(({ point, normal, slack }) => {
    const [exit] = solid.hitsAlong(point, negate(normal), 1e-5)
    if (!exit) return []
    return [0.1, 0.5, 0.9]
      .map((share) => addScaled(point, normal, -share * exit.distance))
      .filter((inner) => slack <= solid.precision || !solid.mayBeWithin(inner, 0))
  })
  return [...within, ...onEdges]
}

/** A sheet reaches far enough to cross its neighbours', but stops where it only meets one that is tangent. */
function marginsOf(
  { adjacency, thickness, open }: Hollowing,
  face: number,
  lasts: readonly boolean[],
  widening: number,
): Margins {
  const creases = adjacency.creasesAround(face)
  const otherOf = ({ faces }: Crease) => (faces[0] === face ? faces[1] : faces[0])
  // It must also reach across the mitre of any edge that ends at one of its vertices.
  const touching = distinct(
    creases.flatMap(({ vertices }) => vertices.flatMap((vertex) => adjacency.creasesAt(vertex))),
  )
  const stretches = touching.flatMap((crease) =>
    wedgesOf(crease, 3).map(({ angle }) => {
      // Across a face that collapses, it has to reach the face beyond.
      if (!crease.faces.every((each) => lasts[each])) return 1.5
      if (isSmooth(crease)) return 0
      const isRim = open.has(crease.faces[0]) !== open.has(crease.faces[1])
      return isRim ? 1 / Math.abs(Math.sin(angle)) : Math.max(0, -Math.sign(thickness) * Math.tan(angle / 2))
    }),
  )
  const { ranges, type } = adjacency.surfaceOf(face)
  const factor = type === 'GeomAbs_Plane' || type === 'GeomAbs_Cylinder' ? widening : 1
  // A factor that is not round keeps a sheet's border from landing exactly on another sheet.
  const margin = factor * Math.abs(thickness) * (0.87 + 1.5 * Math.min(8, Math.max(0, ...stretches)))
  const abuts = (axis: 0 | 1, end: number) => {
    const alongSide = creasesAlong(adjacency, face, axis, end)
    return alongSide.length > 0 && alongSide.every((crease) => isSmooth(crease) && lasts[otherOf(crease)])
  }
  const along = (axis: 0 | 1): Pair<number> => [
    abuts(axis, ranges[axis][0]) ? 0 : margin,
    abuts(axis, ranges[axis][1]) ? 0 : margin,
  ]
  return [along(0), along(1)]
}

/**
 * A flat sheet keeps any hole whose rim is tangent to other sheets, since the kernel may miss a tangent intersection.
 */
function withHoles(
  scope: Scope,
  hollowing: Hollowing,
  index: number,
  sheet: TopoDS_Shape,
  lasts: readonly boolean[],
): TopoDS_Shape {
  const { oc, keep } = scope
  const { adjacency, open, thickness } = hollowing
  const { face, type, at } = adjacency.surfaceOf(index)
  if (type !== 'GeomAbs_Plane' || open.has(index)) return sheet
  const outer = keep(oc.BRepTools.OuterWire(face))
  const isTangent = (crease: Crease) => isSmooth(crease) && crease.faces.every((each) => lasts[each] && !open.has(each))
  const holes = explore(scope, face, 'WIRE')
    .filter((wire) => !wire.IsSame(outer) && adjacency.creasesOf(explore(scope, wire, 'EDGE')).every(isTangent))
    .map((wire) => keep(keep(new oc.BRepBuilderAPI_MakeFace(keep(oc.TopoDS.Wire(wire)), true)).Face()))
    .map((hole) => moved(scope, hole, translation(scale(at([0, 0]).normal, -thickness))))
  return holes.length > 0 ? bareBoolean(scope, 'subtract', sheet, holes) : sheet
}
