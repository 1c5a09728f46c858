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

/** Keeps each shape that the room uses once this device has it, and drops the others as the room is next opened. */
async function keepShapes(room: string, shared: Doc, shapes: Map<string, Uint8Array>) {
  const database = await openDB<Schema>(`mortise-shapes-${room}`, 1, {
    upgrade: (fresh) => fresh.createObjectStore('shapes'),
  })
  const [kept, used] = [new Set<string>(), shapesUsedIn(shared)]
  for (const hash of await database.getAllKeys('shapes')) {
    const shape = used.has(hash) && (await database.get('shapes', hash))
    if (shape) shapes.set(hash, shape)
    if (shape) kept.add(hash)
    else await database.delete('shapes', hash)
  }
  return {
    save() {
      for (const [hash, shape] of shapes)
        if (kept.size < kept.add(hash).size) database.put('shapes', shape, hash).catch(() => kept.delete(hash))
    },
    close: () => database.close(),
  }
}

const founderEntry = (room: string) => `mortise-founder-${room}`

export const ROOM_KEEPER: Keeper = {
  async keep(room, shared, shapes) {
    const document = new IndexeddbPersistence(`mortise-room-${room}`, shared)
    const opening = document.whenSynced.then(() => keepShapes(room, shared, shapes))
    const save = () => void opening.then((store) => store.save()).catch(() => {})
    shared.on('update', save)
    await Promise.race([opening.catch(() => {}), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))])
    return {
      save,
      stop: () => Promise.allSettled([document.destroy(), opening.then((store) => store.close())]),
    }
  },
  founderKey: (room) => quietly(() => localStorage.getItem(founderEntry(room))) ?? undefined,
  keepFounderKey: (room, key) => quietly(() => localStorage.setItem(founderEntry(room), key)),
}
