import type { Editor } from '../editor/editor.ts'
import type { Selection } from './selection.ts'
import type { StudioState } from './state/state.ts'

/** As much of the studio as it takes to tell what is shown, and what a pointer is on. */
export interface Workspace {
  readonly editor: Editor
  readonly state: StudioState
  readonly selection: Selection
}
