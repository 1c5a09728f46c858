import { z } from 'zod'
import { clamp } from '../geometry/scalar.ts'
import { Refusal } from '../model/refusal.ts'
import type { Site } from './connection.ts'
import { LARGEST_PIECE, ROOM_LIMITS } from './limits.ts'

const SMALLEST_PIECE = 8192
/** Pieces grow or shrink to take about this long, so that a cut loses little and a fast link is kept busy. */
const PIECE_MS = 500
const PATIENCE_MS = 30_000

const sizes = z.record(z.string(), z.int().min(0).max(ROOM_LIMITS.roomBytes))
const listSchema = z.object({ whole: sizes, begun: sizes })

/** The server's routes for one room's shapes. A `Refusal` is the server's answer; any other failure is the link's. */
export class ShapeLink {
  private readonly base: string
  private readonly secret: string
  private readonly signal: AbortSignal
  private readonly pieceBytes = { GET: 8 * SMALLEST_PIECE, PUT: 8 * SMALLEST_PIECE }

  constructor(site: Site, room: string, secret: string, signal: AbortSignal) {
    this.base = new URL(`rooms/${room}/shapes`, site.url).href
    this.secret = secret
    this.signal = signal
  }

  async list(): Promise<z.output<typeof listSchema>> {
    return listSchema.parse(JSON.parse(new TextDecoder().decode(await this.request('GET', ''))))
  }

  /** The next piece of a shape. */
  read(hash: string, offset: number, size: number): Promise<Uint8Array> {
    return this.paced('GET', size - offset, (length) =>
      this.request('GET', `/${hash}?offset=${offset}&length=${length}`),
    )
  }

  /** Sends the piece at `offset`. Resolves to how much of the shape the server then has. */
  async write(hash: string, shape: Uint8Array, offset: number): Promise<number> {
    const path = `/${hash}?offset=${offset}&size=${shape.length}`
    const reply = await this.paced('PUT', shape.length - offset, (length) =>
      this.request('PUT', path, shape.slice(offset, offset + length)),
    )
    return z.object({ length: z.int() }).parse(JSON.parse(new TextDecoder().decode(reply))).length
  }

  private async paced<Result>(
    way: 'GET' | 'PUT',
    left: number,
    send: (bytes: number) => Promise<Result>,
  ): Promise<Result> {
    const [began, bytes] = [performance.now(), this.pieceBytes[way]]
    let factor = 0.5
    try {
      const result = await send(bytes)
      // A short last piece says nothing of what a longer one would take.
      factor = clamp(PIECE_MS / (performance.now() - began), [0.5, left < bytes ? 1 : 1.5])
      return result
    } finally {
      this.pieceBytes[way] = clamp(Math.round(factor * bytes), [SMALLEST_PIECE, LARGEST_PIECE])
    }
  }

  private async request(method: string, path: string, body?: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
    this.signal.throwIfAborted()
    const own = new AbortController()
    const timer = setTimeout(() => own.abort(), PATIENCE_MS)
    this.signal.addEventListener('abort', () => own.abort(), { signal: own.signal })
    try {
      const headers = { Authorization: `Bearer ${this.secret}` }
      const response = await fetch(this.base + path, { method, body, headers, signal: own.signal })
      if ([400, 403].includes(response.status))
        throw new Refusal(z.object({ error: z.string() }).parse(await response.json()).error)
      if (!response.ok) throw new Error(`The server answered ${response.status}.`)
      return new Uint8Array(await response.arrayBuffer())
    } finally {
      clearTimeout(timer)
      own.abort()
    }
  }
}
