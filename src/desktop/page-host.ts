import { addAfterEffect } from '@react-three/fiber'
import { tracerFor } from '../files/flat/readers.ts'
import type { NamedFile } from '../files/reading.ts'
import { checkSize } from '../model/limits.ts'
import type { Host } from '../studio/host.ts'
import type { Studio } from '../studio/studio.ts'
import { loadFile } from '../tools/files.ts'
import { listenToSpeech } from './speech.ts'

/** The browser's side of saving and opening. */
export class PageHost implements Host {
  picker: HTMLInputElement | null = null
  readonly listen = listenToSpeech
  /** What the file that is chosen next is for. One chosen straight from the picker is opened. */
  private use: 'open' | 'add' = 'open'
  readonly leaveHeadset: () => unknown
  readonly enterRoom: Host['enterRoom']

  constructor(leaveHeadset: () => unknown, enterRoom: Host['enterRoom']) {
    this.leaveHeadset = leaveHeadset
    this.enterRoom = enterRoom
  }

  copy(text: string): Promise<void> {
    return navigator.clipboard.writeText(text)
  }

  download({ name, bytes }: NamedFile): void {
    const url = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]))
    Object.assign(document.createElement('a'), { href: url, download: name }).click()
    setTimeout(() => URL.revokeObjectURL(url), 60_000)
  }

  chooseFile(use: 'open' | 'add'): void {
    this.use = use
    this.picker?.addEventListener('cancel', () => (this.use = 'open'), { once: true })
    this.picker?.click()
  }

  drawn(): Promise<void> {
    return new Promise((resolve) => {
      const stop = addAfterEffect(() => {
        stop()
        resolve()
      })
    })
  }

  /** Takes files that were picked or dropped. Those after the first are added to it. */
  receive(studio: Studio, chosen: Iterable<File>, use = this.use): void {
    this.use = 'open'
    const files = [...chosen]
    studio.attempt(async () => {
      for (const [index, file] of files.entries()) {
        checkSize(`${file.name} is`, file.size)
        const load = tracerFor(file.name) ? (await import('../tools/flat-files.ts')).loadDrawing : loadFile
        await load(
          studio,
          { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) },
          index > 0 ? 'add' : use,
        )
      }
    })
  }
}
