import type { Body } from '../geometry/body.ts'
import type { Kernel } from '../kernel/kernel.ts'
import type { Document } from '../model/document.ts'
import { solidsOnly } from '../model/recipe.ts'
import { Refusal } from '../model/refusal.ts'
import type { Skins } from './export/watertight.ts'
import { writeMortise } from './mortise-file.ts'
import { toProductTree } from './product-tree.ts'

export interface WriteOptions {
  /** The parts and sub-assemblies to write, by their ids or their names. By default, all. */
  readonly only?: readonly string[]
  /** How far a triangle may stray from its face, in millimetres. By default it goes by the size of each part. */
  readonly deflection?: number
}

interface Meshed {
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
  options?: WriteOptions & Meshed,
) => Result | Promise<Result>

/** In millimetres. Single precision holds no more on a part of a metre. */
const LEAST_DEFLECTION = 1e-4

const chosenIn = async (document: Document, { only }: WriteOptions = {}): Promise<Document> =>
  only === undefined ? document : (await import('./export/chosen-parts.ts')).withOnly(document, only)

async function withParts(whole: Document, options?: WriteOptions): Promise<Document> {
  const document = solidsOnly(await chosenIn(whole, options))
  if (document.instances.size > 0) return (await import('./export/own-colours.ts')).withOwnColoursAsParts(document)
  throw new Refusal(options?.only ? 'The chosen parts have no shape to export.' : 'The model has no parts to export.')
}

function deflectionIn({ deflection }: WriteOptions = {}): number | undefined {
  if (deflection === undefined || (Number.isFinite(deflection) && deflection >= LEAST_DEFLECTION)) return deflection
  throw new Refusal(`Give the deflection in millimetres, from ${LEAST_DEFLECTION} up.`)
}

const exported =
  (write: Writer<Uint8Array>): Writer =>
  async (whole, kernel, title, options) => ({
    bytes: await write(await withParts(whole, options), kernel, title),
    warnings: [],
  })

const printed =
  (load: () => Promise<(document: Document, skins: Skins, deflection?: number) => Written>): Writer =>
  async (whole, kernel, _, options) => {
    const [deflection, document] = [deflectionIn(options), await withParts(whole, options)]
    const [write, { skinsOf }] = await Promise.all([load(), import('./export/watertight.ts')])
    const { skins, warnings } = await skinsOf(kernel, document, deflection, options?.bodyOf)
    const file = write(document, skins, deflection)
    return { bytes: file.bytes, warnings: [...warnings, ...file.warnings] }
  }

const writeStep = exported((document, kernel) => kernel.writeStep(toProductTree(document), document.unit))

/** By extension. */
export const WRITERS: Readonly<Record<string, Writer>> = {
  '.mortise': async (whole, _kernel, _title, options) => ({
    bytes: writeMortise(await chosenIn(whole, options), options?.bodyOf),
    warnings: [],
  }),
  '.step': writeStep,
  '.stp': writeStep,
  '.stl': printed(async () => (await import('./export/stl.ts')).writeStl),
  '.3mf': printed(async () => (await import('./export/three-mf.ts')).writeThreeMf),
  '.glb': async (whole, kernel, _, options) =>
    (await import('./export/glb.ts')).writeGlb(await withParts(whole, options), kernel, deflectionIn(options)),
  '.svg': exported(async (document, kernel, title) =>
    (await import('./export/drawing.ts')).writeDrawing(document, kernel, title),
  ),
  '.csv': exported(async (document, kernel) =>
    (await import('./export/parts-list.ts')).writePartsList(document, kernel),
  ),
}
