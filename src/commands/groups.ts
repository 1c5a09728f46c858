import { type Document, lookUp, withoutRows, withRows } from '../model/document.ts'
import { ancestorsOf, nameOf, outermost, type Subject } from '../model/groups.ts'
import { LIMITS } from '../model/limits.ts'
import { prune } from '../model/prune.ts'
import { Refusal } from '../model/refusal.ts'
import { checkedName } from '../model/schemas.ts'
import type { Command } from './command.ts'
import { checkUnused } from './parts.ts'

/** Puts instances and sub-assemblies into a sub-assembly, or with none at the top of the tree. */
const movedInto = (document: Document, ids: readonly string[], group: string | undefined): Document =>
  withRows(document, {
    instances: ids.flatMap((id) => document.instances.get(id) ?? []).map((row) => ({ ...row, group })),
    groups: ids.flatMap((id) => document.groups.get(id) ?? []).map((row) => ({ ...row, parent: group })),
  })

/** Makes a sub-assembly, inside the innermost one that holds all of its contents. */
export const groupParts =
  (subject: Subject, wanted: { id?: string; name?: string } = {}): Command =>
  ({ document, newId }) => {
    const contents = outermost(document, subject)
    const [first, ...others] = contents.map((each) => ancestorsOf(document, each))
    if (!first) throw new Refusal('A sub-assembly needs at least one part.')
    const id = wanted.id ?? newId('group')
    checkUnused(document, id)
    const name = checkedName(wanted.name ?? id)
    const parent = first.find((group) => others.every((ancestors) => ancestors.includes(group)))
    const grouped = prune(movedInto(withRows(document, { groups: [{ id, name, parent }] }), contents, id))
    if ([...grouped.groups.keys()].some((group) => ancestorsOf(grouped, group).length >= LIMITS.levels))
      throw new Refusal(`Sub-assemblies can be nested at most ${LIMITS.levels} levels deep.`)
    return { document: grouped, summary: `Grouped ${nameOf(document, contents)} as ${name}`, selectAll: [id] }
  }

/** Dissolves one level: what was in the sub-assembly takes its place. */
export const ungroup =
  (id: string): Command =>
  ({ document }) => {
    const { name, parent } = lookUp(document.groups, id, 'sub-assembly')
    const contents = [
      ...[...document.instances.values()].filter((row) => row.group === id),
      ...[...document.groups.values()].filter((row) => row.parent === id),
    ].map((row) => row.id)
    return {
      document: withoutRows(movedInto(document, contents, parent), 'groups', [id]),
      summary: `Ungrouped ${name}`,
    }
  }
