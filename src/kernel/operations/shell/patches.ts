import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { distinct, sortedBy } from '../../../geometry/collections.ts'
import { between, minus, plus, type Vec2 } from '../../../geometry/planar.ts'
import { distanceToSegment } from '../../../geometry/proximity.ts'
import { legAt, milestones } from '../../../geometry/scalar.ts'
import { fitNet } from '../../../geometry/spline.ts'
import { addScaled, type Vec3 } from '../../../geometry/vector.ts'
import { type Crease, SMOOTH } from '../../adjacency.ts'
import { faceGeometry } from '../../analytic.ts'
import { FaceNamer } from '../../face-namer.ts'
import { type NamedShape } from '../../named-shape.ts'
import { SHEET_FIT } from '../../offset-sheet.ts'
import type { Scope } from '../../scope.ts'
import { sewn, solidOf } from '../../sewing.ts'
import { curveThrough, polesOf, surfaceThrough } from '../../splines.ts'
import { explore, listOf } from '../../topology.ts'
import { wholeFace } from '../free-form.ts'
import { planeFor, pointFor } from '../profiles.ts'
import { creasesAlong, type Hollowing } from './hollowing.ts'
import { cornerOf, type Mitre, mitreLine } from './mitres.ts'

/** Patches that fit worse than this, in millimetres, would not make a part to machine. */
const WORST_FIT = 2e-3

type Lines = ReadonlyMap<Crease, { readonly ends: readonly Vec3[]; readonly at: (share: number) => Mitre }>

/** A free-form face with more control points than this has been sculpted, and would take long to fit. */
const MOST_POLES = 300

/**
 * Whether to try patches before the kernel's offset, which takes many seconds on a loft and fails where an edge fades
 * from sharp to smooth. With a concave edge the kernel goes first, since only it gives a rounded join there.
 */
export function suitsPatches({ oc, keep }: Scope, { adjacency, thickness }: Hollowing): boolean {
  const spreads = adjacency.creasesOf(adjacency.edges.shapes).map(({ at }) => {
    const angles = [0, 0.25, 0.5, 0.75, 1].map((share) => Math.sign(thickness) * at(share).angle)
    return { least: Math.min(...angles), most: Math.max(...angles) }
  })
  if (spreads.some(({ least, most }) => least < SMOOTH && most > -SMOOTH && most - least > 2 * SMOOTH)) return true
  const isPlain = (face: TopoDS_Shape) => {
    const surface = keep(new oc.BRepAdaptor_Surface(keep(oc.TopoDS.Face(face)), false))
    return surface.GetType() !== 'GeomAbs_BSplineSurface' || surface.NbUPoles() * surface.NbVPoles() <= MOST_POLES
  }
  return spreads.every(({ least }) => least > -SMOOTH) && adjacency.faces.shapes.every(isPlain)
}

/**
 * The offset of the stock with the same faces and edges, each found point by point. No surfaces are intersected, so
 * this suits lofts, whose edges fade from sharp to smooth. Its faces must be flat, or have four sides.
 */
export function offsetPatches(scope: Scope, hollowing: Hollowing): NamedShape[] | undefined {
  const { adjacency, idsOf } = hollowing
  const creases = adjacency.creasesOf(adjacency.edges.shapes)
  const corners = new Map(
    distinct(creases.flatMap(({ vertices }) => vertices)).map((vertex) => [vertex, cornerOf(hollowing, vertex)]),
  )
  const lines: Lines = new Map(
    creases.map((crease) => {
      const ends = crease.vertices.map((vertex) => corners.get(vertex)!)
      return [crease, { ends, at: mitreLine(hollowing, crease, ends) }]
    }),
  )
  const made: (Patch & { index: number })[] = []
  for (const index of adjacency.faces.shapes.keys()) {
    const flat = flatPatch(scope, hollowing, index, lines)
    const patches = flat ? [flat] : curvedPatches(scope, hollowing, index, lines)
    if (patches.length === 0 || patches.some(({ miss }) => miss > WORST_FIT)) return undefined
    made.push(...patches.map((patch) => ({ ...patch, index })))
  }
  const { shape, heirOf } = sewn(
    scope,
    made.map(({ face }) => face),
    WORST_FIT,
  )
  const namer = new FaceNamer(scope, solidOf(scope, explore(scope, shape, 'SHELL')))
  for (const { index, face } of made) namer.name([heirOf(face)], idsOf(index))
  return [namer.finish('')]
}

interface Patch {
  readonly face: TopoDS_Shape
  readonly miss: number
}

function flatPatch(
  scope: Scope,
  { adjacency, open, thickness }: Hollowing,
  index: number,
  lines: Lines,
): Patch | undefined {
  const { oc, keep } = scope
  const face = adjacency.faces.shapes[index]!
  const { type, origin, direction } = faceGeometry(scope, face)
  if (type !== 'plane') return undefined
  let miss = 0
  const edgeOf = (crease: Crease) => {
    const { ends, at } = lines.get(crease)!
    const fitted = fitNet(([share]) => at(share).point, [4, 1], SHEET_FIT)
    miss = Math.max(miss, fitted.miss)
    const poles = [
      ends[0]!,
      ...polesOf(fitted.net)
        .map(([pole]) => pole!)
        .slice(1, -1),
      ends[1]!,
    ]
    const isStraight = poles.every((pole) => distanceToSegment(pole, [ends[0]!, ends[1]!]) < SHEET_FIT)
    const maker = isStraight
      ? new oc.BRepBuilderAPI_MakeEdge(pointFor(scope, ends[0]!), pointFor(scope, ends[1]!))
      : new oc.BRepBuilderAPI_MakeEdge(curveThrough(scope, poles))
    const edge = keep(keep(maker).Edge())
    return crease.faces[0] === index ? edge : keep(edge.Reversed())
  }
  const plane = planeFor(scope, { origin: addScaled(origin, direction, open.has(index) ? 0 : -thickness), direction })
  const maker = keep(new oc.BRepBuilderAPI_MakeFace(plane))
  for (const old of explore(scope, face, 'WIRE')) {
    const wire = keep(new oc.BRepBuilderAPI_MakeWire())
    wire.Add(listOf(scope, adjacency.creasesOf(explore(scope, old, 'EDGE')).map(edgeOf)))
    maker.Add(keep(wire.Wire()))
  }
  // Its corners are where several offsets nearly meet, and so a little off its plane.
  const fixer = keep(new oc.ShapeFix_Face(keep(maker.Face())))
  fixer.SetMaxTolerance(WORST_FIT)
  fixer.Perform(scope.progress())
  return { face: keep(fixer.Face()), miss }
}

/** The mitre lines bound a region of the face's own parameters, which is filled as a Coons patch, and parted where a border has a corner. */
function curvedPatches(scope: Scope, hollowing: Hollowing, index: number, lines: Lines): Patch[] {
  const { adjacency, open, thickness } = hollowing
  const surface = adjacency.surfaceOf(index)
  const borders = ([0, 1] as const).map((axis) =>
    surface.ranges[axis].map((end) => creasesAlong(adjacency, index, axis, end)),
  )
  if (borders.flat(2).length < adjacency.creasesAround(index).length) return []

  const breaks: [number[], number[]] = [
    [0, 1],
    [0, 1],
  ]
  /** A border in the order of its growing parameter. A seam has no edges. */
  const traced = (creases: readonly Crease[], runs: 0 | 1) => {
    const legs = sortedBy(
      creases.map((crease) => {
        const side = crease.faces.indexOf(index)
        const [from, to] = [0, 1].map((share) => crease.at(share).uvs[side]![runs]) as [number, number]
        const uvAt = (share: number) => lines.get(crease)!.at(from < to ? share : 1 - share).uvs[side]!
        return { start: Math.min(from, to), length: Math.abs(to - from), uvAt }
      }),
      ({ start }) => start,
    )
    const marks = milestones(legs.map(({ length }) => length))
    breaks[runs].push(...marks.slice(1, -1).map((mark) => mark / marks.at(-1)!))
    return legs.length === 0
      ? undefined
      : (share: number) => {
          const leg = legAt(marks, share * marks.at(-1)!)
          return legs[leg.next - 1]!.uvAt(leg.share)
        }
  }
  const [left, right] = borders[0]!.map((creases) => traced(creases, 1))
  const [bottom, top] = borders[1]!.map((creases) => traced(creases, 0))
  const uvAt = ([u, v]: Vec2): Vec2 | undefined => {
    const [across, up] = [
      left && right && between(left(v), right(v), u),
      bottom && top && between(bottom(u), top(u), v),
    ]
    if (!across || !up) return across ?? up
    return plus(across, minus(up, between(between(bottom!(0), bottom!(1), u), between(top!(0), top!(1), u), v)))
  }
  if (!uvAt([0, 0])) return []
  const [us, vs] = breaks.map((shares) => {
    const apart = shares.toSorted((a, b) => a - b).filter((share, i, all) => i === 0 || share - all[i - 1]! > 1e-6)
    return apart.slice(1).map((to, i) => (share: number) => apart[i]! + share * (to - apart[i]!))
  })
  return us!.flatMap((alongU) =>
    vs!.map((alongV) => {
      const offsetAt = ([u, v]: Vec2) => {
        const { point, normal } = surface.at(uvAt([alongU(u), alongV(v)])!)
        return addScaled(point, normal, open.has(index) ? 0 : -thickness)
      }
      const { net, miss } = fitNet(offsetAt, [4, 4], SHEET_FIT)
      const face = wholeFace(scope, surfaceThrough(scope, polesOf(net)))
      return { face: scope.keep(face.Oriented(surface.face.Orientation())), miss }
    }),
  )
}
