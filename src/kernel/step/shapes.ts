import { Matrix4 } from 'three'
import { append, distinct, groupBy } from '../../geometry/collections.ts'
import { type Entities, type Entity, referencesOf, referredBy } from './entities.ts'
import { relationOf } from './placements.ts'
import { isRepresentation } from './representations.ts'

/** Finds what describes the shape of a product, or of one use of it. */
export class Shapes {
  private readonly entities: Entities
  private readonly properties: Map<number | undefined, Entity[]>
  private readonly uses: Map<number | undefined, Entity[]>
  private readonly aspects: Map<number | undefined, Entity[]>
  private readonly placings: Map<number | undefined, Entity[]>
  private readonly owned: ReadonlySet<Entity>
  private readonly ties = new Map<number, Entity[]>()

  constructor(entities: Entities) {
    const by = (index: number, ...types: string[]) =>
      groupBy(entities.ofType(...types), (entity) => referencesOf(entity)[index])
    this.entities = entities
    this.properties = by(0, 'PRODUCT_DEFINITION_SHAPE', 'PROPERTY_DEFINITION')
    this.uses = by(0, 'SHAPE_DEFINITION_REPRESENTATION')
    this.aspects = by(0, 'SHAPE_ASPECT')
    this.placings = by(1, 'CONTEXT_DEPENDENT_SHAPE_REPRESENTATION')
    // A relationship ties a product's frame to its geometry, unless it is there to place a child.
    const placing = new Set([...this.placings.values()].flat().map((entity) => referencesOf(entity)[0]))
    for (const relationship of entities.ofType('SHAPE_REPRESENTATION_RELATIONSHIP'))
      for (const id of placing.has(relationship.id) ? [] : referencesOf(relationship).slice(0, 2))
        append(this.ties, id, relationship)
    const owners = entities.ofType('PRODUCT_DEFINITION', 'PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS')
    this.owned = new Set(owners.flatMap((owner) => this.ownOf(owner)))
  }

  /** Its own representations, and those that are plainly tied to them. */
  representationsOf(owner: Entity): Entity[] {
    const tied = (own: Entity) =>
      (this.ties.get(own.id) ?? []).filter(({ type }) => type).flatMap((tie) => referredBy(this.entities, tie))
    return distinct(this.ownOf(owner).flatMap((own) => [own, ...tied(own)])).filter(isRepresentation)
  }

  /** Some representations, and all that relationships lead to short of another product, each with its place. */
  withTied(starts: readonly Entity[]): Map<Entity, Matrix4> {
    const found = new Map(starts.map((start) => [start, new Matrix4()]))
    for (const [from, matrix] of found)
      for (const tie of this.ties.get(from.id) ?? []) {
        const [first, second] = referencesOf(tie).map(this.entities.get)
        const other = first === from ? second : first
        if (!other || !isRepresentation(other) || found.has(other) || this.owned.has(other)) continue
        const relation = relationOf(this.entities, tie)
        found.set(other, matrix.clone().multiply(other === first ? relation : relation.invert()))
      }
    return found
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

  private ownOf(owner: Entity): Entity[] {
    return this.describing(owner, this.uses).flatMap((use) => referredBy(this.entities, use).slice(1))
  }

  private describing(owner: Entity, links: Map<number | undefined, Entity[]>): Entity[] {
    return (this.properties.get(owner.id) ?? []).flatMap(({ id }) => links.get(id) ?? [])
  }
}
