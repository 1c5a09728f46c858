import type { Geometry } from '../../geometry/element.ts'
import { lineGap, planeGap, radiusMismatch } from '../../geometry/element.ts'
import { edgeRank, LINE_PAIRS, RANK, type Rule } from './rule.ts'

export const alignedFaces: Rule = {
  kind: 'aligned',
  pairs: [['plane', 'plane']],
  directions: 'same',
  gap: planeGap,
  rank: () => RANK.flush,
}

/** The largest `radiusMismatch` of a fit: a thread's minor diameter or a clearance hole differs by up to a quarter. */
export const LOOSEST_FIT = 0.27

function rankAxes(a: Geometry, b: Geometry): number {
  const mismatch = radiusMismatch(a, b)
  const fits = a.hollow !== b.hollow && mismatch < LOOSEST_FIT
  return (fits ? RANK.fit : RANK.centred) + 2 * mismatch
}

export const coaxialAxes: Rule = {
  kind: 'coaxial',
  pairs: [['axis', 'axis']],
  directions: 'parallel',
  gap: lineGap,
  rank: rankAxes,
}

export const collinearEdges: Rule = { ...coaxialAxes, pairs: LINE_PAIRS.slice(1), rank: edgeRank }
