import { type Document, ROW_TABLES, withRows } from './document.ts'
import { hasId, type IdSource } from './ids.ts'

/** Adds another document's parts, unconstrained and unfixed. An id that is taken is replaced by a new one. */
export function merge(document: Document, added: Document, newId: IdSource): Document {
  const renamed = new Map<string, string>()
  const given = new Set<string>()
  for (const id of new Set(ROW_TABLES.flatMap((name) => [...added[name].keys()]))) {
    if (!hasId(document, id)) continue
    const fresh = newId(
      id.replace(/-\d+$/, ''),
      (other) => hasId(document, other) || hasId(added, other) || given.has(other),
    )
    renamed.set(id, fresh)
    given.add(fresh)
  }
  const rename = (id: string) => renamed.get(id) ?? id
  // Element ids name the features that brought their faces in.
  const renameIn = (element: string) => element.replaceAll(/[^|/]+(?=\/)/g, rename)

  return withRows(
    { ...document, blobs: new Map([...document.blobs, ...added.blobs]) },
    {
      parts: [...added.parts.values()].map((part) => ({
        ...part,
        id: rename(part.id),
        features: part.features.map(rename),
      })),
      features: [...added.features.values()].map((feature) => ({
        ...feature,
        id: rename(feature.id),
        ...(feature.type === 'boolean' && { tool: rename(feature.tool) }),
      })),
      instances: [...added.instances.values()].map((instance) => ({
        ...instance,
        id: rename(instance.id),
        part: rename(instance.part),
        fixed: false,
        ...(instance.group && { group: rename(instance.group) }),
      })),
      groups: [...added.groups.values()].map((group) => ({
        ...group,
        id: rename(group.id),
        ...(group.parent && { parent: rename(group.parent) }),
      })),
      constraints: [...added.constraints.values()].flatMap(({ feature, a, b, ...terms }) =>
        feature === undefined
          ? []
          : {
              ...terms,
              id: rename(terms.id),
              feature: rename(feature),
              a: { ...a, element: renameIn(a.element) },
              b: { ...b, element: renameIn(b.element) },
            },
      ),
    },
  )
}
