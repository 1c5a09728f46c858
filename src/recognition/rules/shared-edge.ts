import { distance } from '../../geometry/vector.ts'
import type { Rule } from './rule.ts'

/** The gap is the most that the edges' ends can be apart: their middles' offset, plus half the difference in length. */
export const coedges: Rule = {
  kind: 'coedge',
  pairs: [['line', 'line']],
  directions: 'parallel',
  gap: (a, b) => distance(a.origin, b.origin) + Math.abs(a.length - b.length) / 2,
  rank: () => 0,
}

export const cocircles: Rule = {
  kind: 'cocircle',
  pairs: [['circle', 'circle']],
  directions: 'parallel',
  gap: (a, b) => (Math.abs(a.radius - b.radius) < 0.01 ? distance(a.origin, b.origin) : Infinity),
  rank: () => 0,
}
