import { existsSync } from 'node:fs'
import {
  access,
  appendFile,
  constants,
  mkdir,
  open,
  readdir,
  readFile,
  rename,
  rm,
  stat,
  utimes,
} from 'node:fs/promises'
import { join } from 'node:path'
import { applyUpdate, Doc, encodeStateAsUpdate } from 'yjs'
import { store, systemReason } from '../../headless/disk.ts'
import { Refusal } from '../../model/refusal.ts'
import { ENDED, ENDED_MS, type RoomStore, StoreAway } from './room-store.ts'

const unlessMissing = (error: NodeJS.ErrnoException) => (error.code === 'ENOENT' ? undefined : Promise.reject(error))

/** For one server. A room is `ID.room`, with its Yjs document; `ID.links`; and the folder `ID.shapes`. */
export class FolderStore implements RoomStore {
  private readonly folder: string
  private readonly notes = new Map<string, { text: string; until: number }>()
  private readonly watchers: ((room: string) => void)[] = []
  private readonly turns = new Map<string, Promise<unknown>>()

  constructor(folder: string) {
    this.folder = folder
  }

  add(room: string, links: string, most: number): Promise<boolean> {
    return this.inTurn('', async () => {
      await this.prepare()
      if ((await this.rooms()).length >= most) return false
      await this.save(room, new Doc(), links)
      return true
    })
  }

  async linksOf(room: string): Promise<string | undefined> {
    const links = await readFile(this.pathOf(room, 'links'), 'utf8').catch(unlessMissing)
    return links === ENDED || existsSync(this.pathOf(room, 'room')) ? (links ?? '') : undefined
  }

  swapLinks(room: string, from: string, to: string): Promise<boolean> {
    return this.inTurn(room, async () => {
      if ((await this.linksOf(room)) !== from) return false
      await store(this.pathOf(room, 'links'), Buffer.from(to))
      for (const hear of this.watchers) hear(room)
      return true
    })
  }

  async load(room: string, document: Doc): Promise<void> {
    applyUpdate(document, await readFile(this.pathOf(room, 'room')))
  }

  save(room: string, document: Doc, links: string): Promise<number> {
    return this.inTurn(room, async () => {
      if ((await this.linksOf(room)) === ENDED) return 0
      // The links go first, since a room without them takes its first ones.
      if (links && !existsSync(this.pathOf(room, 'links'))) await store(this.pathOf(room, 'links'), Buffer.from(links))
      const bytes = encodeStateAsUpdate(document)
      await store(this.pathOf(room, 'room'), bytes)
      return bytes.length
    })
  }

  async touch(room: string): Promise<void> {
    await utimes(this.pathOf(room, 'room'), new Date(), new Date()).catch(unlessMissing)
  }

  async idleSince(ms: number): Promise<string[]> {
    const rooms = await this.rooms()
    const files = await Promise.all(rooms.map((room) => stat(this.pathOf(room, 'room')).catch(unlessMissing)))
    return rooms.filter((_, index) => (files[index]?.mtimeMs ?? Infinity) < ms)
  }

  end(room: string): Promise<void> {
    return this.inTurn(room, async () => {
      await store(this.pathOf(room, 'links'), Buffer.from(ENDED))
      for (const hear of this.watchers) hear(room)
      for (const kind of ['room', 'shapes']) await rm(this.pathOf(room, kind), { force: true, recursive: true })
      for (const other of await this.rooms('links')) {
        const isOld =
          ((await stat(this.pathOf(other, 'links')).catch(unlessMissing))?.mtimeMs ?? Infinity) < Date.now() - ENDED_MS
        if (isOld && (await this.linksOf(other)) === ENDED) await rm(this.pathOf(other, 'links'), { force: true })
      }
    })
  }

  shapesOf(room: string): Promise<Map<string, number>> {
    return this.inTurn(room, async () => {
      const names = (await readdir(this.pathOf(room, 'shapes')).catch(unlessMissing)) ?? []
      const sizes = names.map(async (name) => [name, (await stat(this.shapePath(room, name))).size] as const)
      return new Map(await Promise.all(sizes))
    })
  }

  async readShape(room: string, name: string, start: number, end: number): Promise<Uint8Array | undefined> {
    const file = await open(this.shapePath(room, name)).catch(unlessMissing)
    const read = await file?.read({ buffer: Buffer.alloc(end - start), position: start }).finally(() => file.close())
    return read?.buffer.subarray(0, read.bytesRead)
  }

  appendShape(room: string, name: string, offset: number, bytes: Uint8Array): Promise<number> {
    return this.inTurn(room, async () => {
      const length = (await stat(this.shapePath(room, name)).catch(unlessMissing))?.size ?? 0
      if (length !== offset || (await this.linksOf(room)) === ENDED) return length
      await mkdir(this.pathOf(room, 'shapes'), { recursive: true, mode: 0o700 })
      await appendFile(this.shapePath(room, name), bytes, { flush: true })
      return length + bytes.length
    })
  }

  renameShape(room: string, from: string, to: string): Promise<void> {
    return this.inTurn(room, () => rename(this.shapePath(room, from), this.shapePath(room, to)).catch(unlessMissing))
  }

  removeShape(room: string, name: string): Promise<void> {
    return this.inTurn(room, () => rm(this.shapePath(room, name), { force: true }))
  }

  async note(key: string, text: string, ms: number): Promise<boolean> {
    if ((this.liveNotes().get(key)?.text ?? text) !== text) return false
    this.notes.set(key, { text, until: Date.now() + ms })
    return true
  }

  async noted(key: string): Promise<string | undefined> {
    return this.liveNotes().get(key)?.text
  }

  watch(hear: (room: string) => void): void {
    this.watchers.push(hear)
  }

  /** The folder is made only for the first room. */
  async check(): Promise<void> {
    await access(this.folder, constants.W_OK)
      .catch(unlessMissing)
      .catch((error: unknown) =>
        Promise.reject(new StoreAway(`The server cannot store rooms: ${systemReason(error)}.`)),
      )
  }

  close(): void {}

  private liveNotes() {
    for (const [key, { until }] of this.notes) if (until <= Date.now()) this.notes.delete(key)
    return this.notes
  }

  private async prepare(): Promise<void> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
      throw new Refusal(`The server cannot store rooms: ${systemReason(error)}.`)
    })
  }

  private async rooms(kind = 'room'): Promise<string[]> {
    const names = (await readdir(this.folder).catch(unlessMissing)) ?? []
    return names.flatMap((name) => (name.slice(32) === `.${kind}` ? name.slice(0, 32) : []))
  }

  private pathOf(room: string, kind: string): string {
    return join(this.folder, `${room}.${kind}`)
  }

  private shapePath(room: string, name: string): string {
    return join(this.pathOf(room, 'shapes'), name)
  }

  private inTurn<Result>(room: string, work: () => Promise<Result>): Promise<Result> {
    const result = (this.turns.get(room) ?? Promise.resolve()).then(work)
    const over: Promise<unknown> = result
      .catch(() => {})
      .then(() => this.turns.get(room) === over && this.turns.delete(room))
    this.turns.set(room, over)
    return result
  }
}
