import { z } from 'zod'
import { tablesSchema } from '../files/document-schema.ts'
import { migratedRow } from '../files/migrations.ts'
import { groupBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import type { Document, Part, RowTable, Table } from '../model/document.ts'
import { EMPTY_DOCUMENT, ROW_TABLES } from '../model/document.ts'
import { integrityFaults } from '../model/integrity.ts'
import { counted } from '../model/wording.ts'
import { awaitedIn } from './awaited.ts'
import type { Path } from './fields.ts'
import { rowFrom, UNIT_PATH } from './fields.ts'
import { ROOM_LIMITS } from './limits.ts'

/** One write of one field. It replaces the writes that its author had seen; a concurrent write stays beside it. */
export interface Write {
  readonly path: string
  readonly json: string
  readonly by: string
  /** Set if it only records a result of merging. A concurrent write overrides it, and no conflict is reported. */
  readonly derived?: boolean
  /** The format that it is in, since one made offline may arrive long after the room has moved on. Default: 2. */
  readonly version?: number
}

/** Something that the room holds but the model does not, because it disagrees with the rest. */
export interface SetAside {
  readonly text: string
  readonly writes: readonly unknown[]
}

export interface Reconciled {
  readonly document: Document
  /** The writes of each field, set aside or not. The last one counts. */
  readonly writes: Map<string, readonly Write[]>
  readonly setAside: readonly SetAside[]
  /** What is left out until its shapes arrive. */
  readonly awaited?: SetAside
}

const writeSchema = z.object({ path: z.string(), json: z.string(), by: z.string(), version: z.int().min(2).optional() })
const pathSchema = z.array(z.string()).min(2).max(4)

const decoded = memoised((item: object): { write: Write; path: Path; row: string; value: unknown } | undefined => {
  try {
    const { path, json } = writeSchema.parse(item)
    const steps = pathSchema.parse(JSON.parse(path))
    const isKnown = path === UNIT_PATH || ROW_TABLES.some((table) => table === steps[0])
    return isKnown
      ? {
          write: item as Write,
          path: steps as unknown as Path,
          row: JSON.stringify(steps.slice(0, 2)),
          value: JSON.parse(json),
        }
      : undefined
  } catch {
    return undefined
  }
})

type Decoded = NonNullable<ReturnType<typeof decoded>>

/** These are worked out from other fields, so a disagreement over them loses nothing. */
const DERIVED = ['built', 'fault', 'frame', 'freedom', 'seat', 'mouths', 'guest', 'cutter']

const NOUNS: Record<string, string> = {
  parts: 'part',
  features: 'feature',
  instances: 'part',
  groups: 'group',
  constraints: 'constraint',
  removals: 'removal',
  parameters: 'parameter',
  formulas: 'formula',
}

const nameOf = ({ by }: Write) => by.slice(0, ROOM_LIMITS.nameCharacters)

function rivalsIn(versions: readonly Decoded[]): SetAside[] {
  const {
    write: winner,
    path: [, id, field, key],
  } = versions.at(-1)!
  if (field === 'features' || DERIVED.includes(field ?? '')) return []
  return versions.flatMap(({ write }) => {
    const value = write.json.length < 40 ? ` (${write.json})` : ''
    const what = `${field === undefined ? '' : `the ${key ?? field} of `}"${id}"${value}`
    return write.json === winner.json || write.derived
      ? []
      : { text: `${nameOf(write)}'s change to ${what} gave way to ${nameOf(winner)}'s`, writes: [write] }
  })
}

/**
 * Makes a valid document of a room's writes. It depends on nothing else, so everyone who has the same writes has the
 * same document. Rows that have not changed keep their identity from one call to the next.
 */
export class Reconciler {
  private rows = new Map<string, { fields: readonly Decoded[]; row: unknown; fault?: string }>()
  private last: Document = EMPTY_DOCUMENT

  /** `barred` are rows that could not be built, with the reasons, by their tables and ids. */
  reconcile(items: readonly unknown[], blobs: Document['blobs'], barred: ReadonlyMap<string, string>): Reconciled {
    const readable = items.map((item) => (typeof item === 'object' && item ? decoded(item) : undefined))
    const junk = items.filter((_, index) => !readable[index])
    const setAside: SetAside[] =
      junk.length > 0 ? [{ text: `${counted(junk.length, 'change')} could not be read`, writes: junk }] : []
    const byPath = groupBy(
      readable.filter((each) => each !== undefined),
      ({ write }) => write.path,
    )
    for (const versions of byPath.values()) versions.sort((a, b) => Number(!a.write.derived) - Number(!b.write.derived))
    const unit = byPath.get(UNIT_PATH)?.at(-1)?.value === 'in' ? 'in' : 'mm'
    const byRow = groupBy(byPath.values(), ([first]) => first!.row)
    byRow.delete(UNIT_PATH)

    const tables = new Map(ROW_TABLES.map((table) => [table as string, new Map<string, unknown>()]))
    const putAside = (key: string, reason: string) => {
      const all = byRow.get(key)!.flat()
      const [table, id] = all[0]!.path
      tables.get(table)!.delete(id)
      byRow.delete(key)
      setAside.push({
        text: `${nameOf(all.at(-1)!.write)}'s work on the ${NOUNS[table]} "${id}" is set aside: ${reason}`,
        writes: all.map(({ write }) => write),
      })
    }
    const rows: typeof this.rows = new Map()
    for (const [key, versions] of byRow) {
      const entry = this.rowOf(
        key,
        versions.map((each) => each.at(-1)!),
      )
      const [table, id] = entry.fields[0]!.path
      rows.set(key, entry)
      const fault = entry.fault ?? barred.get(key)
      if (fault) putAside(key, fault)
      else tables.get(table)!.set(id, entry.row)
    }
    this.rows = rows

    let document = { ...Object.fromEntries(tables), blobs, unit } as unknown as Document
    const { lacking, rows: waiting } = awaitedIn(document)
    const awaited = lacking
      .flatMap((id) => byRow.get(JSON.stringify(['features', id]))!.flat())
      .map(({ write }) => write)
    for (const [table, id] of waiting) tables.get(table)!.delete(id)
    for (let faults = [...integrityFaults(document)]; faults.length > 0; faults = [...integrityFaults(document)]) {
      for (const { table, id, reason, missing } of faults) {
        const part = table === 'parts' ? document.parts.get(id) : undefined
        const features = part?.features.filter((feature) => feature !== missing) ?? []
        const key = JSON.stringify([table, id])
        // A part whose feature has gone keeps the rest of its history.
        if (missing !== undefined && features.length > 0) tables.get(table)!.set(id, closedUp(part!, features))
        else if (byRow.has(key)) putAside(key, missing === undefined ? reason : `"${missing}" has gone`)
      }
    }
    for (const table of ROW_TABLES)
      if (isSameTable(this.last[table], document[table])) document = { ...document, [table]: this.last[table] }
    this.last = document

    const kept = [...byRow.values()].flat().concat(byPath.has(UNIT_PATH) ? [byPath.get(UNIT_PATH)!] : [])
    return {
      document,
      writes: new Map(Array.from(byPath, ([path, versions]) => [path, versions.map(({ write }) => write)])),
      setAside: [...setAside, ...kept.filter((versions) => versions.length > 1).flatMap(rivalsIn)],
      awaited: awaited[0] && {
        text: `${counted(lacking.length, 'shape')} from ${nameOf(awaited[0])} cannot be had until they return`,
        writes: awaited,
      },
    }
  }

  private rowOf(key: string, fields: readonly Decoded[]) {
    const known = this.rows.get(key)
    if (known?.fields.length === fields.length && known.fields.every((field, index) => field === fields[index]))
      return known
    const { path } = fields[0]!
    const made = fields.find((field) => field.path.length === 2)
    if (!made) return { fields, row: undefined, fault: 'it has been deleted' }
    const row = migratedRow(path[0], rowFrom(path, fields), made.write.version ?? 2)
    const { data, error } = tablesSchema.shape[path[0] as RowTable].element.safeParse(row)
    const issue = error?.issues[0]
    return {
      fields,
      row: data && 'features' in data ? closedUp(data, data.features) : data,
      fault: data?.id === path[1] ? undefined : `it is not valid (${issue?.path.join('.') ?? 'id'})`,
    }
  }
}

/** However a history has merged, it is never rolled back past its first feature. */
const closedUp = (part: Part, features: readonly string[]): Part => ({
  ...part,
  features,
  rolledBack: Math.min(part.rolledBack ?? 0, Math.max(0, features.length - 1)) || undefined,
})

function isSameTable(a: Table<unknown>, b: Table<unknown>): boolean {
  const rows = [...b.values()]
  return a.size === b.size && [...a.values()].every((row, index) => row === rows[index])
}
