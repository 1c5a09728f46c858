import type { Kernel } from '../kernel/kernel.ts'
import { checkSize } from '../model/limits.ts'
import { Cancelled, Refusal, reasonOf } from '../model/refusal.ts'
import { READERS, readFolder } from './readers.ts'
import type { Read, ReadOptions, Source } from './reading.ts'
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

export async function readFile(source: Source, kernel: Kernel, options: ReadOptions = {}): Promise<Read> {
  if ('paths' in source) return naming(source, () => readFolder(source, kernel, options))
  const read = formatFor('read', source.name)
  return naming(source, () => {
    if (source.bytes.length === 0) throw new Refusal('The file is empty.')
    checkSize('The file is', source.bytes.length)
    return read(source, kernel, options)
  })
}

async function naming({ name }: Source, read: () => Read | Promise<Read>): Promise<Read> {
  try {
    return await read()
  } catch (error) {
    throw error instanceof Cancelled ? error : new Refusal(`${name}: ${reasonOf(error)}`)
  }
}
