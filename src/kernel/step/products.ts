import { append, distinct, groupBy } from '../../geometry/collections.ts'
import { LIMITS } from '../../model/limits.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Entities, type Entity, referencesOf, stringsOf } from './entities.ts'
import { decodeString } from './strings.ts'

/** A part or an assembly, as the file defines it once. */
export interface Product {
  readonly definition: Entity
  readonly name: string
  /** The representations of its own shape, apart from its children's. */
  readonly representations: readonly Entity[]
  readonly children: { readonly occurrence: Entity; readonly product: Product }[]
}

/** The products that are not used in any other. */
export function rootProducts(entities: Entities): Product[] {
  const representationsOf = representationFinder(entities)
  const definitions = entities.ofType('PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS')
  const products = new Map<number | undefined, Product>(
    definitions.map((definition) => [
      definition.id,
      { definition, name: nameOf(entities, definition), representations: representationsOf(definition), children: [] },
    ]),
  )
  const used = new Set<Product>()
  for (const occurrence of entities.ofType('NEXT_ASSEMBLY_USAGE_OCCURRENCE')) {
    const [parent, product] = referencesOf(occurrence).map((id) => products.get(id))
    if (!parent || !product) continue
    parent.children.push({ occurrence, product })
    used.add(product)
  }
  checkNesting([...products.values()])
  return [...products.values()].filter((product) => !used.has(product))
}

/** Says which other files hold parts of this assembly, if any do. */
export function missingFiles(entities: Entities): string | undefined {
  const named = entities.ofType('DOCUMENT_FILE', 'APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT')
  const names = distinct(named.map((entity) => decodeString(stringsOf(entity).find(Boolean) ?? ''))).filter(Boolean)
  if (names.length === 0) return undefined
  const listed = names.slice(0, 20).join(', ') + (names.length > 20 ? ` and ${names.length - 20} more` : '')
  return `It refers to other files, which are missing from it: ${listed}. Export the assembly as one file.`
}

function nameOf(entities: Entities, definition: Entity): string {
  const formation = entities.get(referencesOf(definition)[0])
  const product = entities.get(referencesOf(formation)[0])
  const [id = '', name = ''] = product ? stringsOf(product).map(decodeString) : []
  return name.trim() || id.trim() || 'Part'
}

function representationFinder(entities: Entities): (definition: Entity) => Entity[] {
  const firstReference = (entity: Entity) => referencesOf(entity)[0]
  const shapes = groupBy(entities.ofType('PRODUCT_DEFINITION_SHAPE'), firstReference)
  const uses = groupBy(entities.ofType('SHAPE_DEFINITION_REPRESENTATION'), firstReference)
  // A plain relationship ties a product's frame to its geometry; those that place children are complex entities.
  const related = new Map<number, number[]>()
  for (const relationship of entities.ofType('SHAPE_REPRESENTATION_RELATIONSHIP')) {
    const [a, b] = referencesOf(relationship)
    if (a === undefined || b === undefined) continue
    append(related, a, b)
    append(related, b, a)
  }
  return (definition) =>
    (shapes.get(definition.id) ?? [])
      .flatMap((shape) => uses.get(shape.id) ?? [])
      .flatMap((use) => referencesOf(use).slice(1))
      .flatMap((id) => [id, ...(related.get(id) ?? [])])
      .flatMap((id) => entities.get(id) ?? [])
}

/** The kernel's reader recurses without a limit, so cycles and huge or deep assemblies are refused before it runs. */
function checkNesting(products: readonly Product[]): void {
  const known = new Map<Product, { instances: number; levels: number }>()
  const path = new Set<Product>()
  const size = (product: Product): { instances: number; levels: number } => {
    if (path.has(product)) throw new Refusal(`The assembly ${JSON.stringify(product.name)} contains itself.`)
    if (known.has(product)) return known.get(product)!
    const total = { instances: 1, levels: path.size > LIMITS.levels ? Infinity : 1 }
    path.add(product)
    for (const child of total.levels > 1 ? [] : product.children) {
      const below = size(child.product)
      total.instances += below.instances
      total.levels = Math.max(total.levels, below.levels + 1)
    }
    path.delete(product)
    if (total.levels > LIMITS.levels)
      throw new Refusal(`The assembly is nested more than ${LIMITS.levels} levels deep.`)
    if (total.instances > LIMITS.instances)
      throw new Refusal(`The assembly has more than ${LIMITS.instances} instances.`)
    known.set(product, total)
    return total
  }
  products.forEach(size)
}
