import { distinct, sortedBy } from '../../geometry/collections.ts'
import type { Imported, Kernel, ProductNode, ProductTree } from '../../kernel/kernel.ts'
import { CODE_PAGES, WESTERN } from '../../model/code-pages.ts'
import { Refusal } from '../../model/refusal.ts'
import { someOf } from '../../model/wording.ts'
import { fromProductTree } from '../product-tree.ts'
import { type Folder, imported, isStepName, type NamedFile, type Read, type ReadOptions } from '../reading.ts'
import { Assembly, type Member } from './assembly.ts'
import { type Branch, layOut, type Variant } from './layout.ts'
import { type Shaped, shapesOf } from './shapes.ts'

/** The tree of the parts that are ready. A place is kept for each that is not, so that none changes its id as they come. */
function treeOf(
  branches: readonly Branch[],
  variants: readonly Variant[],
  ready: ReadonlyMap<Variant, Shaped>,
): ProductTree<Uint8Array> {
  const parts: Imported['parts'][number][] = []
  const indices = new Map(
    variants.map((variant) => {
      const own = (ready.get(variant)?.parts ?? [AWAITED]).map((part) => parts.push(part) - 1)
      return [variant, ready.has(variant) ? own : []]
    }),
  )
  const nodesOf = ({ name, own, children }: Branch): ProductNode[] => {
    const leaves = own
      ? indices.get(own.variant)!.map((part) => ({
          part,
          pose: own.pose,
          colour: own.colour ?? ((parts[part]!.colour ?? parts[part]!.faceColours) ? undefined : own.inherited),
          hidden: own.hidden,
        }))
      : []
    const below = children.flatMap(nodesOf)
    return below.length > 0 || leaves.length > 1 ? [{ name, children: [...leaves, ...below] }] : leaves
  }
  return { parts, roots: branches.flatMap(nodesOf) }
}

const AWAITED = { name: '', shape: new Uint8Array() }

const encodingWarning = (page: string) =>
  `The file does not declare the encoding of its names. They were read as ${CODE_PAGES[page]} (${page})${page === WESTERN ? ', and may be wrong' : ''}.`

async function readTops(
  assembly: Assembly,
  tops: readonly Member[],
  kernel: Kernel,
  { report }: ReadOptions,
): Promise<Read> {
  const { branches, variants } = layOut(tops)
  const ready = new Map<Variant, Shaped>()
  // The largest go first, so that no worker is left with one at the end.
  await Promise.all(
    sortedBy(variants, ({ product }) => -(product.exact?.file.length ?? 0)).map(async (variant) => {
      ready.set(variant, await shapesOf(variant, kernel))
      report?.(ready.size, variants.length, () => fromProductTree(treeOf(branches, variants, ready)))
    }),
  ).catch((error: unknown) => {
    kernel.cancel?.()
    throw error
  })
  const tree = treeOf(branches, variants, ready)
  const surveys = Array.from(assembly.members.values(), ({ survey }) => survey)
  const losses = [
    ...variants.flatMap((variant) => ready.get(variant)!.warnings),
    ...surveys.flatMap((it) => it.warnings),
  ]
  if (tree.roots.length === 0)
    throw new Refusal(
      assembly.lack ?? ['This STEP file has no solid or surface that can be read.', ...losses.slice(0, 1)].join(' '),
    )
  const guesses = distinct(surveys.flatMap(({ guessedEncoding }) => guessedEncoding ?? []))
  const warnings = distinct([...assembly.warnings, ...losses, ...guesses.map(encodingWarning)])
  return { ...imported({ ...tree, warnings }), guessedEncoding: guesses[0] }
}

/** Reads a STEP file, with those beside it that it refers to. */
export async function readStep(
  { name, bytes, beside }: NamedFile,
  kernel: Kernel,
  options: ReadOptions,
): Promise<Read> {
  const assembly = new Assembly(kernel, options.encoding, async () => beside?.())
  return readTops(assembly, [await assembly.add(name, bytes)], kernel, options)
}

/** Reads the assembly that a folder's STEP files make up. Only files that were picked one by one may be several models. */
export async function readStepFolder(folder: Folder, kernel: Kernel, options: ReadOptions): Promise<Read> {
  const assembly = new Assembly(kernel, options.encoding, async () => folder)
  for (const path of folder.paths.filter(isStepName)) await assembly.add(path)
  const tops = assembly.tops()
  if (assembly.members.size === 0) throw new Refusal('It holds no STEP file.')
  if (tops.length === 0) throw new Refusal('Its files refer to each other in a circle.')
  if (tops.length > 1 && !folder.isPicked)
    throw new Refusal(
      `It holds ${tops.length} models (${someOf(tops.map(({ path }) => path))}). Open the one that you want, unzipped.`,
    )
  const read = await readTops(assembly, tops, kernel, options)
  return tops.length === 1 && folder.isPicked ? { ...read, top: tops[0]!.path } : read
}
