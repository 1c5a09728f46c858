import type { Matrix4 } from 'three'
import { carried } from '../../geometry/pose-matrix.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import { type Membership, meshOf } from '../checks/probes.ts'
import { spaceFlaw } from '../checks/tool-check.ts'
import { transformed } from '../face-namer.ts'
import { type NamedShape } from '../named-shape.ts'
import { namedAlike, solidsOf } from '../naming.ts'
import type { Scope } from '../scope.ts'
import { namedBoolean, UNMERGED } from './boolean.ts'
import { Obstacle } from './ways.ts'

/** A tool that runs up to the stock starts as a blank that is too large. The stock parts that into cells. */

/** The id of the faces of a blank that the stock has to cut off. */
export const FAR = 'far-side'

export const runsPast = ({ faceIds }: NamedShape): boolean => faceIds.some((ids) => ids.includes(FAR))

/** The stock, and the matrix that will take a tool to its place there. */
export interface Site {
  readonly stock: NamedShape
  readonly matrix: Matrix4
}

/** The stock in the tool's coordinates. Where a tool ends on it, that is its `end`. */
export function stockSeenFrom(scope: Scope, { stock, matrix }: Site): NamedShape {
  const ends = namedAlike(scope, stock.shape, ['end'])
  return transformed(scope, ends, matrix.clone().invert())
}

/** The separate pieces of a blank that lie within a solid, or else outside it. */
export const cellsOf = (scope: Scope, blank: NamedShape, solid: NamedShape, within: boolean): NamedShape[] =>
  solidsOf(scope, namedBoolean(scope, within ? 'intersect' : 'subtract', blank, [solid], '', UNMERGED).named)

/** Checks by the meshes that a tool is made of whole cells: that it ends only where the blank or the stock ends it. */
export function checkedCells(
  scope: Scope,
  tool: NamedShape,
  inBlank: (point: Vec3, holds: Membership) => boolean | undefined,
  { stock, matrix }: Site,
  within: boolean,
): NamedShape {
  const flaw = spaceFlaw(meshOf(scope, tool), (point, holds) => {
    const inStock = holds(meshOf(scope, stock), carried(matrix, point))
    return inBlank(point, holds) && (inStock === undefined ? undefined : inStock === within)
  })
  if (flaw) throw new Obstacle(flaw.what, flaw.at && carried(matrix, flaw.at))
  return tool
}
