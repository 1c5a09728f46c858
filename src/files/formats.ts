import type { Imported, Kernel } from '../kernel/kernel.ts'
import type { Document } from '../model/document.ts'
import { checkSize } from '../model/limits.ts'
import { solidsOnly } from '../model/recipe.ts'
import { Cancelled, Refusal, reasonOf } from '../model/refusal.ts'
import { gunzip, isGzip, isZip, unzip } from './archive.ts'
import type { Skins } from './export/watertight.ts'
import { readMortise, writeMortise } from './mortise-file.ts'
import { fromProductTree, toProductTree } from './product-tree.ts'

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

type Reader = (bytes: Uint8Array, kernel: Kernel) => Read | Promise<Read>
type Writer<Result = Written> = (document: Document, kernel: Kernel, title: string) => Result | Promise<Result>

interface Format {
  readonly extensions: readonly string[]
  readonly read?: Reader
  readonly write?: Writer
}

const imported = (contents: Imported): Read => ({ document: fromProductTree(contents), warnings: contents.warnings })

const readStep: Reader = async (bytes, kernel) =>
  isZip(bytes) || isGzip(bytes) ? readArchive(bytes, kernel) : imported(await kernel.readStep(bytes))

/** A gzip is taken for STEP. A zip may hold any one file that can be read, other than another archive. */
const readArchive: Reader = async (bytes, kernel) => {
  if (isGzip(bytes)) return imported(await kernel.readStep(gunzip(bytes)))
  const entries = unzip(bytes, (name) => /\.(ste?p|ige?s)$/i.test(name) && !name.startsWith('__MACOSX/'))
  const [first, ...others] = entries
  if (!first) throw new Refusal('This zip holds no STEP or IGES file.')
  if (others.length > 0) {
    const names = [...entries.keys()].slice(0, 5).join(', ')
    throw new Refusal(`This zip holds ${entries.size} models (${names}). Unzip it, and open the one that you want.`)
  }
  return imported(await (/\.ige?s$/i.test(first[0]) ? kernel.readIges(first[1]) : kernel.readStep(first[1])))
}

function withParts(whole: Document): Document {
  const document = solidsOnly(whole)
  if (document.instances.size === 0) throw new Refusal('The model has no parts to export.')
  return document
}

const exported =
  (write: Writer<Uint8Array>): Writer =>
  async (document, kernel, title) => ({ bytes: await write(withParts(document), kernel, title), warnings: [] })

const printed =
  (load: () => Promise<(document: Document, skins: Skins) => Uint8Array>): Writer =>
  async (whole, kernel) => {
    const document = withParts(whole)
    const [write, { skinsOf }] = await Promise.all([load(), import('./export/watertight.ts')])
    const { skins, warnings } = await skinsOf(kernel, document)
    return { bytes: write(document, skins), warnings }
  }

const FORMATS: readonly Format[] = [
  {
    extensions: ['.mortise'],
    read: (bytes) => ({ document: readMortise(bytes), warnings: [] }),
    write: (document) => ({ bytes: writeMortise(document), warnings: [] }),
  },
  {
    extensions: ['.step', '.stp'],
    read: readStep,
    write: exported((document, kernel) => kernel.writeStep(toProductTree(document), document.unit)),
  },
  { extensions: ['.iges', '.igs'], read: async (bytes, kernel) => imported(await kernel.readIges(bytes)) },
  { extensions: ['.stpz', '.zip', '.gz'], read: readArchive },
  { extensions: ['.stl'], write: printed(async () => (await import('./export/stl.ts')).writeStl) },
  { extensions: ['.3mf'], write: printed(async () => (await import('./export/three-mf.ts')).writeThreeMf) },
  {
    extensions: ['.glb'],
    write: exported(async (document, kernel) => (await import('./export/glb.ts')).writeGlb(document, kernel)),
  },
  {
    extensions: ['.svg'],
    write: exported(async (...given) => (await import('./export/drawing.ts')).writeDrawing(...given)),
  },
  {
    extensions: ['.csv'],
    write: exported(async (document, kernel) =>
      (await import('./export/parts-list.ts')).writePartsList(document, kernel),
    ),
  },
]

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

/** A file's name without its folders and its extension. */
export const titleOf = (path: string): string => path.replaceAll(/^.*[/\\]|(\.ste?p)?\.[^./\\]*$/gi, '') || 'model'

export async function readFile({ name, bytes }: NamedFile, kernel: Kernel): Promise<Read> {
  const read = formatFor('read', name)
  try {
    if (bytes.length === 0) throw new Refusal('The file is empty.')
    checkSize('The file is', bytes.length)
    return await read(bytes, kernel)
  } catch (error) {
    throw error instanceof Cancelled ? error : new Refusal(`${name}: ${reasonOf(error)}`)
  }
}
