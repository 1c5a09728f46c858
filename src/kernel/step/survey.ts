import { Matrix4 } from 'three'
import { groupBy } from '../../geometry/collections.ts'
import { Refusal } from '../../model/refusal.ts'
import { contentsOf } from './contents.ts'
import { documentsIn } from './documents.ts'
import { referencesOf, scanEntities } from './entities.ts'
import { Looks } from './looks.ts'
import { type Loss, warningsOf } from './losses.ts'
import { nameReader, textOf } from './names.ts'
import { occurrencesIn } from './occurrences.ts'
import { ownShapeOf } from './own-shape.ts'
import { placeAlone } from './placements.ts'
import { productsIn } from './products.ts'
import { Shapes } from './shapes.ts'
import { STEP_FILE, type Survey, type SurveyedProduct } from './survey-types.ts'

/** The products that no other uses. One that none of those leads to is in a circle. */
function rootsOf(products: readonly SurveyedProduct[]): number[] {
  const childrenOf = ({ occurrences }: SurveyedProduct) => occurrences.map(({ product }) => product)
  const used = new Set(products.flatMap(childrenOf))
  const roots = [...products.keys()].filter((index) => !used.has(index))
  const reached = new Set(roots)
  for (const index of reached) for (const child of childrenOf(products[index]!)) reached.add(child)
  const circular = products.find(({ occurrences }, index) => !reached.has(index) && occurrences.length > 0)
  if (circular) throw new Refusal(`The assembly ${JSON.stringify(circular.name)} contains itself.`)
  return roots
}

/**
 * Reads all of a STEP file but its exact geometry, which it cuts into an excerpt for each product. The trimmed kernel
 * has no reader for product structure, and excerpts can be read side by side.
 */
export function surveyStep(file: Uint8Array, encoding?: string): Survey {
  const { text, isUnicode } = textOf(file)
  const entities = scanEntities(text)
  const shapes = new Shapes(entities)
  const all = productsIn(entities, shapes)
  const indexOf = new Map(all.map((product, index) => [product, index]))
  const occurrences = occurrencesIn(entities, shapes, all)
  const children = groupBy(occurrences, ({ parent }) => parent)
  const used = new Set(occurrences.map(({ product }) => product))
  const placing = new Set(occurrences.flatMap(({ aliases }) => aliases))
  const looks = new Looks(entities, occurrences)
  const documents = documentsIn(entities)
  const names = nameReader([...all.flatMap((each) => each.names), ...documents.all], isUnicode, encoding)
  const nameOf = (index: number | undefined) => all[index ?? -1]?.names.map(names.read).find(Boolean) ?? 'Part'

  // The aspects of an assembly point at the faces of its parts.
  const contents = all.map((product) =>
    contentsOf(entities, shapes, children.has(product) ? { ...product, aspects: [] } : product, placing),
  )
  const owned = contents.map((each) => ownShapeOf(entities, looks, each))
  const products = all.map((product, index): SurveyedProduct => {
    const uses = children.get(product) ?? []
    const isBare = owned[index]!.faces.length + uses.length === 0
    const paths = isBare ? documents.of(product.definition).map(names.read) : []
    const lone = uses.length === 0 && !used.has(product) ? contents[index]!.exact[0]?.within[0] : undefined
    return {
      ...owned[index]!.shape,
      name: nameOf(index),
      ...(uses.length > 0 && { passedDown: looks.of(product.representations.map(({ id }) => id)) }),
      alone: lone && placeAlone(entities, lone)?.elements,
      file: paths.find((path) => STEP_FILE.test(path)) ?? paths[0],
      occurrences: uses.map(({ usage, product: child, matrix = new Matrix4() }) => ({
        id: usage.id,
        product: indexOf.get(child)!,
        matrix: matrix.elements,
      })),
    }
  })

  const { styles, patchy, transparent } = looks.ofInstances(owned.map(({ faces }) => faces))
  const unplaced = occurrences.filter(({ matrix, parent }) => !matrix && parent.representations.length > 0)
  const lost = (loss: Loss, indices: Iterable<number | undefined>) =>
    Array.from(indices, (index) => [loss, nameOf(index)] as const)
  const claimed = new Set(products.map(({ file }) => file))
  const isEmpty = ({ file, occurrences: uses }: SurveyedProduct, index: number) =>
    used.has(all[index]!) &&
    file === undefined &&
    uses.length + owned[index]!.faces.length + owned[index]!.losses.length === 0
  const placed = new Set(occurrences.map(({ usage }) => usage))
  const broken = entities.ofType('NEXT_ASSEMBLY_USAGE_OCCURRENCE').filter((usage) => !placed.has(usage))
  return {
    products,
    roots: rootsOf(products),
    styles,
    strays: documents.all.map(names.read).filter((path) => !claimed.has(path) && STEP_FILE.test(path)),
    warnings: warningsOf([
      ...owned.flatMap(({ losses }, index) => losses.flatMap((loss) => lost(loss, [index]))),
      ...lost(
        'empty',
        products.flatMap((product, index) => (isEmpty(product, index) ? index : [])),
      ),
      ...lost(
        'dangling',
        broken.map((usage) => all.findIndex(({ definition }) => definition?.id === referencesOf(usage)[0])),
      ),
      ...lost('transparent', transparent),
      ...lost('patchy', patchy),
      ...lost(
        'unplaced',
        unplaced.map(({ product }) => indexOf.get(product)),
      ),
    ]),
    guessedEncoding: names.guessed,
  }
}
