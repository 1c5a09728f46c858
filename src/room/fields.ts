import { distinct, groupBy } from '../geometry/collections.ts'
import { changesBetween } from '../model/changes.ts'
import type { Document, Table } from '../model/document.ts'
import { ROW_TABLES } from '../model/document.ts'
import { canonicalJson } from '../model/recipe.ts'

/**
 * A room holds a document as many small fields, so that edits to different ones merge. A path is a table and an id,
 * which says that the row exists, and then perhaps one of its fields, and a key within that.
 */
export type Path = readonly [table: string, id: string, field?: string, key?: string]

/** The rows of these tables are split into fields. The others are small, and change as a whole. */
const SPLIT: readonly string[] = ['parts', 'features', 'instances']
/** The fields that are split again, by their keys. */
const KEYED: readonly string[] = ['values', 'ports', 'primitive']

export const UNIT_PATH = JSON.stringify(['model', 'unit'])

type Row = Readonly<Record<string, unknown>> & { readonly id: string }

function fieldsOfRow(table: string, row: Row | undefined): Map<string, string> {
  const fields = new Map<string, string>()
  if (!row) return fields
  const set = (value: unknown, ...path: string[]) =>
    value === undefined || fields.set(JSON.stringify([table, row.id, ...path]), canonicalJson(value))
  set(SPLIT.includes(table) ? {} : row)
  for (const [field, value] of SPLIT.includes(table) ? Object.entries(row) : []) {
    if (field === 'id' || value === undefined) continue
    // Each feature of a history names the one before it, so that two people can add to it at once.
    if (table === 'parts' && Array.isArray(value))
      for (const [index, id] of value.entries()) set(value[index - 1] ?? '', field, String(id))
    else if (!KEYED.includes(field)) set(value, field)
    else {
      set({}, field)
      for (const [key, inner] of Object.entries(value as object)) set(inner, field, key)
    }
  }
  return fields
}

/** A field's JSON before and after a change. Where there is none, the field is not there. */
export interface FieldChange {
  readonly path: string
  readonly from?: string
  readonly to?: string
}

export function fieldChanges(before: Document, after: Document): FieldChange[] {
  const rows = ROW_TABLES.flatMap((table) => {
    const [old, now] = [before[table], after[table]] as unknown as [Table<Row>, Table<Row>]
    const { set, removed } = changesBetween(old, now)
    return [...set.map(({ id }) => id), ...removed].flatMap((id) => {
      const [from, to] = [fieldsOfRow(table, old.get(id)), fieldsOfRow(table, now.get(id))]
      return distinct([...to.keys(), ...from.keys()]).map((path) => ({ path, from: from.get(path), to: to.get(path) }))
    })
  })
  return [...rows, { path: UNIT_PATH, from: JSON.stringify(before.unit), to: JSON.stringify(after.unit) }].filter(
    ({ from, to }) => from !== to,
  )
}

/** Puts features in order, each behind the one that it names. Those that name one that has gone come last. */
function historyOf(follows: ReadonlyMap<string, unknown>): string[] {
  const after = groupBy(follows.keys(), (id) => follows.get(id))
  const order = new Set<string>()
  const starts = [
    ...(after.get('') ?? []),
    ...[...follows.keys()].filter((id) => !follows.has(String(follows.get(id)))),
    ...follows.keys(),
  ]
  for (const pending = starts.reverse(); pending.length > 0; ) {
    const id = pending.pop()!
    if (!order.has(id)) pending.push(...(after.get(id) ?? []).toReversed())
    order.add(id)
  }
  return [...order]
}

/** The row that some fields make up. It is yet to be checked. */
export function rowFrom([table, id]: Path, fields: readonly { path: Path; value: unknown }[]): unknown {
  if (!SPLIT.includes(table)) return fields.find(({ path }) => path.length === 2)?.value
  const entries = [...groupBy(fields, ({ path }) => path[2])].flatMap(([field, own]) => {
    const keyed = own.flatMap(({ path: [, , , key], value }) => (key === undefined ? [] : [[key, value] as const]))
    if (field === undefined) return []
    if (table === 'parts' && field === 'features') return [[field, historyOf(new Map(keyed))] as const]
    return [[field, KEYED.includes(field) ? Object.fromEntries(keyed) : own[0]!.value] as const]
  })
  return { ...Object.fromEntries(entries), id }
}
