import type { IncomingMessage, ServerResponse } from 'node:http'
import { z } from 'zod'
import { parsed } from '../../model/schemas.ts'
import { LARGEST_PIECE } from '../../room/limits.ts'
import { Denied, type Keys } from './keys.ts'
import { answer, bodyOf, Missing } from './requests.ts'
import type { RoomStore } from './room-store.ts'
import type { Shapes } from './shapes.ts'

const ROUTE = /^\/rooms\/([\da-f]{32})\/shapes(?:\/([\da-f]{32}))?(?:\?(.*))?$/

const count = z.coerce.number().pipe(z.int().min(0))
const reading = z.object({
  offset: count.default(0),
  length: count.pipe(z.int().min(1).max(LARGEST_PIECE)).default(LARGEST_PIECE),
})
const writing = z.object({ offset: count, size: count.pipe(z.int().min(1)) })

/** Lists a room's shapes, and gives and takes them in pieces. The secret of a link is the bearer token of each request. */
export function shapeRoutes(keys: Keys, shapes: Shapes, store: RoomStore) {
  async function serve(
    request: IncomingMessage,
    room: string,
    hash: string | undefined,
    query: object,
  ): Promise<unknown> {
    const { rights } = await keys.admit(room, request.headers.authorization?.replace(/^Bearer /, '') ?? '')
    if (hash === undefined) return shapes.list(room)
    if (request.method === 'GET') {
      const { offset, length } = parsed(reading, query)
      const piece = await store.readShape(room, hash, offset, offset + length)
      if (!piece) throw new Missing('The room has no such shape.')
      return piece
    }
    if (rights === 'view') throw new Denied('This link is only to view.')
    const { offset, size } = parsed(writing, query)
    return { length: await shapes.receive(room, hash, size, offset, await bodyOf(request, LARGEST_PIECE)) }
  }

  return (request: IncomingMessage, response: ServerResponse): boolean => {
    const [, room, hash, query] = ROUTE.exec(request.url ?? '') ?? []
    if (!room || !(request.method === 'GET' || (request.method === 'PUT' && hash))) return false
    answer(response, serve(request, room, hash, Object.fromEntries(new URLSearchParams(query))))
    return true
  }
}
