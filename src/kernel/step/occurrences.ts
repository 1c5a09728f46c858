import type { Matrix4 } from 'three'
import { groupBy } from '../../geometry/collections.ts'
import { memoised } from '../../geometry/memo.ts'
import { type Entities, type Entity, isA, referencesOf } from './entities.ts'
import { isSamePlace, mappedBy, mappingOf, relationOf } from './placements.ts'
import type { Product } from './products.ts'
import { itemsOf } from './representations.ts'
import type { Shapes } from './shapes.ts'

/** One use of a product in another. */
export interface Occurrence {
  readonly usage: Entity
  readonly parent: Product
  readonly product: Product
  /** Undefined where the file does not say. */
  readonly matrix: Matrix4 | undefined
  /** The entities that place it. A style may name it by any of them. */
  readonly aliases: readonly Entity[]
}

interface Mapping {
  readonly item: Entity
  readonly matrix: Matrix4
}

/** ISO 10303-44 places a component either by a relationship with a transformation, or by a mapped item. Some files do both. */
export function occurrencesIn(entities: Entities, shapes: Shapes, products: readonly Product[]): Occurrence[] {
  const byDefinition = new Map(products.map((each) => [each.definition?.id, each]))
  const mappingsIn = (representations: readonly Entity[]): Mapping[] =>
    representations.flatMap((holder) =>
      itemsOf(entities, holder)
        .filter((item) => isA(item, /^MAPPED_ITEM$/))
        .map((item) => ({ item, matrix: mappingOf(entities, item, holder) })),
    )
  const mappingsOf = memoised((parent: Product) =>
    groupBy(mappingsIn(parent.representations), ({ item }) => mappedBy(entities, item)),
  )
  const mappingsFor = ({ parent, product }: Occurrence) =>
    product.representations.flatMap((representation) => mappingsOf(parent).get(representation) ?? [])

  function placed(usage: Entity, parent: Product, product: Product): Occurrence {
    const own = shapes.representationsOf(usage)
    const placing = shapes.placingOf(usage)
    const relationship = entities.get(referencesOf(placing)[0])
    if (!placing || !relationship) {
      const [mapping] = mappingsIn(own)
      return { usage, parent, product, matrix: mapping?.matrix, aliases: mapping ? [...own, mapping.item] : own }
    }
    const [first, second] = referencesOf(relationship).map(entities.get)
    const has = ({ representations }: Product, one: Entity | undefined) => representations.some((each) => each === one)
    const isReversed = has(parent, first) && has(product, second) && !has(product, first)
    const matrix = relationOf(entities, relationship)
    if (isReversed) matrix.invert()
    return { usage, parent, product, matrix, aliases: [...own, placing, relationship] }
  }

  const occurrences = entities.ofType('NEXT_ASSEMBLY_USAGE_OCCURRENCE').flatMap((usage) => {
    const [parent, product] = referencesOf(usage).map((id) => byDefinition.get(id))
    return parent && product ? placed(usage, parent, product) : []
  })

  // The parent's own mapped items go first to the occurrences that they repeat, and then to those with no place yet.
  const taken = new Set<Entity>()
  const claimed = new Map<Occurrence, Mapping>()
  for (const occurrence of [...occurrences.filter((it) => it.matrix), ...occurrences.filter((it) => !it.matrix)]) {
    const mapping = mappingsFor(occurrence).find(
      ({ item, matrix }) => !taken.has(item) && isSamePlace(matrix, occurrence.matrix ?? matrix),
    )
    if (!mapping) continue
    taken.add(mapping.item)
    claimed.set(occurrence, mapping)
  }
  // A product that is only ever mapped is a component too. One lone mirror image of it is its other hand, and both stay.
  const used = new Set(occurrences.map(({ product }) => product))
  const unused = products.filter((product) => !used.has(product))
  const owners = new Map<Entity | undefined, Product>(
    unused.flatMap((product) => product.representations.map((own) => [own, product])),
  )
  const implied = products.flatMap((parent) =>
    [...mappingsOf(parent)].flatMap(([mapped, mappings]): Occurrence[] => {
      const product = owners.get(mapped)
      if (!product || product === parent || (mappings.length === 1 && mappings[0]!.matrix.determinant() < 0)) return []
      return mappings.map(({ item, matrix }) => ({ usage: item, parent, product, matrix, aliases: [item] }))
    }),
  )
  return [...occurrences, ...implied].map((occurrence) => {
    const mapping = claimed.get(occurrence)
    if (!mapping) return occurrence
    return {
      ...occurrence,
      matrix: occurrence.matrix ?? mapping.matrix,
      aliases: [...occurrence.aliases, mapping.item],
    }
  })
}
