import { append, distinct, groupBy } from '../../geometry/collections.ts'
import { type Entities, isA, referencesOf } from './entities.ts'
import type { Occurrence } from './occurrences.ts'
import { blended, type Look, type Style, stylesIn } from './styles.ts'
import type { InstanceStyle } from './survey-types.ts'

/** The ids of a face and of all that holds it, outermost first. */
export type Lineage = readonly number[]

const MOST_LEVELS = 100

/** A file's styles, parted into those of a product wherever it is used, and those of some of its instances. */
export class Looks {
  private readonly general = new Map<number, Look>()
  private readonly particular: (Style & { readonly path: readonly number[] })[] = []

  constructor(entities: Entities, occurrences: readonly Occurrence[]) {
    const usages = new Map<number, number>()
    for (const { usage, aliases } of occurrences) for (const { id } of [usage, ...aliases]) usages.set(id, usage.id)
    const described = new Map(
      entities.ofType('SHAPE_DEFINITION_REPRESENTATION').map((use) => [referencesOf(use)[1], referencesOf(use)[0]]),
    )

    /** The occurrences that an entity stands for. A higher usage is a path down through sub-assemblies. */
    const pathOf = (id: number | undefined, level = 0): number[] => {
      const entity = entities.get(id)
      if (!entity || level > MOST_LEVELS) return []
      if (usages.has(entity.id)) return [usages.get(entity.id)!]
      const references = referencesOf(entity)
      if (isA(entity, /^SPECIFIED_HIGHER_USAGE_OCCURRENCE$/))
        return [...pathOf(references.at(-2), level + 1), ...pathOf(references.at(-1), MOST_LEVELS)]
      const isShape = isA(entity, /^(PRODUCT_DEFINITION_SHAPE|PROPERTY_DEFINITION)$/)
      return pathOf(isShape ? references[0] : described.get(id), level + 1)
    }

    for (const style of stylesIn(entities)) {
      const own = usages.get(style.item)
      const path = distinct([...style.context.flatMap((id) => pathOf(id)), ...(own === undefined ? [] : [own])])
      if (path.length > 0) this.particular.push({ ...style, path })
      else {
        // A style for some other context, such as a saved view, only fills in a colour that is lacking.
        const before = this.general.get(style.item)
        this.general.set(
          style.item,
          blended(style.context.length > 0 ? [before, { colour: style.colour }] : [style, before]),
        )
      }
    }
  }

  /** A face's own colour, or else that of its shell or solid. */
  of(lineage: Lineage): Look {
    return blended(lineage.map((id) => this.general.get(id)).reverse())
  }

  /**
   * The looks of instances, given the faces of each product. One that would need an instance to differ from its part
   * on just some faces cannot be kept, and its product is `patchy`.
   */
  ofInstances(faces: readonly (readonly Lineage[])[]) {
    const holders = new Map<number, number[]>()
    for (const [product, lineages] of this.particular.length > 0 ? faces.entries() : [])
      for (const id of new Set(lineages.flat())) append(holders, id, product)
    const uses = this.particular.flatMap((style) =>
      (holders.get(style.item) ?? [undefined]).map((product) => ({ ...style, product })),
    )
    const styles: InstanceStyle[] = []
    const [patchy, transparent] = [new Set<number>(), new Set<number | undefined>()]
    for (const group of groupBy(uses, ({ path, product }) => `${path.join()} ${product}`).values()) {
      const { path, product } = group[0]!
      const own = groupBy(group.reverse(), ({ item }) => item)
      const looks =
        product === undefined
          ? [blended(group)]
          : faces[product]!.map((lineage) => blended([...lineage].reverse().flatMap((id) => own.get(id) ?? [])))
      const [colours, hiddens] = [distinct(looks.map((it) => it.colour)), distinct(looks.map((it) => it.hidden))]
      if (colours.length > 1 || hiddens.length > 1) patchy.add(product!)
      if (looks.some((look) => look.transparent)) transparent.add(product)
      styles.push({
        path,
        product,
        colour: colours.length > 1 ? undefined : colours[0],
        hidden: hiddens.every(Boolean),
      })
    }
    return { styles: styles.sort((a, b) => a.path.length - b.path.length), patchy, transparent }
  }
}
