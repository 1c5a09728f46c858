import { createHash } from 'node:crypto'
import { Doc } from 'yjs'
import { FORMAT_VERSION } from '../../files/document-json.ts'
import { sum } from '../../geometry/scalar.ts'
import { checkSize } from '../../model/limits.ts'
import { Refusal } from '../../model/refusal.ts'
import type { RoomLimits } from '../../room/limits.ts'
import { shapesUsedIn } from '../../room/used-shapes.ts'
import type { RoomStore } from './room-store.ts'

/** The same as `contentHash`, but without holding up every room for a second. */
const hashOf = (bytes: Uint8Array) => createHash('sha256').update(bytes).digest('hex').slice(0, 32)

/** A shape is named by its hash. Until all of it has come and been checked, its size follows that. */
const partName = (hash: string, size: number) => `${hash}.${size}`
const hashIn = (name: string) => name.slice(0, 32)
const finalSize = ([name, size]: readonly [string, number]) => Number(name.slice(33)) || size

/** The imported shapes of rooms, which travel apart from their documents. */
export class Shapes {
  private readonly store: RoomStore
  private readonly limits: RoomLimits
  private readonly documentOf: (room: string) => Doc | undefined

  /** `documentOf` gives the document of a room that is open on this server. */
  constructor(store: RoomStore, limits: RoomLimits, documentOf: (room: string) => Doc | undefined) {
    this.store = store
    this.limits = limits
    this.documentOf = documentOf
  }

  /** The sizes of the whole shapes, and how much has come of the others, by their hashes. */
  async list(room: string): Promise<Record<'whole' | 'begun', Record<string, number>>> {
    const all = [...(await this.store.shapesOf(room))]
    const sizes = (isWhole: boolean) =>
      Object.fromEntries(
        all.flatMap(([name, size]) => ((name === hashIn(name)) === isWhole ? [[hashIn(name), size]] : [])),
      )
    return { whole: sizes(true), begun: sizes(false) }
  }

  /** Takes a piece of a shape, if it is the next. Resolves to how much of the shape there is. */
  async receive(room: string, hash: string, size: number, offset: number, piece: Uint8Array): Promise<number> {
    const [name, stored] = [partName(hash, size), await this.store.shapesOf(room)]
    if (stored.has(hash)) return stored.get(hash)!
    if (offset + piece.length > size) throw new Refusal('That piece goes past the end of its shape.')
    if (!stored.has(name)) await this.makeRoom(room, stored, size)
    const length = await this.store.appendShape(room, name, offset, piece)
    const whole = length === size ? await this.store.readShape(room, name, 0, size) : undefined
    if (whole && hashOf(whole) !== hash) {
      await this.store.removeShape(room, name)
      throw new Refusal('That shape does not match its hash.')
    }
    if (whole) await this.store.renameShape(room, name, hash)
    return length
  }

  /** Removes the shapes that nothing uses. Whoever can undo a deletion has the shape, and sends it again. */
  async sweep(room: string, document: Doc): Promise<void> {
    // Another server may have stored writes that this one has not heard of.
    await this.store.load(room, document)
    const used = shapesUsedIn(document)
    for (const name of (await this.store.shapesOf(room)).keys())
      if (!used.has(hashIn(name))) await this.store.removeShape(room, name)
  }

  /** Before format 5, shapes were in the document. Older releases would miss them, so the room's version is raised. */
  async moveOut(room: string, document: Doc): Promise<void> {
    const [blobs, about] = [document.getMap('blobs'), document.getMap('about')]
    for (const [hash, blob] of blobs) {
      if (!(blob instanceof Uint8Array) || blob.length === 0 || hashOf(blob) !== hash) continue
      const name = partName(hash, blob.length)
      await this.store.removeShape(room, name)
      if ((await this.store.appendShape(room, name, 0, blob)) !== blob.length) continue
      await this.store.renameShape(room, name, hash)
      document.transact(() => {
        blobs.delete(hash)
        if (Number(about.get('version')) >= FORMAT_VERSION) return
        about.set('version', FORMAT_VERSION)
        about.set('unmigrated', true)
      })
    }
  }

  private async makeRoom(room: string, stored: ReadonlyMap<string, number>, size: number): Promise<void> {
    const bytesWith = (shapes: ReadonlyMap<string, number>) => size + sum(Array.from(shapes, finalSize))
    if (bytesWith(stored) <= this.limits.roomBytes && stored.size < this.limits.shapes) return
    await this.sweep(room, this.documentOf(room) ?? new Doc())
    const left = await this.store.shapesOf(room)
    checkSize("The room's shapes would be", bytesWith(left), this.limits.roomBytes)
    if (left.size >= this.limits.shapes) throw new Refusal(`This room has its limit of ${this.limits.shapes} shapes.`)
  }
}
