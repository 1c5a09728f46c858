import type { Kernel } from '../kernel/kernel.ts'
import type { Document } from '../model/document.ts'
import { solidsOnly } from '../model/recipe.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { readMortise, writeMortise } from './mortise-file.ts'
import { fromProductTree, toProductTree } from './product-tree.ts'
import { writeStl } from './stl.ts'
import { skinsOf } from './watertight.ts'

export interface NamedFile {
  readonly name: string
  readonly bytes: Uint8Array
}

export interface Read {
  readonly document: Document
  readonly warnings: readonly string[]
}

export interface Written {
  readonly bytes: Uint8Array
  readonly warnings: readonly string[]
}

interface Format {
  readonly extensions: readonly string[]
  readonly read?: (bytes: Uint8Array, kernel: Kernel) => Read | Promise<Read>
  readonly write?: (document: Document, kernel: Kernel) => Written | Promise<Written>
}

const FORMATS: readonly Format[] = [
  {
    extensions: ['.mortise'],
    read: (bytes) => ({ document: readMortise(bytes), warnings: [] }),
    write: (document) => ({ bytes: writeMortise(document), warnings: [] }),
  },
  {
    extensions: ['.step', '.stp'],
    async read(bytes, kernel) {
      const contents = await kernel.readStep(bytes)
      return { document: fromProductTree(contents), warnings: contents.warnings }
    },
    write: async (document, kernel) => ({
      bytes: await kernel.writeStep(toProductTree(withParts(document))),
      warnings: [],
    }),
  },
  {
    extensions: ['.stl'],
    async write(whole, kernel) {
      const document = withParts(whole)
      const { skins, warnings } = await skinsOf(kernel, document)
      return { bytes: writeStl(document, skins), warnings }
    },
  },
]

function withParts(whole: Document): Document {
  const document = solidsOnly(whole)
  if (document.instances.size === 0) throw new Refusal('The model has no parts to export.')
  return document
}

export const extensionsFor = (use: 'read' | 'write'): string[] =>
  FORMATS.flatMap((format) => (format[use] ? format.extensions : []))

/** How to read or write a file of this name. */
export function formatFor<Use extends 'read' | 'write'>(use: Use, name: string): NonNullable<Format[Use]> {
  const handler = FORMATS.find(({ extensions }) =>
    extensions.some((extension) => name.toLowerCase().endsWith(extension)),
  )?.[use]
  if (!handler) throw new Refusal(`Mortise cannot ${use} "${name}". It can ${use} ${extensionsFor(use).join(', ')}.`)
  return handler
}

export async function readFile({ name, bytes }: NamedFile, kernel: Kernel): Promise<Read> {
  const read = formatFor('read', name)
  return inFile(name, () => {
    if (bytes.length === 0) throw new Refusal('The file is empty.')
    return read(bytes, kernel)
  })
}

async function inFile<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    throw new Refusal(`${name}: ${reasonOf(error)}`)
  }
}
