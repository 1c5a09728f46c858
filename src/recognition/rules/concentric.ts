import { radiusMismatch } from '../../geometry/element.ts'
import { distance } from '../../geometry/vector.ts'
import { RANK, type Rule } from './rule.ts'

export const concentricSpheres: Rule = {
  kind: 'concentric',
  pairs: [['sphere', 'sphere']],
  directions: 'any',
  gap: (a, b) => distance(a.origin, b.origin),
  rank: (a, b) => (a.hollow === b.hollow ? RANK.centred : RANK.fit) + 2 * radiusMismatch(a, b),
}
