import type { Doc } from 'yjs'
import { sum } from '../geometry/scalar.ts'
import { contentHash } from '../model/content-hash.ts'
import { Refusal } from '../model/refusal.ts'
import { counted, formatNumber } from '../model/wording.ts'
import type { Transfer } from '../studio/state/team.ts'
import type { ShapeLink } from './shape-link.ts'
import { shapesUsedIn } from './used-shapes.ts'

/** How soon the server is asked again: while something is lacking, and otherwise, in case it has lost a shape. */
const AGAIN_MS = { lacking: 1000, whole: 30_000 }
/** Shapes of which nothing more has come for this long may never come. */
const STALLED_MS = 20_000

interface Listeners {
  readonly arrived: () => void
  readonly progress: (transfer: Transfer | undefined) => void
}

const megabytes = (bytes: number) => formatNumber(bytes / 2 ** 20, 1)

/** Fetches the shapes that a room uses and this device lacks, and sends those that the server lacks. After a cut, each goes on where it stopped. */
export class ShapeExchange {
  /** How many of this device's shapes the server was last known to lack. */
  unsent = 0
  private readonly shared: Doc
  private readonly held: Map<string, Uint8Array>
  private readonly link: ShapeLink
  private readonly canSend: boolean
  private readonly tell: Listeners
  private readonly downloads = new Map<string, { bytes: Uint8Array; length: number }>()
  private running: Promise<void> | undefined
  private timer: ReturnType<typeof setTimeout> | undefined
  private wanted = ''
  private waiting = { state: '', sinceMs: 0 }
  private isStopped = false

  constructor(shared: Doc, held: Map<string, Uint8Array>, link: ShapeLink, canSend: boolean, tell: Listeners) {
    this.shared = shared
    this.held = held
    this.link = link
    this.canSend = canSend
    this.tell = tell
    shared.getArray('writes').observe(() => this.isBehind() && void this.run())
  }

  /** Resolves once all that can be moved now has been, or the link has failed. */
  run(): Promise<void> {
    clearTimeout(this.timer)
    return (this.running ??= this.pass()
      .catch((error: unknown) => {
        if (!(error instanceof Refusal)) return AGAIN_MS.lacking
        this.show({ text: `A shape cannot be shared. ${error.message}`, isStuck: true })
        return AGAIN_MS.whole
      })
      .then((ms) => {
        this.running = undefined
        if (!this.isStopped) this.timer = setTimeout(() => void this.run(), this.isBehind() ? 0 : ms)
      }))
  }

  stop(): void {
    this.isStopped = true
    clearTimeout(this.timer)
  }

  private isBehind(): boolean {
    return !this.isStopped && [...shapesUsedIn(this.shared)].join() !== this.wanted
  }

  private show(transfer: Transfer | undefined): void {
    if (!this.isStopped) this.tell.progress(transfer)
  }

  /** Resolves to how soon the next is due. */
  private async pass(): Promise<number> {
    const used = [...shapesUsedIn(this.shared)]
    this.unsent += used.filter((hash) => this.canSend && this.held.has(hash) && !this.wanted.includes(hash)).length
    this.wanted = used.join()
    for (const hash of this.downloads.keys()) if (!used.includes(hash)) this.downloads.delete(hash)
    const { whole, begun } = used.length > 0 ? await this.link.list() : { whole: {}, begun: {} }
    const coming = used.filter((hash) => !this.held.has(hash) && hash in whole)
    const going = used.filter((hash) => this.canSend && this.held.has(hash) && !(hash in whole))
    this.unsent = going.length
    if (coming.length + going.length === 0)
      return this.rest(
        used.filter((hash) => !this.held.has(hash)),
        begun,
      )

    const sizeOf = (hash: string) => this.held.get(hash)?.length ?? whole[hash] ?? 0
    const isMoving = new Set([...coming, ...going])
    const done = new Map(
      used.map((hash) => [
        hash,
        isMoving.has(hash) ? (this.downloads.get(hash)?.length ?? begun[hash] ?? 0) : sizeOf(hash),
      ]),
    )
    const total = sum(used.map(sizeOf))
    const moved = (verb: string, hash: string) => (length: number) => {
      const bytes = sum([...done.set(hash, length).values()])
      this.show({ text: `${verb} shapes: ${megabytes(bytes)} of ${megabytes(total)} MB`, share: bytes / total })
    }
    const refusals: Refusal[] = []
    const unlessRefused = (error: unknown) => (error instanceof Refusal ? refusals.push(error) : Promise.reject(error))
    for (const hash of going) await this.send(hash, done.get(hash)!, moved('Sending', hash)).catch(unlessRefused)
    for (const hash of coming) await this.fetch(hash, whole[hash]!, moved('Receiving', hash)).catch(unlessRefused)
    if (refusals[0]) throw refusals[0]
    return this.pass()
  }

  private rest(lacking: readonly string[], begun: Readonly<Record<string, number>>): number {
    const state = lacking.map((hash) => `${hash} ${begun[hash]}`).join()
    if (state !== this.waiting.state) this.waiting = { state, sinceMs: performance.now() }
    const isStuck = performance.now() - this.waiting.sinceMs > STALLED_MS
    const text = `Waiting for ${counted(lacking.length, 'shape')} that someone has yet to send`
    this.show(lacking.length > 0 ? { text, isStuck } : undefined)
    return lacking.length > 0 ? AGAIN_MS.lacking : AGAIN_MS.whole
  }

  private async send(hash: string, from: number, moved: (length: number) => void): Promise<void> {
    const shape = this.held.get(hash)!
    // A server that has all the bytes, and has yet to check them, does so at the next piece.
    for (let length = Math.min(from, shape.length - 1); length < shape.length; ) {
      moved(length)
      length = await this.link.write(hash, shape, length)
    }
    moved(shape.length)
    this.unsent--
  }

  private async fetch(hash: string, size: number, moved: (length: number) => void): Promise<void> {
    const download = this.downloads.get(hash) ?? { bytes: new Uint8Array(size), length: 0 }
    this.downloads.set(hash, download)
    for (let piece: Uint8Array | undefined; download.length < download.bytes.length && piece?.length !== 0; ) {
      moved(download.length)
      piece = (await this.link.read(hash, download.length, size)).subarray(0, download.bytes.length - download.length)
      download.bytes.set(piece, download.length)
      download.length += piece.length
    }
    this.downloads.delete(hash)
    if (contentHash(download.bytes) !== hash) throw new Refusal('The server’s copy does not match its hash.')
    moved(size)
    this.held.set(hash, download.bytes)
    this.tell.arrived()
  }
}
