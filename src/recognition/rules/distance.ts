import { heightOver, lineGap, planeGap } from '../../geometry/element.ts'
import { edgeRank, LINE_PAIRS, type Rule } from './rule.ts'

/** Any two parallel elements have a distance, so these rules look far, and the nearest pair wins. */
const reach = 20

export const faceDistance: Rule = {
  kind: 'distance',
  pairs: [['plane', 'plane']],
  directions: 'parallel',
  reach,
  gap: planeGap,
  rank: () => 0,
}

export const lineDistance: Rule = {
  kind: 'distance',
  pairs: LINE_PAIRS,
  directions: 'parallel',
  reach,
  gap: lineGap,
  rank: edgeRank,
}

/** A line is parallel to a face when it is square to the normal: a dot product. The papers' table misprints a cross. */
export const faceLineDistance: Rule = {
  kind: 'distance',
  pairs: [
    ['axis', 'plane'],
    ['plane', 'axis'],
    ['line', 'plane'],
  ],
  directions: 'square',
  reach,
  gap: (a, b) => Math.abs(a.type === 'plane' ? heightOver(a, b) : heightOver(b, a)),
  rank: edgeRank,
}
