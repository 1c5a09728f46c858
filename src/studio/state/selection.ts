import type { PlacedHandle } from '../../evaluation/handles.ts'
import type { Sculpture } from '../../sculpt/sculpture.ts'

export interface OpenSketch {
  readonly type: 'sketch'
  readonly id: string
  /** Its selected points and curves. */
  readonly items: readonly string[]
}

export interface OpenSculpt {
  readonly type: 'sculpt'
  readonly id: string
  /** What it comes to, once that has been solved. */
  readonly sculpture?: Sculpture
  readonly icon?: string
}

export interface Selected {
  readonly instance: string | undefined
  readonly constraint: string | undefined
  readonly feature: string | undefined
  /** The arrows of that feature. */
  readonly handles: readonly PlacedHandle[]
  /** The feature that the designer is working inside, if any. */
  readonly open: OpenSketch | OpenSculpt | undefined
}

export const NOTHING_SELECTED: Selected = {
  instance: undefined,
  constraint: undefined,
  feature: undefined,
  handles: [],
  open: undefined,
}
