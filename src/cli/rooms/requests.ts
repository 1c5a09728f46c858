import type { IncomingMessage, ServerResponse } from 'node:http'
import { isIP } from 'node:net'
import { Refusal } from '../../model/refusal.ts'
import { warn } from '../terminal.ts'
import { Denied } from './keys.ts'
import { StoreAway } from './room-store.ts'

export class TooOften extends Refusal {}
export class Missing extends Refusal {}
/** Founding a room takes the host's secret. */
export class Unproven extends Refusal {}

const STATUSES = [
  [Unproven, 401],
  [Denied, 403],
  [Missing, 404],
  [TooOften, 429],
  [StoreAway, 503],
  [Refusal, 400],
] as const

/** A page is ours if it came from this very server, by an address that no other site can make its own. */
export function isOurs({ headers: { origin: from = '', host } }: IncomingMessage, origins: readonly string[]): boolean {
  const url = URL.canParse(from) ? new URL(from) : undefined
  if (!url || origins.includes(url.origin)) return url !== undefined
  return (
    url.host === host &&
    (url.protocol === 'https:' || url.hostname === 'localhost' || isIP(url.hostname.replaceAll(/[[\]]/g, '')) !== 0)
  )
}

export async function bodyOf(request: IncomingMessage, mostBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = []
  let length = 0
  for await (const chunk of request as AsyncIterable<Buffer>) {
    if ((length += chunk.length) > mostBytes) throw new Refusal('That request is too long.')
    chunks.push(chunk)
  }
  return Buffer.concat(chunks)
}

export function reply(response: ServerResponse, status: number, body: unknown): void {
  const isBytes = body instanceof Uint8Array
  const type = isBytes ? 'application/octet-stream' : 'application/json'
  response
    .writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store', 'X-Content-Type-Options': 'nosniff' })
    .end(isBytes ? body : JSON.stringify(body))
}

/** Replies with what some work comes to. Only a refusal's own words go to the client. */
export function answer(response: ServerResponse, work: Promise<unknown>, status = 200): void {
  work.then(
    (body) => reply(response, status, body),
    (error: unknown) => {
      const known = STATUSES.find(([kind]) => error instanceof kind)?.[1]
      if (!known && response.req.complete) warn([String(error)])
      reply(response, known ?? 500, { error: error instanceof Refusal ? error.message : 'The server failed.' })
    },
  )
}
