import { coedge } from './coedge.ts'
import { both, type Kind } from './kind.ts'

/** Two circular edges share their centre and plane. Leaves the turn about their axis. */
export const cocircle: Kind = {
  needs: 'two circular edges',
  accepts: both(({ type }) => type === 'circle'),
  conditions: coedge.conditions,
}
