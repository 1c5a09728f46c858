import { planeGap } from '../../geometry/element.ts'
import { RANK, type Rule } from './rule.ts'

/** The rule's last condition, that the faces overlap, is tested on the result: see `touches`. */
export const againstFaces: Rule = {
  kind: 'against',
  pairs: [['plane', 'plane']],
  directions: 'opposite',
  gap: planeGap,
  rank: () => RANK.contact,
}
