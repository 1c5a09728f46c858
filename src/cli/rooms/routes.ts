import type { IncomingMessage, ServerResponse } from 'node:http'
import proxyAddress from 'proxy-addr'
import { z } from 'zod'
import { Refusal } from '../../model/refusal.ts'
import { parsed } from '../../model/schemas.ts'
import type { RoomLimits } from '../../room/limits.ts'
import { invitationSchema, NEEDS_SECRET } from '../../room/secrets.ts'
import { perAddress } from './allowance.ts'
import { Denied, type Keys } from './keys.ts'
import { sealOf } from './links.ts'
import { answer, bodyOf, isOurs, reply, TooOften, Unproven } from './requests.ts'

const LONGEST_BODY = 1000

export interface Hosting {
  /** Where the app is served from, besides this server's own address: a proxy, or a name. */
  readonly origins?: readonly string[]
  /** The addresses or subnets of proxies, whose `X-Forwarded-For` is believed. */
  readonly proxies?: readonly string[]
  /** What has to be given to found a room. */
  readonly foundingSecret?: string
}

async function jsonOf(request: IncomingMessage): Promise<unknown> {
  const text = String(await bodyOf(request, LONGEST_BODY))
  try {
    return JSON.parse(text)
  } catch {
    throw new Refusal('That request is not JSON.')
  }
}

const { access, secret } = invitationSchema.shape

/** These routes have always given a wrong link the status of any other refusal. */
const undistinguished = (error: unknown) => Promise.reject(error instanceof Denied ? new Refusal(error.message) : error)

/** Founding and ending a room, and its links and short codes. It says whether the request was one of its own. */
export function roomRoutes(keys: Keys, limits: RoomLimits, { origins = [], proxies = [], foundingSecret }: Hosting) {
  const [mayFound, mayGuess] = [perAddress(limits.newRoomsPerMinute), perAddress(limits.guessesPerMinute)]
  const isProxy = proxyAddress.compile([...proxies])
  const routes: Record<string, (body: unknown, address: string) => unknown> = {
    '/rooms'(body, address) {
      if (!mayFound(address)) throw new TooOften('Too many rooms have been made just now. Wait a minute.')
      const given = z.object({ secret: z.string() }).safeParse(body).data?.secret
      // Seals are compared, so that the time taken tells nothing of the secret.
      if (foundingSecret !== undefined && sealOf(given ?? '') !== sealOf(foundingSecret))
        throw new Unproven(given ? 'That is not this server’s secret.' : NEEDS_SECRET)
      return keys.found()
    },
    '/rooms/codes'(body) {
      const { to, ...held } = parsed(invitationSchema.extend({ to: access.optional() }), body)
      return keys.invite(held, to ?? held.access).catch(undistinguished)
    },
    '/rooms/join'(body, address) {
      if (!mayGuess(address)) throw new TooOften('Too many codes have been tried. Wait a minute.')
      return keys.redeem(parsed(z.object({ code: z.string() }), body).code).catch(undistinguished)
    },
    '/rooms/revoke'(body) {
      const asked = parsed(z.object({ founder: secret, access }), body)
      return keys.revoke(asked.founder, asked.access)
    },
    '/rooms/end': (body) => keys.end(parsed(z.object({ founder: secret }), body).founder).then(() => ({ ended: true })),
  }

  return (request: IncomingMessage, response: ServerResponse): boolean => {
    const route =
      request.method === 'POST' && Object.hasOwn(routes, request.url ?? '') ? routes[request.url!] : undefined
    if (!route) return false
    // Another site's page cannot send this type without asking first, and is never told that it may.
    if (
      request.headers['content-type'] !== 'application/json' ||
      (request.headers.origin !== undefined && !isOurs(request, origins))
    )
      reply(response, 403, { error: 'The server does not know this address as its own. Start it with --origin.' })
    else
      answer(
        response,
        jsonOf(request).then((body) => route(body, proxyAddress(request, isProxy))),
      )
    return true
  }
}
