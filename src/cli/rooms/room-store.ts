import { randomBytes } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { Doc, encodeStateAsUpdate } from 'yjs'
import { store, systemReason } from '../../headless/disk.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Access, type Invitation, roomIdOf } from '../../room/secrets.ts'

/** Each room is one file, named by its id, that holds its whole Yjs document. */
export class RoomStore {
  private readonly folder: string
  private readonly most: number
  private creating: Promise<unknown> = Promise.resolve()

  constructor(folder: string, most: number) {
    this.folder = folder
    this.most = most
  }

  create(): Promise<Invitation> {
    const made = this.creating.then(async () => {
      await mkdir(this.folder, { recursive: true, mode: 0o700 }).catch((error: unknown) => {
        throw new Refusal(`The server cannot store rooms: ${systemReason(error)}.`)
      })
      if ((await readdir(this.folder)).filter((name) => name.endsWith('.room')).length >= this.most)
        throw new Refusal(`This server has its limit of ${this.most} rooms.`)
      const secret = randomBytes(16).toString('hex')
      await this.write(roomIdOf('edit', secret), new Doc())
      return { access: 'edit' as const, secret }
    })
    this.creating = made.catch(() => {})
    return made
  }

  /** What a secret lets its holder do in a room, if anything. */
  accessTo(room: string, secret: string): Access | undefined {
    const access = (['edit', 'view'] as const).find((each) => roomIdOf(each, secret) === room)
    return access && existsSync(this.pathOf(room)) ? access : undefined
  }

  read(room: string): Promise<Uint8Array> {
    return readFile(this.pathOf(room))
  }

  /** Resolves to the room's size in bytes. */
  async write(room: string, document: Doc): Promise<number> {
    const bytes = encodeStateAsUpdate(document)
    await store(this.pathOf(room), bytes)
    return bytes.length
  }

  private pathOf(room: string): string {
    return join(this.folder, `${room}.room`)
  }
}
