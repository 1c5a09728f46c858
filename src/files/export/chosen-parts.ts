import { type Document, keepRows } from '../../model/document.ts'
import { instancesIn } from '../../model/groups.ts'
import { withLinksLost } from '../../model/links.ts'
import { prune } from '../../model/prune.ts'
import { Refusal } from '../../model/refusal.ts'

/** An id comes first, since it means one thing. A name means every part and sub-assembly that has it. */
function instancesCalled(document: Document, name: string): string[] {
  if (document.instances.has(name) || document.groups.has(name)) return instancesIn(document, name)
  const named = [
    ...[...document.instances.values()].filter(({ part }) => document.parts.get(part)!.name === name),
    ...[...document.groups.values()].filter((group) => group.name === name),
  ].map(({ id }) => id)
  if (named.length === 0) throw new Refusal(`There is no part or sub-assembly ${JSON.stringify(name)}.`)
  return instancesIn(document, named)
}

/** The document as it would be with all other instances deleted. */
export function withOnly(document: Document, names: readonly string[]): Document {
  if (!Array.isArray(names) || names.length === 0) throw new Refusal('Give "only" as a list of one part or more.')
  const chosen = new Set(names.flatMap((name: string) => instancesCalled(document, name)))
  return withLinksLost(prune({ ...document, instances: keepRows(document.instances, ({ id }) => chosen.has(id)) }))
}
