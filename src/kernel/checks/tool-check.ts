import type { Vec3 } from '../../geometry/vector.ts'
import { eitherSide, type Flaw, firstFlaw, type Membership } from './probes.ts'
import type { SolidMesh } from './solid-mesh.ts'
import type { ToolVolume } from './tool-volume.ts'

const SPOTS = 24

/** Checks that, at sample points, a solid fills just the space that it is `meant` to. */
export function spaceFlaw(
  solid: SolidMesh,
  meant: (point: Vec3, holds: Membership) => boolean | undefined,
  points = solid.spots(SPOTS).flatMap(eitherSide),
): Flaw | undefined {
  return firstFlaw(points, (point, holds) => {
    const [is, should] = [holds(solid, point), meant(point, holds)]
    if (is === undefined || should === undefined || is === should) return undefined
    return is ? 'material would be left where none belongs' : 'material would go missing'
  })
}

/** Checks a solid against its formula, on both sides of the faces of each. */
export const formulaFlaw = (solid: SolidMesh, { holds, probes }: ToolVolume): Flaw | undefined =>
  spaceFlaw(solid, holds) ?? spaceFlaw(solid, holds, probes(SPOTS, 3 * (solid.mesh.deflection + solid.precision)))
