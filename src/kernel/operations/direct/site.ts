import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { boxAround, diagonalOf } from '../../../geometry/box.ts'
import { cluster, distinct } from '../../../geometry/collections.ts'
import { coincide } from '../../../geometry/fit.ts'
import type { Vec3 } from '../../../geometry/vector.ts'
import { type Adjacency, type Crease, isSmooth, type Pair, SMOOTH, wedgesOf } from '../../adjacency.ts'
import { boundsOf } from '../../measures.ts'
import { sheetOf } from '../../offset-sheet.ts'
import type { Scope } from '../../scope.ts'
import { compoundOf } from '../../topology.ts'
import { creasesAlong } from '../shell/hollowing.ts'
import { type Carrier, carrierOf, extended, reachOf } from './extended-surface.ts'

/** The faces next to an edit that lie on one surface. */
export interface Neighbour extends Carrier {
  readonly faces: readonly number[]
  /** Its edges with the edited faces. */
  readonly creases: readonly Crease[]
  /** Whether any of those is convex, and whether any is concave. A tangent one is neither. */
  readonly isConvex: boolean
  readonly isConcave: boolean
}

/** Connected faces that are moved or removed, with what surrounds them. Faces are given by index. */
export interface Site {
  readonly adjacency: Adjacency
  readonly faces: readonly number[]
  readonly neighbours: readonly Neighbour[]
  /** The distance across the edited faces. */
  readonly size: number
}

const SAMPLES = 12

export const faceAcross = ({ faces }: Crease, face: number) => (faces[0] === face ? faces[1] : faces[0])

export function siteOf(scope: Scope, adjacency: Adjacency, faces: readonly number[]): Site {
  const rim = faces
    .flatMap((face) => adjacency.creasesAround(face).map((crease) => ({ crease, other: faceAcross(crease, face) })))
    .filter(({ other }) => !faces.includes(other))
  const around = distinct(rim.map(({ other }) => other)).map((face) => ({
    face,
    carrier: carrierOf(scope, adjacency.faces.shapes[face]!),
  }))
  const neighbours = cluster(around, (a, b) => areOne(a.carrier, b.carrier)).map((members): Neighbour => {
    const own = members.map(({ face }) => face)
    const creases = rim.flatMap(({ crease, other }) => (own.includes(other) ? crease : []))
    const angles = creases.flatMap((crease) => wedgesOf(crease, 3).map(({ angle }) => angle))
    const [isConvex, isConcave] = [1, -1].map((sign) => angles.some((angle) => sign * angle > SMOOTH))
    return { ...members[0].carrier, faces: own, creases, isConvex: isConvex!, isConcave: isConcave! }
  })
  const shapes = faces.map((face) => adjacency.faces.shapes[face]!)
  return { adjacency, faces, neighbours, size: diagonalOf(boundsOf(scope, compoundOf(scope, shapes), 'tight')) }
}

/** Cones of unlike slope can have the same axis, middle and radius, so a point of one is tried on the other too. */
function areOne(a: Carrier, { form, surface }: Carrier): boolean {
  const { point } = surface.at([surface.ranges[0][0], surface.ranges[1][0]])
  return coincide(a.form, form) && Math.abs(a.field(point).height) < 1e-4
}

export const pointsAlong = (creases: readonly Crease[]): Vec3[] =>
  creases.flatMap(({ at }) => Array.from({ length: SAMPLES + 1 }, (_, i) => at(i / SAMPLES).point))

/**
 * A neighbour's surface, extended `margin` past its edges with the edited faces. A `tight` one stops where it is
 * tangent to another neighbour, since the kernel may miss a tangent intersection; and a free-form one at its own ends.
 */
export function sheetsOf(
  scope: Scope,
  site: Site,
  neighbour: Neighbour,
  margin: number,
  tight: boolean,
): TopoDS_Shape[] {
  const { oc, keep } = scope
  const { adjacency, neighbours } = site
  const { faces, form, surface } = neighbour
  if (tight && form.type === 'surface' && surface.type === 'GeomAbs_BSplineSurface')
    return [keep(keep(new oc.BRepBuilderAPI_MakeFace(keep(oc.BRep_Tool.Surface(surface.face)), 1e-6)).Face())]
  const tangentTo = (others: readonly number[], face: number) => (crease: Crease) =>
    others.includes(faceAcross(crease, face)) && isSmooth(crease)
  const all = neighbours.flatMap((each) => each.faces)
  const foreign = all.filter((face) => !faces.includes(face))
  const abuts = (face: number) => adjacency.creasesAround(face).some(tangentTo(foreign, face))
  if (!tight || form.type === 'plane' || !faces.some(abuts)) {
    const points = pointsAlong(neighbour.creases)
    // The points are samples, and a curved edge bulges between them.
    return [extended(scope, neighbour, 0, points, margin + 0.03 * diagonalOf(boxAround(points))) ?? []].flat()
  }
  return faces.flatMap((face) => {
    const own = adjacency.surfaceOf(face)
    const past = (axis: 0 | 1, end: 0 | 1) =>
      creasesAlong(adjacency, face, axis, own.ranges[axis][end]).some(tangentTo(all, face))
        ? 0
        : reachOf(neighbour, margin)
    const along = (axis: 0 | 1): Pair<number> => [past(axis, 0), past(axis, 1)]
    return sheetOf(scope, own, 0, [along(0), along(1)]) ?? []
  })
}
