import { type Document, NAMED_TABLES, withRows } from './document.ts'
import { withNames } from './expression.ts'
import { tagOf } from './feature.ts'
import type { Link } from './features/linked.ts'
import { formulaId } from './formulas.ts'
import { hasId, type IdSource } from './ids.ts'
import { broken, withLinks } from './links.ts'

/** New names for the added parameters whose names are taken. If all of those agree with ours, they are shared. */
function parameterNames({ parameters: ours }: Document, { parameters: theirs }: Document): Map<string, string> {
  const taken = [...theirs.values()].filter(({ id }) => ours.has(id))
  if (taken.every(({ id, expression }) => ours.get(id)!.expression === expression)) return new Map()
  let copy = 2
  while (taken.some(({ id }) => ours.has(`${id}_${copy}`) || theirs.has(`${id}_${copy}`))) copy++
  return new Map(taken.map(({ id }) => [id, `${id}_${copy}`]))
}

/** New ids for the added rows whose ids are taken, and with `all` for every one. */
export function freshIds(document: Document, added: Document, newId: IdSource, all = false): Map<string, string> {
  const renamed = new Map<string, string>()
  const given = new Set<string>()
  for (const id of new Set(NAMED_TABLES.flatMap((name) => [...added[name].keys()]))) {
    if (!all && !hasId(document, id)) continue
    const fresh = newId(
      id.replace(/-\d+$/, ''),
      (other) => hasId(document, other) || hasId(added, other) || given.has(other),
    )
    renamed.set(id, fresh)
    given.add(fresh)
  }
  return renamed
}

/** Adds another document's parts, unconstrained and unfixed. An id that is taken is replaced by a new one, and with `all` every id. */
export const merge = (document: Document, added: Document, newId: IdSource, all = false): Document =>
  mergeRenamed(document, added, freshIds(document, added, newId, all))

export function mergeRenamed(document: Document, added: Document, renamed: ReadonlyMap<string, string>): Document {
  const rename = (id: string) => renamed.get(id) ?? id
  // What follows a part that does not come along, as in a duplicate, stays as it is.
  const relink = (link: Link): Link => {
    if (link.state !== 'following') return link
    return added.instances.has(link.instance) ? { ...link, instance: rename(link.instance) } : broken(link)
  }
  const names = parameterNames(document, added)
  const reword = (expression: string) => withNames(expression, (name) => names.get(name) ?? name)

  return withRows(
    { ...document, blobs: new Map([...document.blobs, ...added.blobs]) },
    {
      parts: Array.from(added.parts.values(), (part) => ({
        ...part,
        id: rename(part.id),
        name: part.name === part.id ? rename(part.id) : part.name,
        features: part.features.map(rename),
      })),
      features: Array.from(added.features.values(), (feature) => ({
        ...withLinks(feature, relink),
        ...(renamed.has(feature.id) && { id: rename(feature.id), tag: tagOf(feature) }),
        ...(feature.type === 'boolean' && { tool: rename(feature.tool) }),
      })),
      instances: Array.from(added.instances.values(), (instance) => ({
        ...instance,
        id: rename(instance.id),
        part: rename(instance.part),
        fixed: false,
        ...(instance.group && { group: rename(instance.group) }),
      })),
      groups: Array.from(added.groups.values(), (group) => ({
        ...group,
        id: rename(group.id),
        ...(group.parent && { parent: rename(group.parent) }),
      })),
      constraints: [...added.constraints.values()].flatMap((constraint) =>
        constraint.feature === undefined
          ? []
          : { ...constraint, id: rename(constraint.id), feature: rename(constraint.feature) },
      ),
      parameters: Array.from(added.parameters.values(), ({ id, expression }) => ({
        id: reword(id),
        expression: reword(expression),
      })),
      formulas: Array.from(added.formulas.values(), ({ owner, field, expression }) => ({
        id: formulaId(rename(owner), field),
        owner: rename(owner),
        field,
        expression: reword(expression),
      })),
    },
  )
}
