import { DEVICE, type Device } from './device.ts'
import { DIALOGUE, type Dialogue } from './dialogue.ts'
import { EXPORTING, type Exporting } from './exporting.ts'
import { FILES, type Files } from './files.ts'
import { MODES, type Modes } from './modes.ts'
import { type Preferences, preferencesFrom } from './preferences.ts'
import { NOTHING_SELECTED, type Selected } from './selection.ts'
import { OUT_OF_ROOM, type Team } from './team.ts'
import { TREE, type Tree } from './tree.ts'
import { VIEW, type View } from './view.ts'

/** All that the designer sees besides the model, by concern. None of it is undone, or saved with a model. */
export interface StudioState {
  readonly selection: Selected
  readonly tree: Tree
  readonly dialogue: Dialogue
  readonly modes: Modes
  readonly view: View
  readonly preferences: Preferences
  readonly device: Device
  readonly files: Files
  readonly exporting: Exporting
  readonly team: Team
}

export const FIRST_STATE: StudioState = {
  selection: NOTHING_SELECTED,
  tree: TREE,
  dialogue: DIALOGUE,
  modes: MODES,
  view: VIEW,
  preferences: preferencesFrom({}),
  device: DEVICE,
  files: FILES,
  exporting: EXPORTING,
  team: OUT_OF_ROOM,
}
