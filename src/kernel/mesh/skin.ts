import { diagonalOf } from '../../geometry/box.ts'
import { FIT_TOLERANCE } from '../../geometry/fit.ts'
import { massOfTriangles } from './mass.ts'
import { type Shell, sheetsOf, shellsOf, turnOver } from './shells.ts'
import { boxOfPoints, closeCracks, type Indexed, sidesOf, weld } from './weld.ts'
import { faceOutwards, overlapsItself } from './winding.ts'

/** A mesh that is welded and wound outwards, with what was found on the way. */
export interface Skin extends Indexed {
  /** For each side of a triangle, the next along the same edge. */
  readonly sides: Int32Array
  /** How far rounding may have moved a corner, in millimetres. */
  readonly tolerance: number
  /** 1 for each triangle that bounds a solid. */
  readonly isSolid: Uint8Array
  readonly solids: number
  /** Shells that are open, or have no inside. */
  readonly surfaces: number
  readonly wasRewound: boolean
  readonly overlaps: boolean
}

export function skinOf(source: Indexed): Skin {
  let mesh = weld(source)
  let sides = sidesOf(mesh)
  const box = boxOfPoints(mesh.positions)
  const [size, reach] = [diagonalOf(box), Math.max(...[...box.min, ...box.max].map(Math.abs))]
  // Text formats keep about six digits, and single precision about seven.
  const tolerance = Math.max(Math.min(FIT_TOLERANCE, 1e-4 * size), 1e-5 * size, 1e-6 * reach)
  const mended = closeCracks(mesh, sides, tolerance / 4)
  if (mended) [mesh, sides] = [mended, sidesOf(mended)]

  const { sheets, astray } = sheetsOf(mesh, sides)
  turnOver(mesh.indices, astray)
  if (astray.length > 0) sides = sidesOf(mesh)
  const shells = shellsOf(mesh, sides, sheets)
  // A sheet with triangles on both its sides is closed too.
  const hasInside = ({ triangles, isClosed }: Shell) => {
    const mass = isClosed && massOfTriangles(mesh, triangles)
    return mass && Math.abs(mass.volume) > (mass.area * tolerance) / 100
  }
  const closed = shells.filter(hasInside)
  const { turned, solids } = faceOutwards(mesh, closed)
  const bounding = closed.flatMap(({ triangles }) => triangles)
  const isSolid = new Uint8Array(mesh.indices.length / 3)
  for (const triangle of bounding) isSolid[triangle] = 1
  return {
    ...mesh,
    sides: turned > 0 ? sidesOf(mesh) : sides,
    tolerance,
    isSolid,
    solids,
    surfaces: shells.length - closed.length,
    wasRewound: astray.length + turned > 0,
    overlaps: overlapsItself(mesh, bounding, box),
  }
}

/** What a designer should know of a mesh part before trusting its figures. */
export function warningsOf(name: string, { solids, surfaces, wasRewound, overlaps }: Skin): string[] {
  const mesh = `The mesh of ${JSON.stringify(name)}`
  return [
    surfaces > 0 && solids === 0 && `${mesh} is open, so it is a surface and has no volume.`,
    surfaces > 0 && solids > 0 && `${mesh} has open surfaces beside its solids. They add nothing to its volume.`,
    wasRewound && solids > 0 && `${mesh} had triangles that faced inwards. They were turned over.`,
    overlaps && `${mesh} overlaps itself, so its volume counts some space twice.`,
  ].filter((line) => line !== false)
}
