import type { BodyCache } from '../evaluation/body-cache.ts'
import type { Model } from '../evaluation/model.ts'
import type { Document } from '../model/document.ts'
import type { IdSource } from '../model/ids.ts'

/** What the editor needs of a room, to send its changes there. */
export interface Sharing {
  readonly room: string | undefined
  readonly idSource: IdSource
  readonly checkWritable: () => void
  readonly checkReplaceable: () => void
  readonly publish: (before: Document, after: Document) => void
  /** Turns one document's changes into another's, except where others have changed the same since. Says whether any were left. */
  readonly revert: (from: Document, to: Document) => boolean
  readonly model: (bodies: BodyCache) => Promise<Model>
}
