import { onPoint, sameDirection } from '../conditions.ts'
import { both, type Kind, sensed } from './kind.ts'

/** Two straight edges lie along each other, middle on middle. Leaves the turn of a hinge. */
export const coedge: Kind = {
  needs: 'two straight edges',
  accepts: both(({ type }) => type === 'line'),
  conditions: (a, b, terms) => [...sameDirection(a.direction, sensed(b, terms)), ...onPoint(a.origin, b.origin)],
}
