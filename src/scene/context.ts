import { createContext, useContext } from 'react'
import { useStore } from 'zustand'
import type { EditorState } from '../editor/editor.ts'
import type { StudioState } from '../studio/state/state.ts'
import type { Studio } from '../studio/studio.ts'
import type { Stage } from './stage.ts'

export interface App {
  readonly studio: Studio
  readonly stage: Stage
}

export const AppContext = createContext<App | undefined>(undefined)

export const useApp = (): App => useContext(AppContext)!

export const useEditor = <Slice>(select: (state: EditorState) => Slice): Slice =>
  useStore(useApp().studio.editor.store, select)

export const useStudio = <Slice>(select: (state: StudioState) => Slice): Slice =>
  useStore(useApp().studio.store, select)
