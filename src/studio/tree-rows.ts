import { labelOf } from '../evaluation/model.ts'
import { groupBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import { colourOf } from '../model/colours.ts'
import { type Document, paintedPartOf, partOf } from '../model/document.ts'
import { ancestorsOf, membersByGroup } from '../model/groups.ts'
import { isMeshPart } from '../model/mesh-parts.ts'
import type { Tree } from './state/tree.ts'

/** How many of a row's parts something is true of. */
export type Share = 'none' | 'some' | 'all'

/** A line of the parts tree: an instance, or a sub-assembly. */
export interface TreeRow {
  readonly id: string
  readonly label: string
  readonly isGroup: boolean
  /** The sub-assemblies that it lies in, from the innermost. */
  readonly ancestors: readonly string[]
  readonly members: readonly string[]
  readonly colour?: string
  readonly isMesh?: boolean
  readonly hidden: Share
  readonly fixed: Share
}

export function shareOf(members: readonly string[], holds: (id: string) => boolean | undefined): Share {
  const count = members.filter(holds).length
  return count === 0 ? 'none' : count < members.length ? 'some' : 'all'
}

const allRows = memoised((document: Document): TreeRow[] => {
  const instancesIn = groupBy(document.instances.values(), ({ group }) => group)
  const groupsIn = groupBy(document.groups.values(), ({ parent }) => parent)
  const rowOf = (id: string, label: string, members: readonly string[]): TreeRow => ({
    id,
    label,
    members,
    isGroup: document.groups.has(id),
    ancestors: ancestorsOf(document, id),
    hidden: shareOf(members, (member) => document.instances.get(member)!.hidden),
    fixed: shareOf(members, (member) => document.instances.get(member)!.fixed),
  })
  const branch = (group?: string): TreeRow[] => [
    ...(instancesIn.get(group) ?? []).map(({ id }) => ({
      ...rowOf(id, labelOf(document, id), [id]),
      colour: colourOf(paintedPartOf(document, id)),
      ...(isMeshPart(document, partOf(document, id)) && { isMesh: true }),
    })),
    ...(groupsIn.get(group) ?? []).flatMap(({ id, name }) => {
      const members = membersByGroup(document).get(id)
      return members ? [rowOf(id, name, members), ...branch(id)] : []
    }),
  ]
  return branch()
})

export const isSearching = ({ search }: Pick<Tree, 'search'>): boolean => search.trim() !== ''

/** The rows whose names or ids have every word of the search. */
export function matchesOf(document: Document, search: string): TreeRow[] {
  const words = search.toLowerCase().split(/\s+/)
  return allRows(document).filter(({ id, label }) => {
    const text = `${label} ${id}`.toLowerCase()
    return words.every((word) => text.includes(word))
  })
}

/** The rows to list. A search looks inside folds, and lists each match with what it lies in and what lies in it. */
export function treeRows(document: Document, tree: Pick<Tree, 'search' | 'folded'>): TreeRow[] {
  const rows = allRows(document)
  if (!isSearching(tree)) return rows.filter(({ ancestors }) => !ancestors.some((id) => tree.folded.has(id)))
  const matches = matchesOf(document, tree.search)
  const found = new Set(matches.map(({ id }) => id))
  const above = new Set(matches.flatMap(({ ancestors }) => ancestors))
  return rows.filter(({ id, ancestors }) => found.has(id) || above.has(id) || ancestors.some((each) => found.has(each)))
}

/** Its marks, in words. */
export const marksOf = (row: Pick<TreeRow, 'fixed' | 'hidden'>): string[] =>
  (['fixed', 'hidden'] as const).flatMap((mark) => ({ none: [], some: [`partly ${mark}`], all: [mark] })[row[mark]])
