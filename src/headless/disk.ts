import { randomUUID } from 'node:crypto'
import { createReadStream } from 'node:fs'
import { access, chmod, constants, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { getSystemErrorMap } from 'node:util'
import { type Folder, isStepName, type NamedFile, type Source } from '../files/reading.ts'
import { checkSize, LIMITS } from '../model/limits.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'

const MOST_FOLDERS = 2000

/** "no such file or directory" rather than Node's code and call. */
export function systemReason(error: unknown): string {
  const errno = error instanceof Error && 'errno' in error ? Number(error.errno) : 0
  return getSystemErrorMap().get(errno)?.[1] ?? reasonOf(error)
}

export async function load(path: string, mostBytes: number = LIMITS.fileBytes): Promise<NamedFile> {
  try {
    checkSize('it is', (await stat(path)).size, mostBytes)
    // A pipe or a device has no size to ask for, and may have no end.
    const bytes = await buffer(createReadStream(path, { end: mostBytes }))
    checkSize('it is at least', bytes.length, mostBytes)
    return { name: basename(path), bytes }
  } catch (error) {
    throw new Refusal(`Cannot read ${path}: ${systemReason(error).replace(/\.$/, '')}.`)
  }
}

/** A folder's STEP files, nearest first. Links are not followed, so nothing outside it is listed. */
async function folderAt(root: string): Promise<Folder> {
  const paths: string[] = []
  const folders = ['']
  for (const [index, folder] of folders.entries()) {
    if (index > MOST_FOLDERS) break
    for (const entry of await readdir(join(root, folder), { withFileTypes: true }).catch(() => [])) {
      if (entry.isDirectory() && !entry.name.startsWith('.')) folders.push(`${folder}${entry.name}/`)
      else if (entry.isFile() && isStepName(entry.name)) paths.push(folder + entry.name)
    }
  }
  return {
    name: basename(resolve(root)),
    paths: paths.sort(),
    load: async (path) => (await load(join(root, path))).bytes,
  }
}

/** A model's file, which may have its parts beside it, or the folder of an assembly. */
export async function loadSource(path: string): Promise<Source> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory()
  return isFolder ? folderAt(path) : { ...(await load(path)), beside: () => folderAt(dirname(path)) }
}

/**
 * Writes beside the file and renames, so that a failure never leaves half a file in place of a good one. As with a
 * plain write, a link is followed, and a file keeps its permissions, unless a `mode` is given.
 */
export async function store(path: string, bytes: Uint8Array, mode?: number): Promise<void> {
  const target = await realpath(path).catch(() => path)
  const temporary = join(dirname(target), `.mortise-${randomUUID()}.part`)
  try {
    const old = await stat(target).catch(() => undefined)
    if (old) await access(target, constants.W_OK)
    if (old && !old.isFile()) throw new Refusal('it is not a regular file')
    await writeFile(temporary, bytes, { flush: true, mode: mode ?? old?.mode })
    // The umask has narrowed what the old file allowed.
    if (old && mode === undefined) await chmod(temporary, old.mode)
    await rename(temporary, target)
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {})
    throw new Refusal(`Cannot write ${path}: ${systemReason(error)}.`)
  }
}
