import { type Entities, type Entity, isA, referencesOf, stringsOf } from './entities.ts'
import { mappedBy } from './placements.ts'
import type { Shapes } from './shapes.ts'

/** A part or an assembly, as the file defines it once. */
export interface Product {
  readonly definition: Entity | undefined
  /** Its name and its id, as written. */
  readonly names: readonly string[]
  /** The representations of its own shape, apart from its children's. */
  readonly representations: readonly Entity[]
  /** Those of aspects of its shape. They mostly point at its faces, but some writers keep the whole solid there. */
  readonly aspects: readonly Entity[]
}

const KINDS = [
  '',
  'ADVANCED_BREP_',
  'FACETED_BREP_',
  'MANIFOLD_SURFACE_',
  'GEOMETRICALLY_BOUNDED_SURFACE_',
  'TESSELLATED_',
]

/** If no product has a shape, all the shapes that the file has are taken for one more. */
export function productsIn(entities: Entities, shapes: Shapes): Product[] {
  const products = entities
    .ofType('PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS')
    .map((definition) => {
      const formation = entities.get(referencesOf(definition)[0])
      const product = entities.get(referencesOf(formation)[0])
      return {
        definition,
        names: isA(product, /^PRODUCT$/) ? stringsOf(product).slice(0, 2).reverse() : [],
        representations: shapes.representationsOf(definition),
        aspects: shapes.aspectsOf(definition),
      }
    })
  if (products.some(({ representations }) => representations.length > 0)) return products
  const mapped = new Set(entities.ofType('MAPPED_ITEM').map((item) => mappedBy(entities, item)))
  const representations = entities
    .ofType(...KINDS.map((kind) => `${kind}SHAPE_REPRESENTATION`))
    .filter((each) => !mapped.has(each))
  return [...products, { definition: undefined, names: [], representations, aspects: [] }]
}
