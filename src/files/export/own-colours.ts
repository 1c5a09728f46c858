import { type Document, paintedPartOf, withRows } from '../../model/document.ts'

/** Other formats colour parts, so the instances that have one colour of their own get a part with that, and the same history. */
export function withOwnColoursAsParts(document: Document): Document {
  const repainted = [...document.instances.values()].filter(({ colour }) => colour)
  const instances = repainted.map((instance) => ({ ...instance, part: `${instance.part} ${instance.colour}` }))
  const parts = instances.map(({ id, part }) => ({ ...paintedPartOf(document, id), id: part }))
  return withRows(document, { instances, parts })
}
