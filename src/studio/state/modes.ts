import type { ConnectionKind } from '../../assembly/connections.ts'
import type { StandardPart } from '../../assembly/library.ts'
import type { RecognitionMode } from '../../recognition/modes.ts'

/** How the next grasp, connection, standard part, polygon or edit of a sketch is to be. */
export interface Modes {
  readonly grasps: 'part' | 'feature' | 'face'
  readonly operation: RecognitionMode
  readonly loosen: boolean
  readonly stopAtContact: boolean
  readonly equalRadii: boolean
  readonly snapping: boolean
  readonly maintenance: boolean
  readonly connectAs: ConnectionKind | undefined
  readonly standardPart: Required<Omit<StandardPart, 'kind'>>
  readonly sides: number
  readonly sketchSizes: Readonly<Record<'radius' | 'distance' | 'count' | 'spacing' | 'angle', number>>
}

export const MODES: Modes = {
  grasps: 'part',
  operation: 'automatic',
  loosen: false,
  stopAtContact: false,
  equalRadii: false,
  snapping: true,
  maintenance: false,
  connectAs: undefined,
  standardPart: { size: 'M6', length: 20, holes: 5 },
  sides: 6,
  sketchSizes: { radius: 5, distance: 2, count: 4, spacing: 20, angle: 360 },
}
