import { atAngle, sameDirection } from '../conditions.ts'
import { both, hasDirection, isPlane, type Kind, sensed } from './kind.ts'

/** A line is parallel to a plane when it is square to the plane's normal. */
export const parallel: Kind = {
  needs: 'flat faces, axes or straight edges',
  accepts: both(hasDirection),
  conditions: (a, b, terms) =>
    isPlane(a) === isPlane(b)
      ? sameDirection(a.direction, sensed(b, terms))
      : atAngle(a.direction, b.direction, Math.PI / 2),
}
