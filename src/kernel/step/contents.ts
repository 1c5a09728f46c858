import { Matrix4 } from 'three'
import { Refusal } from '../../model/refusal.ts'
import { type Entities, type Entity, isA, referencesOf, referredBy } from './entities.ts'
import { mappedBy, mappingOf } from './placements.ts'
import type { Product } from './products.ts'
import { itemsOf } from './representations.ts'
import type { Shapes } from './shapes.ts'

/** Items of one representation, and where they lie in their product. */
export interface Content {
  readonly representation: Entity
  readonly items: readonly Entity[]
  readonly matrix: Matrix4
  /** The representations and mapped items that it is reached through, outermost first. It takes their styles. */
  readonly within: readonly Entity[]
}

/** All of a product's own shape, by what can be done with it. */
export interface Contents {
  readonly exact: Content[]
  readonly tessellated: Content[]
  readonly curves: Entity[]
  /** Whether it has solids by formula, or curved triangles. */
  hasUnknown: boolean
  lacksItems: boolean
}

const TESSELLATED = /^(TESSELLATED_(SOLID|SHELL)|(COMPLEX_|CUBIC_BEZIER_)?TRIANGULATED_(FACE|SURFACE_SET))$/
const EXACT = /BREP|^(SHELL|FACE)_BASED_SURFACE_MODEL$|^(ADVANCED_FACE|FACE_SURFACE)$/
const CURVE = /CURVE|WIRE|^(POLYLINE|CIRCLE|ELLIPSE|EDGE_LOOP|TESSELLATED_EDGE)$/
const SURFACE = /SURFACE$|^PLANE$/
const OTHER_SOLID = /SOLID|^(BLOCK|SPHERE|TORUS|RIGHT_\w+|BOOLEAN_RESULT)$/
const HOLDS_FACES = /BREP|SHELL|SURFACE_MODEL|FACE_SET|GEOMETRIC_SET|TESSELLATED_SOLID/
const MOST_DEPTH = 10
const MOST_MAPPINGS = 10_000

/** A face, and the entities that hold it, outermost first. */
export type FacePath = readonly Entity[]

export function facesOf(entities: Entities, item: Entity, above: FacePath = []): FacePath[] {
  const path = [...above, item]
  if (!isA(item, HOLDS_FACES)) return isA(item, /(^|_)FACE(_SURFACE)?$|SURFACE_SET$|SURFACE$/) ? [path] : []
  if (above.length > 3 || above.includes(item)) return []
  // A tessellated solid also names the exact one that it stands for.
  const held = referredBy(entities, item).filter((each) => !isA(item, TESSELLATED) || isA(each, /TRIANGULATED/))
  return [...new Set(held)].flatMap((each) => facesOf(entities, each, path))
}

/** `placing` are the mapped items that place its children, and so are no shape of its own. */
export function contentsOf(
  entities: Entities,
  shapes: Shapes,
  product: Pick<Product, 'representations' | 'aspects'>,
  placing: ReadonlySet<Entity>,
): Contents {
  const contents: Contents = { exact: [], tessellated: [], curves: [], hasUnknown: false, lacksItems: false }
  const seen = new Set<string>()
  let mappings = 0
  const members = (item: Entity) => (isA(item, /^GEOMETRIC_SET$/) ? referredBy(entities, item) : [item])
  const unpacked = (item: Entity) => (item.type === 'TESSELLATED_GEOMETRIC_SET' ? referredBy(entities, item) : [item])
  const isCurved = (item: Entity) =>
    isA(item, TESSELLATED) && facesOf(entities, item).some((path) => isA(path.at(-1), /^CUBIC_BEZIER/))
  const isExact = (item: Entity) =>
    isA(item, EXACT) || (isA(item, /^GEOMETRIC_SET$/) && members(item).some((each) => isA(each, SURFACE)))

  function gather(representation: Entity, matrix: Matrix4, above: readonly Entity[]): void {
    if (above.length > 3 * MOST_DEPTH || ++mappings > MOST_MAPPINGS)
      throw new Refusal(`This STEP file maps #${representation.id} into itself, or too many times.`)
    const within = [...above, representation]
    const place = matrix.elements.join()
    contents.lacksItems ||= referencesOf(representation).some((id) => !entities.get(id))
    const fresh = itemsOf(entities, representation)
      .flatMap(unpacked)
      .filter(({ id }) => seen.size < seen.add(`${id} ${place}`).size)
    const [exact, tessellated] = [
      fresh.filter(isExact),
      fresh.filter((item) => isA(item, TESSELLATED) && !isCurved(item)),
    ]
    contents.hasUnknown ||= fresh.some(isCurved)
    if (exact.length > 0) contents.exact.push({ representation, items: exact, matrix, within })
    if (tessellated.length > 0) contents.tessellated.push({ representation, items: tessellated, matrix, within })
    for (const item of fresh.filter((each) => !isA(each, EXACT) && !isA(each, TESSELLATED) && !placing.has(each))) {
      const mapped = isA(item, /^MAPPED_ITEM$/) && mappedBy(entities, item)
      if (mapped)
        gatherTied([mapped], matrix.clone().multiply(mappingOf(entities, item, representation)), [...within, item])
      else if (isA(item, OTHER_SOLID)) contents.hasUnknown = true
      else if (members(item).some((each) => isA(each, CURVE) && !isA(each, SURFACE))) contents.curves.push(item)
    }
  }

  function gatherTied(starts: readonly Entity[], matrix: Matrix4, above: readonly Entity[]): void {
    for (const [representation, place] of shapes.withTied(starts))
      gather(
        representation,
        matrix.clone().multiply(place),
        representation === starts[0] ? above : [...above, starts[0]!],
      )
  }

  gatherTied(product.representations, new Matrix4(), [])
  if (product.aspects.length === 0) return contents

  const faceIds = (item: Entity) => facesOf(entities, item).map((path) => path.at(-1)!.id)
  const known = new Set(contents.exact.flatMap(({ items }) => items.flatMap(faceIds)))
  const isNew = (item: Entity) => faceIds(item).every((id) => known.size < known.add(id).size)
  for (const representation of product.aspects) {
    const items = itemsOf(entities, representation).filter((item) => isExact(item) && isNew(item))
    if (items.length > 0)
      contents.exact.push({ representation, items, matrix: new Matrix4(), within: [representation] })
  }
  return contents
}

/** Whether a tessellated item says that it stands for exact geometry. */
export const isLinked = (entities: Entities, item: Entity): boolean =>
  [item, ...facesOf(entities, item).map((path) => path.at(-1)!)].some((each) =>
    referencesOf(each).some((id) => isA(entities.get(id), /BREP|^(CLOSED|OPEN)_SHELL$|^ADVANCED_FACE$|SURFACE$/)),
  )
