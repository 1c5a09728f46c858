import { Hocuspocus } from '@hocuspocus/server'
import { Refusal } from '../../model/refusal.ts'
import { REFUSED_CODE, type RoomLimits } from '../../room/limits.ts'
import type { Visitor } from './gate.ts'
import type { Keys } from './keys.ts'
import { inspectMessage } from './messages.ts'
import { OpenRoom } from './open-room.ts'
import { relayPresence } from './presence-relay.ts'
import type { RedisRelay } from './redis-relay.ts'
import { type RoomStore, StoreAway } from './room-store.ts'
import type { Shapes } from './shapes.ts'

/** One who came while the store was away is let go after this long, and so tries again. */
const RETRY_MS = 1000

interface Context {
  readonly visitor: Visitor
  readonly secret: string
  readonly links: string
}

interface Parts {
  readonly store: RoomStore
  readonly keys: Keys
  readonly shapes: Shapes
  readonly relay: RedisRelay | undefined
  readonly limits: RoomLimits
  readonly open: Map<string, OpenRoom>
}

/** Hocuspocus logs whatever has a message, and sends the client the `reason`. */
function turnedAway(error: unknown, otherwise: string, { visitor }: Context) {
  if (error instanceof StoreAway) setTimeout(() => visitor.socket.close(), RETRY_MS).unref()
  return Object.assign(new Error(), { reason: error instanceof Refusal ? error.message : otherwise })
}

const DAMAGED = "This room's file on the server is damaged."

/** Hocuspocus, set up to check who comes and what they send. It keeps `open` up to date. */
export function syncing({ store, keys, shapes, relay, limits, open }: Parts): Hocuspocus {
  const sync: Hocuspocus = new Hocuspocus({
    quiet: true,
    extensions: relay ? [relay] : [],
    async onAuthenticate({ documentName, token, connectionConfig, context }) {
      try {
        const { rights, text } = await keys.admit(documentName, token)
        if ((sync.documents.get(documentName)?.connections.size ?? 0) >= limits.peoplePerRoom)
          throw new Refusal(`This room has its limit of ${limits.peoplePerRoom} people.`)
        connectionConfig.readOnly = rights === 'view'
        return { secret: token, links: text }
      } catch (error) {
        throw turnedAway(error, DAMAGED, context as Context)
      }
    },
    async onLoadDocument({ documentName, document, context }) {
      await store.load(documentName, document).catch((error: unknown) => {
        document.destroy()
        throw turnedAway(error, DAMAGED, context as Context)
      })
      relayPresence(document, relay && ((clients) => relay.tell(document, clients)))
    },
    async afterLoadDocument({ documentName, document, context }) {
      const room = new OpenRoom(
        document,
        (context as Context).links,
        store,
        shapes,
        () => void sync.unloadDocument(document),
      )
      open.set(documentName, room)
      // This takes the shapes out of an older room before anyone is sent it.
      await room.save()
    },
    async connected({ documentName, connection, context }) {
      ;(context as Context).visitor.admitted = true
      // What the other servers said while the room was loading went unheard.
      if (connection.document.connections.size === 1) relay?.catchUp(connection.document)
      // The link may have been revoked while the room was loading.
      await open.get(documentName)?.review(connection)
    },
    async beforeHandleMessage({ documentName, update, connection, context }) {
      try {
        const room = open.get(documentName)!
        const size = room.size + inspectMessage(update, !connection.readOnly, limits)
        if (size > Math.max(limits.roomBytes, room.size)) throw new Refusal('The room is full.')
        room.size = size
      } catch (error) {
        const refusal = turnedAway(error, 'That message cannot be read.', context as Context)
        connection.webSocket.close(REFUSED_CODE, refusal.reason)
        throw refusal
      }
    },
    onDisconnect: async ({ context }) => (context as Context).visitor.socket.close(),
    async beforeUnloadDocument({ documentName, document }) {
      // Hocuspocus unloads by name, and by now the name may be a later document's.
      const mayGo = () => open.get(documentName)?.document === document && open.get(documentName)!.isSaved
      if (mayGo()) await Promise.allSettled([shapes.sweep(documentName, document), store.touch(documentName)])
      if (!mayGo()) throw new Error()
    },
    async afterUnloadDocument({ documentName }) {
      if (open.get(documentName)?.document.isDestroyed) open.delete(documentName)
    },
  })
  return sync
}
