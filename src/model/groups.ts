import { append, distinct } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { type Document, lookUp } from './document.ts'
import { counted } from './wording.ts'

/** What a command acts on: the id of an instance or of a sub-assembly, or several of either. */
export type Subject = string | readonly string[]

export const idsOf = (subject: Subject): string[] => distinct([subject].flat())

export const instancesIn = (document: Document, subject: Subject): string[] =>
  distinct(
    idsOf(subject).flatMap((id) =>
      document.groups.has(id) ? (membersByGroup(document).get(id) ?? []) : lookUp(document.instances, id, 'part').id,
    ),
  )

/** What a summary calls it. */
export function nameOf(document: Document, subject: Subject): string {
  const [id, ...others] = idsOf(subject)
  if (id === undefined || others.length > 0) return counted(instancesIn(document, subject).length, 'part')
  return document.groups.get(id)?.name ?? id
}

/** The sub-assemblies that an instance or a sub-assembly lies in, from the innermost. */
export function ancestorsOf({ groups, instances }: Document, id: string): string[] {
  const ancestors: string[] = []
  let above = groups.has(id) ? groups.get(id)!.parent : lookUp(instances, id, 'part').group
  for (; above !== undefined; above = groups.get(above)!.parent) ancestors.push(above)
  return ancestors
}

/** The instances in each sub-assembly, at any depth. */
export const membersByGroup = memoised((document: Document): ReadonlyMap<string, readonly string[]> => {
  const members = new Map<string, string[]>()
  for (const id of document.instances.keys()) for (const group of ancestorsOf(document, id)) append(members, group, id)
  return members
})

/** Without those that lie inside another of them. */
export function outermost(document: Document, subject: Subject): string[] {
  const ids = new Set(idsOf(subject))
  return [...ids].filter((id) => !ancestorsOf(document, id).some((group) => ids.has(group)))
}

/** The same instances, with each sub-assembly that is there in full standing for its own. */
export function asWholes(document: Document, instances: readonly string[]): string[] {
  const given = new Set(instances)
  const wholes = [...membersByGroup(document)].filter(([, members]) => members.every((id) => given.has(id)))
  return outermost(document, [...wholes.map(([group]) => group), ...instances])
}
