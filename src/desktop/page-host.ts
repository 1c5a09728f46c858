import { addAfterEffect } from '@react-three/fiber'
import type { Folder, NamedFile } from '../files/reading.ts'
import type { Host } from '../studio/host.ts'
import type { Studio } from '../studio/studio.ts'
import { loadDroppedFolder, loadFiles, pickedFolder } from './picked-files.ts'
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

  chooseFolder(take: (folder: Folder) => void): void {
    const picker = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true })
    picker.addEventListener('change', () => take(pickedFolder([...(picker.files ?? [])])))
    picker.click()
  }

  /** Takes files that were picked or dropped. */
  receive(studio: Studio, chosen: Iterable<File>, use = this.use): void {
    this.use = 'open'
    const files = [...chosen]
    studio.attempt(() => loadFiles(studio, files, use))
  }

  receiveDrop(studio: Studio, { items, files }: DataTransfer, use: 'open' | 'add'): void {
    const entry = items.length === 1 ? items[0]!.webkitGetAsEntry() : null
    if (entry?.isDirectory) studio.attempt(() => loadDroppedFolder(studio, entry as FileSystemDirectoryEntry, use))
    else this.receive(studio, files, use)
  }
}
