import { addScaled, type Vec3 } from '../../geometry/vector.ts'
import { type NamedShape, tessellationOf } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { type SolidMesh, type Spot, solidMeshOf } from './solid-mesh.ts'

/** What is wrong with a result, as the end of a sentence for the designer, and where. */
export interface Flaw {
  readonly what: string
  readonly at?: Vec3
}

/**
 * Whether a point is in a solid, or undefined if that is uncertain.
 * `quickly` may be wrong near a face; `surely` is not.
 */
export type Membership = (solid: SolidMesh, point: Vec3) => boolean | undefined

const quickly: Membership = (solid, point) => solid.windingAt(point) > 0

const surely: Membership = (solid, point) => {
  const winding = solid.sureWindingAt(point)
  return winding === undefined ? undefined : winding > 0
}

/** The first of `points` that is flawed. Sure answers are slow, so they are asked for only to confirm a quick one. */
export function firstFlaw(
  points: readonly Vec3[],
  judge: (point: Vec3, holds: Membership) => string | false | undefined,
): Flaw | undefined {
  for (const at of points) {
    const what = judge(at, quickly) && judge(at, surely)
    if (what) return { what, at }
  }
  return undefined
}

/** A point just outside a face, and one just inside. */
export const eitherSide = ({ point, normal, slack }: Spot): Vec3[] =>
  [2.5, -2.5].map((steps) => addScaled(point, normal, steps * slack))

export const meshOf = (scope: Scope, named: NamedShape): SolidMesh => solidMeshOf(tessellationOf(scope, named).mesh)

/** An operation's stock and result, with points either side of the faces that only one of them has. */
export interface Change {
  readonly before: SolidMesh
  readonly after: SolidMesh
  readonly probes: readonly Vec3[]
}

/** How many places are sampled, in addition to two for each changed face. */
const SPOTS = 4

export function changeOf(scope: Scope, stock: NamedShape, result: NamedShape): Change {
  const [before, after] = [meshOf(scope, stock), meshOf(scope, result)]
  const [gone, made] = [before.patchesNotIn(after), after.patchesNotIn(before)]
  const spots = [...before.spots(SPOTS + 2 * gone.length, gone), ...after.spots(SPOTS + 2 * made.length, made)]
  return { before, after, probes: spots.flatMap(eitherSide) }
}
