import { IndexeddbPersistence } from 'y-indexeddb'
import type { Keeper } from '../room/room.ts'
import { foundRoom, joinRoom } from '../room/room.ts'
import { fragmentOf } from '../room/secrets.ts'
import type { Studio } from '../studio/studio.ts'

const keep: Keeper = async (room, shared) => {
  const kept = new IndexeddbPersistence(`mortise-room-${room}`, shared)
  // Where storage is refused, it never finishes loading.
  await Promise.race([kept.whenSynced, new Promise((resolve) => setTimeout(resolve, 3000))])
  return kept
}

/** The address bar holds the link for as long as the page is in the room, so that a reload comes back to it. */
export async function enterRoom(studio: Studio, key?: string): Promise<void> {
  const site = { url: new URL('.', document.baseURI).href }
  studio.say('Connecting…')
  const invitation = await (key === undefined ? foundRoom(studio, site, keep) : joinRoom(studio, site, key, keep))
  history.replaceState(null, '', fragmentOf(invitation))
  const stop = studio.store.subscribe(({ team }) => {
    if (team.room) return
    stop()
    history.replaceState(null, '', location.pathname + location.search)
    studio.say('Left the room. The model is now your own copy.')
  })
}
