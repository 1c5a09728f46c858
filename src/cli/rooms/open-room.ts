import type { Connection, Document } from '@hocuspocus/server'
import { reasonOf } from '../../model/refusal.ts'
import { REFUSED_CODE, STORE_NEWS } from '../../room/limits.ts'
import { warn } from '../terminal.ts'
import { admission, Denied } from './keys.ts'
import { linksIn } from './links.ts'
import { ENDED, type RoomStore } from './room-store.ts'
import type { Shapes } from './shapes.ts'

/** A change is saved this long after it is made, and a save that fails is tried again after the longer time. */
const SAVE_MS = { first: 300, again: 1000 }

const revocationsIn = (text: string) => (text === ENDED ? Infinity : (linksIn(text)?.views ?? 0))

/** A room that people are in on this server. It stays in memory until all that they did has been stored. */
export class OpenRoom {
  /** Of the document, in bytes. Between saves it errs on the large side. */
  size = 0
  readonly document: Document
  private readonly store: RoomStore
  private readonly shapes: Shapes
  private readonly onSaved: () => void
  private links: string
  private readonly changes = { made: 1, saved: 0 }
  private saving = Promise.resolve(true)
  private timer: NodeJS.Timeout | undefined
  private fault: string | undefined

  constructor(document: Document, links: string, store: RoomStore, shapes: Shapes, onSaved: () => void) {
    this.document = document
    this.links = links
    this.store = store
    this.shapes = shapes
    this.onSaved = onSaved
    document.on('update', () => this.changed())
  }

  get isSaved(): boolean {
    return this.changes.saved === this.changes.made
  }

  /** Never rejects. Resolves to whether what there is now has been stored. */
  save(): Promise<boolean> {
    clearTimeout(this.timer)
    this.timer = undefined
    return (this.saving = this.saving.then(async () => {
      const { name, isDestroyed } = this.document
      if (isDestroyed) return true
      try {
        await this.shapes.moveOut(name, this.document)
        const { made } = this.changes
        if (!this.isSaved) this.size = await this.store.save(name, this.document, this.links)
        this.changes.saved = made
        this.tell(undefined)
        this.onSaved()
        return true
      } catch (error) {
        this.failed(error)
        return false
      }
    }))
  }

  /** Sends away those whose links no longer hold, and finds out whether the store is there. */
  async review(newcomer?: Connection): Promise<void> {
    if (this.fault) newcomer?.sendStateless(STORE_NEWS.away)
    try {
      const stored = await this.store.linksOf(this.document.name)
      // A store that has come back empty, or from an old copy, gets the room and its revocations again.
      if (stored === undefined) this.changed()
      else if (revocationsIn(stored) >= revocationsIn(this.links)) this.links = stored
      else await this.store.swapLinks(this.document.name, stored, this.links)
    } catch (error) {
      this.failed(error)
    }
    for (const connection of this.document.getConnections()) this.check(connection)
  }

  private check(connection: Connection): void {
    try {
      admission(this.document.name, this.links, (connection.context as { secret: string }).secret)
    } catch (error) {
      if (!(error instanceof Denied)) throw error
      connection.webSocket.close(REFUSED_CODE, error.message)
      connection.close()
    }
  }

  private changed(ms = SAVE_MS.first): void {
    this.changes.made++
    this.timer ??= setTimeout(() => void this.save(), ms).unref()
  }

  /** A save after the store's return also merges what other servers have stored meanwhile. */
  private failed(error: unknown): void {
    if (this.document.isDestroyed) return
    this.tell(reasonOf(error))
    this.changed(SAVE_MS.again)
  }

  private tell(fault: string | undefined): void {
    if (fault && !this.fault) warn([`${fault} Room ${this.document.name} is kept in memory until it can be stored.`])
    for (const connection of Boolean(fault) === Boolean(this.fault) ? [] : this.document.getConnections())
      connection.sendStateless(fault ? STORE_NEWS.away : STORE_NEWS.back)
    this.fault = fault
  }
}
