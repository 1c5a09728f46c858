import type { Doc } from 'yjs'

export interface Kept {
  /** Call when a shape has arrived. */
  readonly save: () => void
  readonly stop: () => unknown
}

/** What this device keeps of its rooms, so that edits made offline, and the rights of a founder, outlive the page. */
export interface Keeper {
  /** Fills a room's document and its shapes with what was kept, and from then on keeps them. A viewer keeps only the shapes. */
  readonly keep: (room: string, shared: Doc, shapes: Map<string, Uint8Array>, canEdit: boolean) => Promise<Kept>
  readonly founderKey: (room: string) => string | undefined
  readonly keepFounderKey: (room: string, key: string) => void
}
