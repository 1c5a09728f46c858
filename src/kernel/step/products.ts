import { append, distinct, groupBy } from '../../geometry/collections.ts'
import { type Entities, type Entity, isA, referencesOf, referredBy, stringsOf } from './entities.ts'
import { mappedBy } from './placements.ts'
import { isRepresentation } from './representations.ts'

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

/** Finds what describes the shape of a product, or of one use of it. */
export class Shapes {
  private readonly entities: Entities
  private readonly properties: Map<number | undefined, Entity[]>
  private readonly uses: Map<number | undefined, Entity[]>
  private readonly aspects: Map<number | undefined, Entity[]>
  private readonly placings: Map<number | undefined, Entity[]>
  private readonly related = new Map<number, number[]>()

  constructor(entities: Entities) {
    const by = (index: number, ...types: string[]) =>
      groupBy(entities.ofType(...types), (entity) => referencesOf(entity)[index])
    this.entities = entities
    this.properties = by(0, 'PRODUCT_DEFINITION_SHAPE', 'PROPERTY_DEFINITION')
    this.uses = by(0, 'SHAPE_DEFINITION_REPRESENTATION')
    this.aspects = by(0, 'SHAPE_ASPECT')
    this.placings = by(1, 'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION')
    // A plain relationship ties a product's frame to its geometry, unless it is there to place a child.
    const placing = new Set([...this.placings.values()].flat().map((entity) => referencesOf(entity)[0]))
    for (const relationship of entities.ofType('SHAPE_REPRESENTATION_RELATIONSHIP')) {
      const [a, b] = referencesOf(relationship)
      if (a === undefined || b === undefined || !relationship.type || placing.has(relationship.id)) continue
      append(this.related, a, b)
      append(this.related, b, a)
    }
  }

  representationsOf(owner: Entity): Entity[] {
    const own = this.describing(owner, this.uses).flatMap((use) => referencesOf(use).slice(1))
    const all = distinct(own.flatMap((id) => [id, ...(this.related.get(id) ?? [])]))
    return all.flatMap((id) => this.entities.get(id) ?? []).filter(isRepresentation)
  }

  aspectsOf(definition: Entity): Entity[] {
    return this.describing(definition, this.aspects)
      .flatMap((aspect) => this.describing(aspect, this.uses))
      .flatMap((use) => referredBy(this.entities, use).slice(1))
      .filter(isRepresentation)
  }

  /** What ties an occurrence to the relationship that places it. */
  placingOf(occurrence: Entity): Entity | undefined {
    return this.describing(occurrence, this.placings)[0]
  }

  private describing(owner: Entity, links: Map<number | undefined, Entity[]>): Entity[] {
    return (this.properties.get(owner.id) ?? []).flatMap(({ id }) => links.get(id) ?? [])
  }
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
