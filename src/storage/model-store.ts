import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb'
import { fromJson, toJson } from '../files/document-json.ts'
import type { Body } from '../geometry/body.ts'
import type { Document } from '../model/document.ts'
import { Refusal } from '../model/refusal.ts'
import type { Picture } from '../studio/state/picture.ts'

/** A stored model as a tab last saw it. */
export interface Slot {
  readonly id: number
  /** Goes up with every write, so that a tab can tell that another has written since. */
  readonly revision: number
}

export interface Card extends Slot {
  readonly name: string
  /** When it was last saved or opened, in milliseconds since 1970. */
  readonly usedAt: number
  readonly parts: number
  readonly blobs: readonly string[]
  readonly picture?: Picture
  /** Set for as long as it is a copy of what a room has, with no work of its own. A room has one such card at most. */
  readonly room?: string
}

/** Users' work lies in `cards`, `documents` and `blobs`. Those may change only through an upgrade that keeps it. */
interface Schema extends DBSchema {
  cards: { key: number; value: Card }
  documents: { key: number; value: string }
  blobs: { key: string; value: Uint8Array }
  /** The meshes and elements of the blobs, as one build of the app made them. They only save time. */
  bodies: { key: string; value: { build: string; body: Body } }
}

const STORES = ['cards', 'documents', 'blobs', 'bodies'] as const
type Change = IDBPTransaction<Schema, typeof STORES, 'readwrite'>

/** Identifies this build of the app, since the bundle's file name has the hash of its content. */
const BUILD = import.meta.url

/** Whether a room still has the model that was stored: some of its parts, and all its shapes, which may be yet to arrive. */
function carriesOn(document: Document, { blobs }: Card, json = '{}'): boolean {
  const { instances = [] } = JSON.parse(json) as { instances?: { id: string }[] }
  const hasSome = instances.length === 0 || instances.some(({ id }) => document.instances.has(id))
  return hasSome && blobs.every((hash) => document.blobs.has(hash))
}

/** The models that this browser keeps, in IndexedDB. */
export class ModelStore {
  private connection: Promise<IDBPDatabase<Schema>> | undefined

  /** The most recently used first. */
  async cards(): Promise<Card[]> {
    return (await (await this.database()).getAll('cards')).sort((a, b) => b.usedAt - a.usedAt)
  }

  async read(id: number): Promise<{ card: Card; document: Document }> {
    const reading = (await this.database()).transaction(STORES)
    const card = await reading.objectStore('cards').get(id)
    const json = await reading.objectStore('documents').get(id)
    if (!card || json === undefined) throw new Refusal('That model has been deleted in another tab.')
    const blobs = new Map<string, Uint8Array>()
    for (const hash of card.blobs) {
      const blob = await reading.objectStore('blobs').get(hash)
      if (blob) blobs.set(hash, blob)
    }
    return { card, document: fromJson(json, () => blobs) }
  }

  /**
   * Writes a model whole or not at all. If another tab has written to the slot since, it goes in a new one, unless both
   * are in the same `room`. For a slot of `rejoined`, it takes that room's card, if it carries on from that.
   */
  write(slot: Slot | 'rejoined' | undefined, name: string, document: Document, room?: string): Promise<Slot> {
    return this.change(async (change) => {
      const cards = change.objectStore('cards')
      const ofRoom = room === undefined ? undefined : (await cards.getAll()).find((card) => card.room === room)
      const stored = slot === 'rejoined' ? ofRoom : slot && (await cards.get(slot.id))
      const isOurs =
        slot === 'rejoined'
          ? stored && carriesOn(document, stored, await change.objectStore('documents').get(stored.id))
          : stored?.revision === slot?.revision || stored?.id === ofRoom?.id
      const kept = isOurs ? stored : undefined
      if (ofRoom && ofRoom.id !== kept?.id) await cards.put({ ...ofRoom, room: undefined })
      const usedAt = Date.now()
      const id = kept?.id ?? Math.max(usedAt, ...(await cards.getAllKeys()).map((key) => key + 1))
      const blobs = [...document.blobs.keys()]
      const card = {
        ...kept,
        id,
        revision: (kept?.revision ?? 0) + 1,
        name,
        usedAt,
        parts: document.instances.size,
        blobs,
        room,
      }
      await cards.put(card)
      await change.objectStore('documents').put(toJson(document), id)
      for (const [hash, blob] of document.blobs)
        if (!(await change.objectStore('blobs').getKey(hash))) await change.objectStore('blobs').put(blob, hash)
      if (kept?.blobs.some((hash) => !document.blobs.has(hash))) await sweep(change)
      return card
    })
  }

  /** Changes what a card shows, which is no change to the model. */
  mark(id: number, marks: Partial<Pick<Card, 'usedAt' | 'picture'>>): Promise<void> {
    return this.change(async (change) => {
      const card = await change.objectStore('cards').get(id)
      if (card) await change.objectStore('cards').put({ ...card, ...marks })
    })
  }

  remove(id: number): Promise<void> {
    return this.change(async (change) => {
      await change.objectStore('cards').delete(id)
      await change.objectStore('documents').delete(id)
      await sweep(change)
    })
  }

  async body(hash: string): Promise<Body | undefined> {
    const stored = await (await this.database()).get('bodies', hash)
    return stored?.build === BUILD ? stored.body : undefined
  }

  async keepBody(hash: string, body: Body): Promise<void> {
    await (await this.database()).put('bodies', { build: BUILD, body }, hash)
  }

  private database(): Promise<IDBPDatabase<Schema>> {
    const forget = () => (this.connection = undefined)
    this.connection ??= openDB<Schema>('mortise', 1, {
      upgrade(database) {
        for (const store of STORES) database.createObjectStore(store, store === 'cards' ? { keyPath: 'id' } : {})
      },
      // A later version, in another tab, is waiting to upgrade.
      blocking: (_from, _to, event) => {
        ;(event.target as IDBDatabase).close()
        forget()
      },
      terminated: () => forget(),
    }).catch((error: unknown) => {
      forget()
      throw error
    })
    return this.connection
  }

  private async change<Result>(work: (change: Change) => Promise<Result>): Promise<Result> {
    const change = (await this.database()).transaction(STORES, 'readwrite', { durability: 'strict' })
    const working = work(change).catch((error: unknown) => {
      if (change.error) throw change.error
      change.abort()
      throw error
    })
    const [result] = await Promise.all([working, change.done])
    return result
  }
}

/** Drops the blobs and bodies that no model uses. */
async function sweep(change: Change): Promise<void> {
  const used = new Set((await change.objectStore('cards').getAll()).flatMap(({ blobs }) => blobs))
  for (const store of [change.objectStore('blobs'), change.objectStore('bodies')])
    for (const hash of await store.getAllKeys()) if (!used.has(hash)) await store.delete(hash)
}
