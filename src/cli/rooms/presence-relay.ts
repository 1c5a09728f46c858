import { type Connection, type Document, OutgoingMessage } from '@hocuspocus/server'
import { WebSocket } from 'ws'
import { Awareness } from 'y-protocols/awareness'

/** Changes go out together, at most this often. A message for each change would grow with the square of the people. */
const BATCH_MS = 12
/** A socket with more than this waiting is skipped, and later gets just the latest. */
const MOST_WAITING_BYTES = 64 * 1024

type Change = Readonly<Record<'added' | 'updated' | 'removed', number[]>>

/** Takes over a room's presence from Hocuspocus. `tell` hears which of this server's own people have changed. */
export function relayPresence(document: Document, tell?: (clients: readonly number[]) => void): void {
  document.awareness.destroy()
  const awareness = (document.awareness = new Awareness(document))
  awareness.setLocalState(null)
  const [changed, own] = [new Set<number>(), new Set<number>()]
  const owed = new WeakMap<Connection, Set<number>>()
  let isDue = false
  let sentMs = 0

  const messageOf = (clients: Iterable<number>) =>
    new OutgoingMessage(document.name).createAwarenessUpdateMessage(awareness, [...clients]).toUint8Array()

  function schedule(): void {
    if (!isDue) setTimeout(send, Math.max(0, sentMs + BATCH_MS - performance.now())).unref()
    isDue = true
  }

  function send(): void {
    isDue = false
    sentMs = performance.now()
    const [clients, told] = [[...changed], [...own]]
    for (const set of [changed, own]) set.clear()
    if (told.length > 0) tell?.(told)
    const message = clients.length > 0 && messageOf(clients)
    for (const connection of document.getConnections()) {
      const debt = owed.get(connection)
      if (connection.webSocket.bufferedAmount > MOST_WAITING_BYTES) {
        owed.set(connection, new Set([...(debt ?? []), ...clients]))
        schedule()
      } else if (debt) {
        owed.delete(connection)
        connection.send(messageOf(new Set([...debt, ...clients])))
      } else if (message) connection.send(message)
    }
  }

  // The origin is a socket, `null` when one has closed, `timeout`, or nothing for a change from another server.
  awareness.on('update', ({ added, updated, removed }: Change, origin: unknown) => {
    for (const client of [...added, ...updated, ...removed]) {
      changed.add(client)
      if (origin === null || origin instanceof WebSocket) own.add(client)
      // A presence goes when the socket that last gave it closes. Hocuspocus notes only the first that ever did.
      for (const [socket, { clients }] of document.connections)
        if (socket === origin && !removed.includes(client)) clients.add(client)
        else clients.delete(client)
    }
    schedule()
  })
}
