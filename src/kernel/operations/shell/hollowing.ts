import { asRole } from '../../../geometry/element-id.ts'
import { unit } from '../../../geometry/vector.ts'
import type { OperationOf } from '../../../model/operation.ts'
import { Adjacency, type Crease, isSmooth, wedgesOf } from '../../adjacency.ts'
import { Walls } from '../../checks/walls.ts'
import { type NamedShape, shapesNamed } from '../../named-shape.ts'
import type { Scope } from '../../scope.ts'

/** A shell, worked out for the faces of its stock, which are given by index. */
export interface Hollowing {
  readonly name: string
  readonly stock: NamedShape
  readonly adjacency: Adjacency
  readonly thickness: number
  readonly open: ReadonlySet<number>
  readonly walls: Walls
  /** Whether a face is so round that its offset would pass its centre. */
  readonly collapses: (face: number) => boolean
  /** The ids of a face's offset. */
  readonly idsOf: (face: number) => readonly string[]
}

const SHARES = [0.02, 0.5, 0.98]

export function hollowingOf(
  scope: Scope,
  { name, faces, thickness }: OperationOf<'shell'>,
  stock: NamedShape,
): Hollowing {
  const adjacency = new Adjacency(scope, stock.shape)
  const open = new Set(shapesNamed(scope, stock, 'FACE', faces).map(adjacency.faces.indexOf))
  const collapses = (face: number) => {
    const {
      at,
      curvatureAt,
      ranges: [us, vs],
      type,
    } = adjacency.surfaceOf(face)
    if (open.has(face) || type === 'GeomAbs_Plane') return false
    const uvs = SHARES.flatMap((u) =>
      SHARES.map((v) => [us[0] + u * (us[1] - us[0]), vs[0] + v * (vs[1] - vs[0])] as const),
    )
    return uvs.every((uv) => at(uv).tangents.some((tangent) => 1 + thickness * curvatureAt(uv, unit(tangent)) < 1e-7))
  }
  return {
    name,
    stock,
    adjacency,
    thickness,
    open,
    walls: new Walls(scope, stock, adjacency, open, thickness),
    collapses,
    idsOf: (face) => stock.faceIds[face]!.map((id) => (open.has(face) ? id : `${name}/${asRole(id)}`)),
  }
}

/** The edges of a face along which one of its parameters has this value. */
export const creasesAlong = (adjacency: Adjacency, face: number, axis: 0 | 1, value: number): Crease[] =>
  adjacency
    .creasesAround(face)
    .filter((crease) =>
      wedgesOf(crease, 3).every(({ uvs }) => Math.abs(uvs[crease.faces.indexOf(face)]![axis] - value) < 1e-6),
    )

/** The edges at which an open face is tangent to a closed one, so that the wall's offset never intersects it. */
export const tangentRims = ({ adjacency, open }: Hollowing): Crease[] =>
  [...open].flatMap((face) =>
    adjacency.creasesAround(face).filter((crease) => isSmooth(crease) && !crease.faces.every((each) => open.has(each))),
  )
