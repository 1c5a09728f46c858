import { atAngle, sameDirection } from '../conditions.ts'
import { both, hasDirection, isPlane, type Kind, sensed } from './kind.ts'

/** A line is perpendicular to a plane when it runs along the plane's normal. */
export const perpendicular: Kind = {
  needs: 'flat faces, axes or straight edges',
  accepts: both(hasDirection),
  conditions: (a, b, terms) =>
    isPlane(a) === isPlane(b)
      ? atAngle(a.direction, b.direction, Math.PI / 2)
      : sameDirection(a.direction, sensed(b, terms)),
}
