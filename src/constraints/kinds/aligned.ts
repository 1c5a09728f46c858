import { onPlane, sameDirection } from '../conditions.ts'
import { both, isPlane, type Kind } from './kind.ts'

/** Two flat faces are flush, facing the same way. Leaves two slides and a turn. */
export const aligned: Kind = {
  needs: 'two flat faces',
  accepts: both(isPlane),
  conditions: (a, b) => [...sameDirection(a.direction, b.direction), ...onPlane(a.origin, b.origin, b.direction)],
}
