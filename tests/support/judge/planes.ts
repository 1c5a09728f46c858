import { pieceFor } from './reference.ts'
import { footOn } from './surface.ts'
import { AXES, frameAt, radians, scale, turned } from './vector.ts'

export const DATUMS = { XY: AXES.Z, XZ: [0, -1, 0], YZ: AXES.X }

/** The frame of a flat `face`; or of one of the part's planes, turned by `tilt` about the axis `hinge`, at an `offset`. */
export function planeOf(stock, { face, plane, hinge, tilt, offset = 0 }) {
  if (face) return frameAt(footOn(pieceFor(stock, face).face.surface, [0, 0, 0]), face.normal)
  const normal = hinge ? turned(DATUMS[plane], AXES[hinge], radians(tilt)) : DATUMS[plane]
  return frameAt(scale(normal, offset), normal)
}
