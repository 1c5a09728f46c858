import { type Document, featuresOf, keepRows } from './document.ts'
import { valuesOf } from './formulas.ts'
import { blobsOf } from './stored-recipe.ts'

/** Drops every row and blob that no instance leads to. */
export function prune(document: Document): Document {
  const parts = new Set<string>()
  const features = new Set<string>()
  const blobs = new Set<string>()
  const groups = new Set<string>()
  for (const instance of document.instances.values()) {
    parts.add(instance.part)
    for (let id = instance.group; id !== undefined; id = document.groups.get(id)?.parent) groups.add(id)
  }
  // Iterating a set also visits the tools that are added on the way.
  for (const id of parts) {
    for (const feature of featuresOf(document, document.parts.get(id)!)) {
      features.add(feature.id)
      if (feature.type === 'boolean') parts.add(feature.tool)
      for (const blob of blobsOf(feature)) blobs.add(blob)
    }
  }
  const { instances } = document
  const constraints = keepRows(document.constraints, ({ feature, a, b }) =>
    feature === undefined ? instances.has(a.instance) && instances.has(b.instance) : features.has(feature),
  )
  return {
    ...document,
    parts: keepRows(document.parts, ({ id }) => parts.has(id)),
    features: keepRows(document.features, ({ id }) => features.has(id)),
    groups: keepRows(document.groups, ({ id }) => groups.has(id)),
    blobs: keepRows(document.blobs, (_, hash) => blobs.has(hash)),
    constraints,
    removals: keepRows(document.removals, (removal) => removal.parts.every(({ instance }) => instances.has(instance))),
    formulas: keepRows(
      document.formulas,
      ({ owner, field }) =>
        (features.has(owner) || constraints.has(owner)) && Object.hasOwn(valuesOf(document, owner), field),
    ),
  }
}
