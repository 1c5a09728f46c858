import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import { isIP } from 'node:net'
import { Hocuspocus } from '@hocuspocus/server'
import { type WebSocket, WebSocketServer } from 'ws'
import { applyUpdate } from 'yjs'
import { Refusal, reasonOf } from '../../model/refusal.ts'
import type { RoomLimits } from '../../room/limits.ts'
import { REFUSED_CODE, ROOM_LIMITS } from '../../room/limits.ts'
import { warn } from '../terminal.ts'
import { Allowance } from './allowance.ts'
import { inspectMessage } from './messages.ts'
import { RoomStore } from './room-store.ts'
import { roomRoutes } from './routes.ts'

/** A socket has this long, and this many bytes, to show a secret. */
const STRANGER = { ms: 10_000, bytes: 2 ** 20 }

export interface RoomOptions {
  readonly folder: string
  /** Where the app is served from, besides this server's own address: a proxy, or a name. */
  readonly origins?: readonly string[]
  readonly limits?: Partial<RoomLimits>
}

interface Visitor {
  admitted: boolean
}

/** A page is ours if it came from this very server, by an address that no other site can make its own. */
function isOurs({ headers: { origin: from = '', host } }: IncomingMessage, origins: readonly string[]): boolean {
  const url = URL.canParse(from) ? new URL(from) : undefined
  if (!url || origins.includes(url.origin)) return url !== undefined
  return (
    url.host === host &&
    (url.protocol === 'https:' || url.hostname === 'localhost' || isIP(url.hostname.replaceAll(/[[\]]/g, '')) !== 0)
  )
}

/** Hocuspocus logs whatever has a message, and sends the client the `reason`. */
const turnedAway = (reason: string) => Object.assign(new Error(), { reason })

/** Adds rooms to a server. `route` takes their requests, and `flush` writes what is not yet on disk. */
export function serveRooms(server: Server, { folder, origins = [], limits: own }: RoomOptions) {
  const limits = { ...ROOM_LIMITS, ...own }
  const rooms = new RoomStore(folder, limits.rooms)
  const sizes = new Map<string, number>()
  const refuse = (socket: WebSocket, reason: string) => socket.close(REFUSED_CODE, reason)
  const save = (room: string, document: Parameters<RoomStore['write']>[1]) =>
    rooms.write(room, document).then(
      (size) => void sizes.set(room, size),
      (error: unknown) => warn([reasonOf(error)]),
    )

  const sync: Hocuspocus = new Hocuspocus({
    quiet: true,
    debounce: 300,
    maxDebounce: 1000,
    async onAuthenticate({ documentName, token, connectionConfig, context }) {
      const access = rooms.accessTo(documentName, token)
      if (!access) throw turnedAway('This link is wrong, or its room is not on this server.')
      if ((sync.documents.get(documentName)?.getConnectionsCount() ?? 0) >= limits.peoplePerRoom)
        throw turnedAway(`This room has its limit of ${limits.peoplePerRoom} people.`)
      connectionConfig.readOnly = access === 'view'
      ;(context.visitor as Visitor).admitted = true
    },
    async onLoadDocument({ documentName, document }) {
      const bytes = await rooms.read(documentName)
      try {
        applyUpdate(document, bytes)
      } catch {
        throw turnedAway("This room's file on the server is damaged.")
      }
      sizes.set(documentName, bytes.length)
    },
    onStoreDocument: ({ documentName, document }) => save(documentName, document),
    afterUnloadDocument: async ({ documentName }) => void sizes.delete(documentName),
    async beforeHandleMessage({ documentName, update, connection }) {
      try {
        const size = (sizes.get(documentName) ?? 0) + inspectMessage(update, !connection.readOnly, limits)
        if (size > Math.max(limits.roomBytes, sizes.get(documentName) ?? 0)) throw new Refusal('The room is full.')
        sizes.set(documentName, size)
      } catch (error) {
        const reason = error instanceof Refusal ? error.message : 'That message cannot be read.'
        refuse(connection.webSocket, reason)
        throw turnedAway(reason)
      }
    },
  })

  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.messageBytes })
  function admit(socket: WebSocket, request: IncomingMessage): void {
    const visitor: Visitor = { admitted: false }
    const messages = new Allowance(limits.messagesPerSecond, 5 * limits.messagesPerSecond)
    const bytes = new Allowance(limits.bytesPerSecond, limits.roomBytes + limits.messageBytes)
    let unadmitted = 0
    const timer = setTimeout(() => visitor.admitted || socket.terminate(), STRANGER.ms)
    socket.on('close', () => clearTimeout(timer)).on('error', () => socket.terminate())
    socket.on('message', ({ length: size }: Buffer) => {
      const isFlooding = !messages.take() || !bytes.take(size) || socket.bufferedAmount > 2 * limits.roomBytes
      if (!isFlooding && (visitor.admitted || (unadmitted += size) <= STRANGER.bytes)) return
      socket.removeAllListeners('message')
      refuse(socket, 'That was too much, too fast.')
    })
    sync.handleConnection(socket, request, { visitor })
  }

  server.on('upgrade', (request: IncomingMessage, socket, head) => {
    socket.on('error', () => socket.destroy())
    const refusal =
      request.url !== '/rooms'
        ? '404 Not Found'
        : !isOurs(request, origins)
          ? '403 Forbidden'
          : sockets.clients.size >= limits.connections && '503 Service Unavailable'
    if (refusal) socket.end(`HTTP/1.1 ${refusal}\r\nConnection: close\r\n\r\n`)
    else sockets.handleUpgrade(request, socket, head, (opened) => admit(opened, request))
  })

  const route: (request: IncomingMessage, response: ServerResponse) => boolean = roomRoutes(rooms, limits, (request) =>
    isOurs(request, origins),
  )
  return {
    route,
    flush: () =>
      Promise.all(
        Array.from(sync.documents, ([room, document]) => document.saveMutex.runExclusive(() => save(room, document))),
      ),
  }
}
