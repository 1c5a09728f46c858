import { heightOver } from '../../geometry/element.ts'
import { RANK, type Rule } from './rule.ts'

/** A cylinder lies on a flat face. */
export const tangentFaces: Rule = {
  kind: 'tangent',
  pairs: [
    ['cylinder', 'plane'],
    ['plane', 'cylinder'],
  ],
  directions: 'square',
  gap(a, b) {
    const [plane, cylinder] = a.type === 'plane' ? [a, b] : [b, a]
    const height = heightOver(plane, cylinder)
    return cylinder.hollow || height <= 0 ? Infinity : Math.abs(height - cylinder.radius)
  },
  rank: () => RANK.tangent,
}
