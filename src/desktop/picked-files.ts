import { tracerFor } from '../files/flat/readers.ts'
import { type Folder, isStepName } from '../files/reading.ts'
import { checkSize } from '../model/limits.ts'
import type { Studio } from '../studio/studio.ts'
import { loadFile } from '../tools/files.ts'

type Use = 'open' | 'add'

async function bytesOf(file: File): Promise<Uint8Array> {
  checkSize(`${file.name} is`, file.size)
  return new Uint8Array(await file.arrayBuffer())
}

const folderOf = (name: string, files: ReadonlyMap<string, File>): Folder => ({
  name,
  paths: [...files.keys()].sort(),
  load: (path) => bytesOf(files.get(path)!),
})

/** STEP files may be one assembly, and are read together. What comes after the first is added to it. */
export async function loadFiles(studio: Studio, files: readonly File[], use: Use): Promise<void> {
  const steps = files.filter(({ name }) => isStepName(name))
  const together = steps.length > 1 ? steps : []
  if (together.length > 0) {
    const folder = folderOf(`${together.length} STEP files`, new Map(together.map((file) => [file.name, file])))
    await loadFile(studio, { ...folder, isPicked: true }, use)
  }
  for (const [index, file] of files.filter((each) => !together.includes(each)).entries()) {
    const load = tracerFor(file.name) ? (await import('../tools/flat-files.ts')).loadDrawing : loadFile
    await load(studio, { name: file.name, bytes: await bytesOf(file) }, index + together.length > 0 ? 'add' : use)
  }
}

export function pickedFolder(files: readonly File[]): Folder {
  const [name = 'The folder'] = files[0]?.webkitRelativePath.split('/') ?? []
  const byPath = new Map(files.map((file) => [file.webkitRelativePath.slice(name.length + 1), file]))
  return folderOf(name, byPath)
}

async function* stepFilesIn(folder: FileSystemDirectoryEntry, above = ''): AsyncGenerator<[string, File]> {
  const reader = folder.createReader()
  const next = () => new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
  // Entries come a hundred at a time.
  for (let entries = await next(); entries.length > 0; entries = await next())
    for (const entry of entries) {
      const path = above + entry.name
      if (entry.isDirectory) yield* stepFilesIn(entry as FileSystemDirectoryEntry, `${path}/`)
      else if (isStepName(path))
        yield [path, await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))]
    }
}

export async function loadDroppedFolder(studio: Studio, folder: FileSystemDirectoryEntry, use: Use): Promise<void> {
  const files = new Map<string, File>()
  for await (const [path, file] of stepFilesIn(folder)) files.set(path, file)
  await loadFile(studio, folderOf(folder.name, files), use)
}
