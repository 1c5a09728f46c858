import type { Interference } from '../../evaluation/interference.ts'
import type { Measurement } from '../../evaluation/measuring.ts'
import type { Ray } from '../../geometry/proximity.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import type { Removal } from '../../model/document.ts'

/** A wish to see the whole model. */
export interface Framing {
  /** On a screen: the direction to look at it from. */
  readonly from?: Vec3
  /** In a headset: the place, in model coordinates as they are now, to move the bench to. */
  readonly onto?: Vec3
  readonly trueSize?: boolean
}

/** How the model is shown, and what has been found out about it and is drawn on it. */
export interface View {
  /** It is replaced whenever the view should frame the model. */
  readonly framing: Framing
  /** All that lies on the side that its direction points to is cut away from the view. */
  readonly section: Ray | undefined
  /** How far the view is exploded: 0 is not at all, and 1 has the parts clear of each other. */
  readonly explosion: number
  readonly replaying: { readonly removals: readonly Removal[]; readonly since: number } | undefined
  readonly zebra: boolean
  readonly stereo: 'off' | 'side-by-side' | 'anaglyph'
  readonly measurement: Measurement | undefined
  readonly interferences: readonly Interference[]
}

/** The view with every part where it really is. */
export const ASSEMBLED = { explosion: 0, replaying: undefined }

export const VIEW: View = {
  ...ASSEMBLED,
  framing: {},
  section: undefined,
  zebra: false,
  stereo: 'off',
  measurement: undefined,
  interferences: [],
}
