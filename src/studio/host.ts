import type { Folder, NamedFile } from '../files/reading.ts'

/** What the page does for the studio. */
export interface Host {
  readonly download: (file: NamedFile) => void
  readonly chooseFile: (use: 'open' | 'add') => void
  readonly chooseFolder?: (take: (folder: Folder) => void) => void
  /** Resolves once the model as it is now has been drawn. */
  readonly drawn: () => Promise<void>
  readonly leaveHeadset: () => unknown
  readonly copy: (text: string) => Promise<void>
  /** Joins the room of a link's fragment or a short code. With neither, founds one on the model, by the host's `secret` if it has one. */
  readonly enterRoom: (key?: string, secret?: string) => Promise<void>
  /** Starts speech recognition, where there is any. What it returns stops it, and gives the words. */
  readonly listen?: () => () => Promise<string>
}
