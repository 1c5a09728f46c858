import type { IncomingMessage, Server } from 'node:http'
import { type WebSocket, WebSocketServer } from 'ws'
import { REFUSED_CODE, type RoomLimits } from '../../room/limits.ts'
import { Allowance } from './allowance.ts'
import { isOurs } from './requests.ts'

/** A socket has this long, and this many bytes, to show a secret. */
const STRANGER = { ms: 10_000, bytes: 2 ** 20 }

export interface Visitor {
  readonly socket: WebSocket
  admitted: boolean
}

/** Takes the sockets of a server's own pages, and holds each to its limits. */
export function openGate(
  server: Server,
  origins: readonly string[],
  limits: RoomLimits,
  welcome: (visitor: Visitor, request: IncomingMessage) => void,
): WebSocketServer {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: limits.messageBytes })
  function admit(socket: WebSocket, request: IncomingMessage): void {
    const visitor: Visitor = { socket, admitted: false }
    const messages = new Allowance(limits.messagesPerSecond, 5 * limits.messagesPerSecond)
    const bytes = new Allowance(limits.bytesPerSecond, limits.roomBytes + limits.messageBytes)
    let unadmitted = 0
    const timer = setTimeout(() => visitor.admitted || socket.terminate(), STRANGER.ms)
    socket.on('close', () => clearTimeout(timer)).on('error', () => socket.terminate())
    socket.on('message', ({ length: size }: Buffer) => {
      const isFlooding = !messages.take() || !bytes.take(size) || socket.bufferedAmount > 2 * limits.roomBytes
      if (!isFlooding && (visitor.admitted || (unadmitted += size) <= STRANGER.bytes)) return
      socket.removeAllListeners('message')
      socket.close(REFUSED_CODE, 'That was too much, too fast.')
    })
    welcome(visitor, request)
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
  return sockets
}
