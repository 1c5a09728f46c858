import { type DBSchema, openDB } from 'idb'
import { IndexeddbPersistence } from 'y-indexeddb'
import type { Doc } from 'yjs'
import type { Keeper } from '../room/keeper.ts'
import { shapesUsedIn } from '../room/used-shapes.ts'
import { quietly } from '../storage/quietly.ts'

/** Where storage is refused, a database never finishes opening. */
const PATIENCE_MS = 3000

interface Schema extends DBSchema {
  /** By hash. */
  shapes: { key: string; value: Uint8Array }
}

/** Keeps each shape that the room uses, once this device has it. */
async function keepShapes(name: string, shared: Doc, shapes: Map<string, Uint8Array>) {
  const database = await openDB<Schema>(name, 1, {
    upgrade: (fresh) => fresh.createObjectStore('shapes'),
  })
  const kept = new Set(await database.getAllKeys('shapes'))
  for (const hash of kept) {
    const shape = await database.get('shapes', hash)
    if (shape) shapes.set(hash, shape)
  }
  return {
    save() {
      const used = shapesUsedIn(shared)
      for (const [hash, shape] of shapes) {
        if (used.has(hash) && kept.size < kept.add(hash).size)
          database.put('shapes', shape, hash).catch(() => kept.delete(hash))
        else if (!used.has(hash) && kept.delete(hash)) void database.delete('shapes', hash).catch(() => {})
      }
    },
    close: () => database.close(),
  }
}

const founderEntry = (room: string) => `mortise-founder-${room}`

export const ROOM_KEEPER: Keeper = {
  async keep(room, shared, shapes, canEdit) {
    const document = canEdit ? new IndexeddbPersistence(`mortise-room-${room}`, shared) : undefined
    // A viewer's tab does not know of the shapes that this device has yet to send, and must not drop them.
    const name = `mortise-${canEdit ? 'shapes' : 'viewed'}-${room}`
    const opening = Promise.resolve(document?.whenSynced).then(() => keepShapes(name, shared, shapes))
    const save = () => void opening.then((store) => store.save()).catch(() => {})
    shared.on('update', save)
    await Promise.race([opening.catch(() => {}), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))])
    return {
      save,
      stop: () => Promise.allSettled([document?.destroy(), opening.then((store) => store.close())]),
    }
  },
  founderKey: (room) => quietly(() => localStorage.getItem(founderEntry(room))) ?? undefined,
  keepFounderKey: (room, key) => quietly(() => localStorage.setItem(founderEntry(room), key)),
}
