import { randomInt } from 'node:crypto'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { z } from 'zod'
import { Refusal, reasonOf } from '../../model/refusal.ts'
import { parsed } from '../../model/schemas.ts'
import type { RoomLimits } from '../../room/limits.ts'
import type { Invitation } from '../../room/secrets.ts'
import { invitationSchema, roomIdOf } from '../../room/secrets.ts'
import { perAddress } from './allowance.ts'
import type { RoomStore } from './room-store.ts'

const LONGEST_BODY = 1000

class TooOften extends Refusal {}

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  let text = ''
  for await (const chunk of request)
    if ((text += String(chunk)).length > LONGEST_BODY) throw new Refusal('That request is too long.')
  try {
    return JSON.parse(text)
  } catch {
    throw new Refusal('That request is not JSON.')
  }
}

/** Founding a room, and the short codes that stand for its links. It says whether the request was one of its own. */
export function roomRoutes(rooms: RoomStore, limits: RoomLimits, isOurs: (request: IncomingMessage) => boolean) {
  const codes = new Map<string, { invitation: Invitation; until: number }>()
  const [mayFound, mayGuess] = [perAddress(limits.newRoomsPerMinute), perAddress(limits.guessesPerMinute)]
  const routes: Record<string, (body: unknown, address: string) => unknown> = {
    '/rooms'(_, address) {
      if (!mayFound(address)) throw new TooOften('Too many rooms have been made just now. Wait a minute.')
      return rooms.create()
    },
    '/rooms/codes'(body) {
      const invitation = parsed(invitationSchema, body)
      if (!rooms.accessTo(roomIdOf(invitation.access, invitation.secret), invitation.secret))
        throw new Refusal('This server has no such room.')
      // Each link has one code at a time, so that asking again and again makes guessing no easier.
      let code = [...codes].find(([, entry]) => entry.invitation.secret === invitation.secret)?.[0]
      while (
        code === undefined ||
        codes.get(code)?.invitation.secret !== (codes.has(code) ? invitation.secret : undefined)
      )
        code = String(randomInt(1e8)).padStart(8, '0')
      codes.set(code, { invitation, until: Date.now() + 60_000 * limits.codeMinutes })
      return { code }
    },
    '/rooms/join'(body, address) {
      if (!mayGuess(address)) throw new TooOften('Too many codes have been tried. Wait a minute.')
      const found = codes.get(parsed(z.object({ code: z.string() }), body).code)
      if (!found) throw new Refusal(`That code is wrong, or more than ${limits.codeMinutes} minutes old.`)
      return found.invitation
    },
  }

  return (request: IncomingMessage, response: ServerResponse): boolean => {
    const route =
      request.method === 'POST' && Object.hasOwn(routes, request.url ?? '') ? routes[request.url!] : undefined
    if (!route) return false
    const reply = (status: number, body: unknown) =>
      response
        .writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
        .end(JSON.stringify(body))
    for (const [code, { until }] of codes) if (until <= Date.now()) codes.delete(code)
    // Another site's page cannot send this type without asking first, and is never told that it may.
    if (
      request.headers['content-type'] !== 'application/json' ||
      (request.headers.origin !== undefined && !isOurs(request))
    )
      reply(403, { error: 'The server does not know this address as its own. Start it with --origin.' })
    else
      bodyOf(request)
        .then((body) => route(body, request.socket.remoteAddress ?? ''))
        .then(
          (answer) => reply(200, answer),
          (error: unknown) => reply(error instanceof TooOften ? 429 : 400, { error: reasonOf(error) }),
        )
    return true
  }
}
