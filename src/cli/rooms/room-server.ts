import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import { reasonOf } from '../../model/refusal.ts'
import { ROOM_LIMITS, type RoomLimits } from '../../room/limits.ts'
import { FolderStore } from './folder-store.ts'
import { openGate } from './gate.ts'
import { Keys } from './keys.ts'
import type { OpenRoom } from './open-room.ts'
import type { RedisRelay } from './redis-relay.ts'
import { reply } from './requests.ts'
import type { RoomStore } from './room-store.ts'
import { type Hosting, roomRoutes } from './routes.ts'
import { shapeRoutes } from './shape-routes.ts'
import { Shapes } from './shapes.ts'
import { syncing } from './syncing.ts'

/** How often each open room is checked against the store, in case news of a change was missed. */
const REVIEW_MS = 2000
const LONGEST_SWEEP_MS = 600_000
/** The WebSocket close code of a server that is going away. */
const GOING_AWAY = 1001

export interface RoomOptions extends Hosting {
  readonly folder: string
  /** In place of the folder. */
  readonly redis?: { readonly store: RoomStore; readonly relay: RedisRelay }
  /** A room that nobody has been in for this long is ended. */
  readonly idleMs?: number
  readonly limits?: Partial<RoomLimits>
}

/** Adds rooms to a server. `route` takes their requests. `stop` stores what is left, and says whether it could. */
export function serveRooms(server: Server, { folder, redis, idleMs, limits: own, ...hosting }: RoomOptions) {
  const limits = { ...ROOM_LIMITS, ...own }
  const store = redis?.store ?? new FolderStore(folder)
  const open = new Map<string, OpenRoom>()
  const keys = new Keys(store, limits)
  const shapes = new Shapes(store, limits, (room) => open.get(room)?.document)
  const sync = syncing({ store, keys, shapes, relay: redis?.relay, limits, open })
  const sockets = openGate(server, hosting.origins ?? [], limits, (visitor, request) =>
    sync.handleConnection(visitor.socket, request, { visitor }),
  )

  store.watch((room) => void open.get(room)?.review())
  const reviewing = setInterval(() => open.forEach((room) => void room.review()), REVIEW_MS).unref()
  // Rooms are touched even where none expire, since another server may be the one that ends them.
  async function sweep(): Promise<void> {
    for (const room of open.keys()) await store.touch(room)
    for (const room of idleMs === undefined ? [] : await store.idleSince(Date.now() - idleMs))
      if (!open.has(room)) await store.end(room)
  }
  const sweeping = setInterval(
    () => void sweep().catch(() => {}),
    Math.min(LONGEST_SWEEP_MS, (idleMs ?? Infinity) / 4),
  ).unref()

  function health(request: IncomingMessage, response: ServerResponse): boolean {
    if (request.url !== '/health' || !['GET', 'HEAD'].includes(request.method!)) return false
    store.check().then(
      () => reply(response, 200, { ok: true }),
      (error: unknown) => reply(response, 503, { ok: false, error: reasonOf(error) }),
    )
    return true
  }
  const routes = [health, roomRoutes(keys, limits, hosting), shapeRoutes(keys, shapes, store)]

  return {
    route: (request: IncomingMessage, response: ServerResponse): boolean =>
      routes.some((route) => route(request, response)),
    stop: async (): Promise<boolean> => {
      for (const timer of [reviewing, sweeping]) clearInterval(timer)
      sockets.close()
      const rooms = [...open.values()]
      for (const socket of sockets.clients) socket.close(GOING_AWAY)
      sync.closeConnections()
      const stored = await Promise.all(rooms.map((room) => room.save()))
      for (const { document } of rooms) document.destroy()
      await redis?.relay.onDestroy()
      store.close()
      return stored.every(Boolean)
    },
  }
}
