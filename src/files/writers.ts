import type { Body } from '../geometry/body.ts'
import type { Kernel } from '../kernel/kernel.ts'
import type { Document } from '../model/document.ts'
import { solidsOnly } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { Skins } from './export/watertight.ts'
import { writeMortise } from './mortise-file.ts'
import { toProductTree } from './product-tree.ts'

export interface WriteOptions {
  /** The instances and sub-assemblies to write. By default, all. */
  readonly only?: readonly string[]
  /** How far a triangle may stray from its face, in millimetres. By default it goes by the size of each part. */
  readonly deflection?: number
  /** The bodies that are to hand, by their keys. A `.mortise` file keeps those of imported parts. */
  readonly bodyOf?: (key: string) => Body | undefined
}

export interface Written {
  readonly bytes: Uint8Array
  readonly warnings: readonly string[]
}

export type Writer<Result = Written> = (
  document: Document,
  kernel: Kernel,
  title: string,
  options?: WriteOptions,
) => Result | Promise<Result>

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

const writeStep = exported((document, kernel) => kernel.writeStep(toProductTree(document), document.unit))

/** By extension. */
export const WRITERS: Readonly<Record<string, Writer>> = {
  '.mortise': (document, _kernel, _title, options) => ({
    bytes: writeMortise(document, options?.bodyOf),
    warnings: [],
  }),
  '.step': writeStep,
  '.stp': writeStep,
  '.stl': printed(async () => (await import('./export/stl.ts')).writeStl),
  '.3mf': printed(async () => (await import('./export/three-mf.ts')).writeThreeMf),
  '.glb': exported(async (document, kernel) => (await import('./export/glb.ts')).writeGlb(document, kernel)),
  '.svg': exported(async (document, kernel, title) =>
    (await import('./export/drawing.ts')).writeDrawing(document, kernel, title),
  ),
  '.csv': exported(async (document, kernel) =>
    (await import('./export/parts-list.ts')).writePartsList(document, kernel),
  ),
}
