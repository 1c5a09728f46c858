import type { NamedFile } from '../../files/reading.ts'
import type { Picture } from './picture.ts'

/** A model that the browser keeps. */
export interface KeptModel {
  readonly name: string
  readonly parts: number
  readonly usedAt: number
  readonly picture?: Picture
  readonly isOpen: boolean
  readonly open: () => Promise<void>
  readonly remove: () => Promise<void>
}

export interface Files {
  readonly keptModels: readonly KeptModel[]
  /** Whether every change has been autosaved. */
  readonly saved: boolean
  /** What a file was asked for in the headset. The page offers to choose it. */
  readonly choosing: 'open' | 'add' | undefined
  /** Downloads that were asked for in the headset, where no one sees whether they happen. The page offers them again. */
  readonly madeInHeadset: readonly NamedFile[]
}

export const FILES: Files = { keptModels: [], saved: true, choosing: undefined, madeInHeadset: [] }
