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
  /** The instance that was picked last. */
  readonly instance: string | undefined
  /** All that are selected, in the order that they were picked. */
  readonly instances: readonly string[]
  /** The sub-assembly that they were picked as. */
  readonly group: string | undefined
  readonly constraint: string | undefined
  readonly feature: string | undefined
  /** The arrows of that feature. */
  readonly handles: readonly PlacedHandle[]
  /** The feature that the designer is working inside, if any. */
  readonly open: OpenSketch | OpenSculpt | undefined
}

export const NOTHING_SELECTED: Selected = {
  instance: undefined,
  instances: [],
  group: undefined,
  constraint: undefined,
  feature: undefined,
  handles: [],
  open: undefined,
}
