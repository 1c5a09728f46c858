import { onPoint } from '../conditions.ts'
import { both, isPoint, type Kind } from './kind.ts'

/** A ball joint: two centres coincide. Leaves all three turns. */
export const concentric: Kind = {
  needs: 'two spheres, circles or vertices',
  accepts: both(isPoint),
  conditions: (a, b) => onPoint(a.origin, b.origin),
}
