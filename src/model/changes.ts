import type { Table } from './document.ts'

export interface Changes<Row> {
  /** The rows that are new or different. */
  readonly set: readonly Row[]
  readonly removed: readonly string[]
}

/** What tells one state of a table from another. Rows keep their order, so most are passed over in step, with no lookup. */
export function changesBetween<Row extends { readonly id: string }>(
  before: Table<Row>,
  after: Table<Row>,
): Changes<Row> {
  if (before === after) return { set: [], removed: [] }
  const set: Row[] = []
  const old = [...before.values()]
  let [next, added] = [0, 0]
  for (const row of after.values()) {
    if (row === old[next]) next++
    else {
      const was = before.get(row.id)
      if (was !== row) set.push(row)
      if (!was) added++
      else next = old.indexOf(was, next) + 1 || next
    }
  }
  return { set, removed: before.size + added === after.size ? [] : [...before.keys()].filter((id) => !after.has(id)) }
}
