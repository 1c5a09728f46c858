import { leastBy } from '../../geometry/collections.ts'
import type { Geometry } from '../../geometry/element.ts'
import { IDENTITY } from '../../geometry/pose.ts'
import { toDegrees, toRadians } from '../../geometry/scalar.ts'
import { angleBetween } from '../../geometry/vector.ts'
import type { Terms } from '../../model/constraint.ts'
import { atAngle } from '../conditions.ts'
import { equationsFor } from '../equation-rows.ts'
import { worstResidual } from '../equations.ts'
import { both, hasDirection, isPlane, type Kind, sensed } from './kind.ts'

/** A line makes with a plane the complement of its angle with the normal. */
const betweenDirections = (a: Geometry, b: Geometry, degrees: number) =>
  isPlane(a) === isPlane(b) ? degrees : Math.abs(90 - degrees)

const conditions = (a: Geometry, b: Geometry, terms: Terms) =>
  atAngle(a.direction, sensed(b, terms), toRadians(betweenDirections(a, b, terms.value ?? 0)))

/** The angle between two faces' outward normals, between two lines, or between a line and a face. */
export const angle: Kind = {
  needs: 'flat faces, axes or straight edges',
  accepts: both(hasDirection),
  measure: (a, b) => betweenDirections(a, b, toDegrees(angleBetween(a.direction, b.direction))),
  conditions,
  // A line's direction has no preferred sign, so take the one that needs the smaller turn.
  branch: (a, b, terms) => ({
    sense:
      isPlane(a) && isPlane(b)
        ? 1
        : leastBy([1, -1] as const, (sense) =>
            worstResidual(equationsFor(conditions(a, b, { ...terms, sense }), IDENTITY, IDENTITY)),
          ),
  }),
}
