import type { Document, RowTable } from '../model/document.ts'
import { followedBy } from '../model/links.ts'
import { blobsOf } from '../model/stored-recipe.ts'

/**
 * The features whose shapes have yet to arrive, and all the rows that wait with them. A part waits whole, and so does one
 * that follows it, since an edit to half a part would be merged as if the other half had gone.
 */
export function awaitedIn(document: Document): { lacking: string[]; rows: (readonly [RowTable, string])[] } {
  const all = [...document.features.values()]
  const lacking = all
    .filter((feature) => blobsOf(feature).some((hash) => !document.blobs.has(hash)))
    .map(({ id }) => id)
  const [features, parts, instances] = [new Set(lacking), new Set<string>(), new Set<string>()]
  for (let known = 0; known < features.size; ) {
    known = features.size
    for (const part of document.parts.values()) {
      if (!part.features.some((id) => features.has(id))) continue
      parts.add(part.id)
      for (const id of part.features) features.add(id)
    }
    for (const { id, part } of document.instances.values()) if (parts.has(part)) instances.add(id)
    for (const feature of all)
      if (
        (feature.type === 'boolean' && parts.has(feature.tool)) ||
        followedBy(feature).some((id) => instances.has(id))
      )
        features.add(feature.id)
  }
  if (lacking.length === 0) return { lacking, rows: [] }
  const constraints = [...document.constraints.values()].filter(({ a, b, feature }) =>
    feature === undefined ? instances.has(a.instance) || instances.has(b.instance) : features.has(feature),
  )
  const removals = [...document.removals.values()].filter((row) =>
    row.parts.some(({ instance }) => instances.has(instance)),
  )
  const ids = {
    features,
    parts,
    instances,
    constraints: constraints.map(({ id }) => id),
    removals: removals.map(({ id }) => id),
  }
  return {
    lacking,
    rows: Object.entries(ids).flatMap(([table, own]) => Array.from(own, (id) => [table as RowTable, id] as const)),
  }
}
