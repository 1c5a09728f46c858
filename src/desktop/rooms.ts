import { foundRoom, joinRoom } from '../room/room.ts'
import type { Studio } from '../studio/studio.ts'
import { ROOM_KEEPER } from './room-keeper.ts'

/** The address bar holds the link for as long as the page is in the room, so that a reload comes back to it. */
export async function enterRoom(studio: Studio, key?: string, secret?: string): Promise<void> {
  const site = { url: new URL('.', document.baseURI).href }
  studio.say('Connecting…')
  await (key === undefined ? foundRoom(studio, site, ROOM_KEEPER, secret) : joinRoom(studio, site, key, ROOM_KEEPER))
  const show = () => {
    const fragment = studio.state.team.room?.fragment ?? ''
    if (fragment !== location.hash) history.replaceState(null, '', location.pathname + location.search + fragment)
    if (fragment === '') stop()
  }
  const stop = studio.store.subscribe(({ team }, before) => team !== before.team && show())
  show()
}
