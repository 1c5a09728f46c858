import { append, groupBy } from '../../geometry/collections.ts'
import { type Entities, type Entity, isA, referencesOf, referredBy, stringsOf } from './entities.ts'

/** Drawings, data sheets and the like, which come with a part and are not its shape. */
const ATTACHMENT = /\.(pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|txt|csv|xml|html?|png|jpe?g|gif|tiff?|bmp|svg|dxf|dwg|eps)$/i
const DOCUMENT = /^DOCUMENT(_FILE)?$/

/** The paths of the other files that a STEP file names, by the CAx-IF's practice for external references. They are still escaped. */
export function documentsIn(entities: Entities): { all: string[]; of: (definition: Entity | undefined) => string[] } {
  const identified = new Map<number, Entity>()
  for (const assignment of entities.ofType('APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT'))
    for (const id of referencesOf(assignment)) identified.set(id, assignment)

  function pathOf(document: Entity): string {
    const assignment = identified.get(document.id)
    const [name] = stringsOf(assignment)
    const [source] = stringsOf(referredBy(entities, assignment).find((each) => isA(each, /^EXTERNAL_SOURCE$/)))
    const own = stringsOf(document)
    // The source is the folder if the assignment has the name, and otherwise may be the name itself.
    if (name && source && !/[/\\]/.test(name) && !source.endsWith(name)) return `${source}/${name}`
    return [name, ...own.slice(0, 1), source, ...own].find((each) => each?.includes('.')) ?? own.find(Boolean) ?? ''
  }

  const attached = new Map<number, Entity[]>()
  for (const reference of entities.ofType('APPLIED_DOCUMENT_REFERENCE', 'CC_DESIGN_SPECIFICATION_REFERENCE')) {
    const [document, ...items] = referredBy(entities, reference)
    for (const { id } of items) append(attached, id, document!)
  }
  const associated = (definition: Entity) => referredBy(entities, definition).filter((each) => isA(each, DOCUMENT))
  // A managed document is a product of its own, whose definition has the files.
  const holders = groupBy(entities.ofType('PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS'), (it) => referencesOf(it)[0])
  const equivalents = groupBy(entities.ofType('DOCUMENT_PRODUCT_EQUIVALENCE'), (it) => referencesOf(it)[0])
  const filesOf = (document: Entity) =>
    equivalents.get(document.id)?.flatMap((it) => (holders.get(referencesOf(it)[1]) ?? []).flatMap(associated)) ?? [
      document,
    ]
  const paths = (documents: readonly Entity[]) =>
    documents.map(pathOf).filter((path) => path !== '' && !ATTACHMENT.test(path.trim()))

  return {
    all: paths(entities.ofType('DOCUMENT_FILE')),
    of(definition) {
      if (!definition) return []
      const ids = [definition.id, ...referencesOf(definition).slice(0, 1)]
      return paths([...associated(definition), ...ids.flatMap((id) => attached.get(id) ?? []).flatMap(filesOf)])
    },
  }
}
