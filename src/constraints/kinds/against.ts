import { negate } from '../../geometry/vector.ts'
import { onPlane, sameDirection } from '../conditions.ts'
import { both, isPlane, type Kind } from './kind.ts'

/** Two flat faces touch, facing each other. Leaves two slides and a turn. */
export const against: Kind = {
  needs: 'two flat faces',
  accepts: both(isPlane),
  conditions: (a, b) => [
    ...sameDirection(a.direction, negate(b.direction)),
    ...onPlane(a.origin, b.origin, b.direction),
  ],
}
