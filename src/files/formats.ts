import type { Kernel } from '../kernel/kernel.ts'
import { checkSize } from '../model/limits.ts'
import { Cancelled, Refusal, reasonOf } from '../model/refusal.ts'
import { READERS } from './readers.ts'
import type { NamedFile, Read, ReadOptions } from './reading.ts'
import { WRITERS } from './writers.ts'

const FORMATS = { read: READERS, write: WRITERS }
type Use = keyof typeof FORMATS

export const extensionsFor = (use: Use): string[] => Object.keys(FORMATS[use])

/** How to read or write a file of this name. */
export function formatFor<Wanted extends Use>(use: Wanted, name: string): (typeof FORMATS)[Wanted][string] {
  const extension = extensionsFor(use).find((each) => name.toLowerCase().endsWith(each))
  if (!extension) throw new Refusal(`Mortise cannot ${use} "${name}". It can ${use} ${extensionsFor(use).join(', ')}.`)
  return FORMATS[use][extension] as (typeof FORMATS)[Wanted][string]
}

/** A file's name without its folders and its extension. */
export const titleOf = (path: string): string => path.replaceAll(/^.*[/\\]|(\.ste?p)?\.[^./\\]*$/gi, '') || 'model'

export async function readFile(file: NamedFile, kernel: Kernel, options: ReadOptions = {}): Promise<Read> {
  const { name, bytes } = file
  const read = formatFor('read', name)
  try {
    if (bytes.length === 0) throw new Refusal('The file is empty.')
    checkSize('The file is', bytes.length)
    return await read(file, kernel, options)
  } catch (error) {
    throw error instanceof Cancelled ? error : new Refusal(`${name}: ${reasonOf(error)}`)
  }
}
