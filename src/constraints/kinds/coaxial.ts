import { onLine, sameDirection } from '../conditions.ts'
import { both, isLine, type Kind, sensed } from './kind.ts'

/** The papers' line alignment. Leaves a slide along the line and a turn about it. */
export const coaxial: Kind = {
  needs: 'two axes or straight edges',
  accepts: both((element) => isLine(element) || element.type === 'circle'),
  conditions: (a, b, terms) => [
    ...sameDirection(a.direction, sensed(b, terms)),
    ...onLine(a.origin, b.origin, b.direction),
  ],
}
