import { againstFaces } from './rules/against.ts'
import { alignedFaces, coaxialAxes, collinearEdges } from './rules/alignment.ts'
import { concentricSpheres } from './rules/concentric.ts'
import { faceDistance, faceLineDistance, lineDistance } from './rules/distance.ts'
import { parallelFaces, parallelLines, perpendicularFaces, perpendicularLines } from './rules/orientation.ts'
import type { Rule } from './rules/rule.ts'
import { cocircles, coedges } from './rules/shared-edge.ts'
import { tangentFaces } from './rules/tangency.ts'

export interface ModeRules {
  readonly rules: readonly Rule[]
  /** Whether compatible constraints are proposed together. Rules that almost any pose meets are not. */
  readonly together: boolean
}

/** Choosing a mode narrows what is recognised. */
export const RECOGNITION_MODES = {
  automatic: { rules: [againstFaces, coaxialAxes, concentricSpheres, tangentFaces, alignedFaces], together: true },
  placement: { rules: [againstFaces, tangentFaces], together: true },
  alignment: { rules: [alignedFaces, coaxialAxes, concentricSpheres, collinearEdges], together: true },
  'face-alignment': { rules: [alignedFaces], together: true },
  'line-alignment': { rules: [coaxialAxes, collinearEdges], together: true },
  distance: { rules: [faceDistance, faceLineDistance, lineDistance], together: false },
  'face-distance': { rules: [faceDistance], together: false },
  'line-distance': { rules: [lineDistance], together: false },
  'face-line-distance': { rules: [faceLineDistance], together: false },
  insertion: { rules: [alignedFaces], together: false },
  parallel: { rules: [parallelFaces, parallelLines], together: false },
  perpendicular: { rules: [perpendicularFaces, perpendicularLines], together: false },
  'shared-edge': { rules: [coedges, cocircles], together: false },
} as const satisfies Record<string, ModeRules>

export type RecognitionMode = keyof typeof RECOGNITION_MODES
