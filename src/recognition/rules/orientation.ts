import { distance } from '../../geometry/vector.ts'
import { edgeRank, LINE_PAIRS, type Rule } from './rule.ts'

/** These rules ask nothing of position, so of the pairs within reach the nearest wins. */
const oriented = {
  reach: 20,
  gap: () => 0,
  rank: (a, b) => edgeRank(a, b) + distance(a.origin, b.origin) / 100,
} satisfies Partial<Rule>

export const parallelFaces: Rule = {
  ...oriented,
  kind: 'parallel',
  pairs: [['plane', 'plane']],
  directions: 'parallel',
}
export const parallelLines: Rule = { ...oriented, kind: 'parallel', pairs: LINE_PAIRS, directions: 'parallel' }
export const perpendicularFaces: Rule = {
  ...oriented,
  kind: 'perpendicular',
  pairs: [['plane', 'plane']],
  directions: 'square',
}
export const perpendicularLines: Rule = { ...oriented, kind: 'perpendicular', pairs: LINE_PAIRS, directions: 'square' }
