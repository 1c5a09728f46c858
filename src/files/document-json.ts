import { z } from 'zod'
import { type Document, EMPTY_DOCUMENT, ROW_TABLES, withRows } from '../model/document.ts'
import { integrityFault } from '../model/integrity.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { parsed } from '../model/schemas.ts'
import { tablesSchema } from './document-schema.ts'
import { MIGRATIONS, migrated } from './migrations.ts'

export const FORMAT_VERSION = MIGRATIONS.length + 1
export const DAMAGED = 'This model is damaged: '

const envelope = z.looseObject({ format: z.literal('mortise'), version: z.int().min(1) })

/** All of a document but its blobs, as files and autosaves store it. */
export function toJson(document: Document, indent?: number): string {
  const tables = Object.fromEntries(ROW_TABLES.map((name) => [name, [...document[name].values()]]))
  return JSON.stringify({ format: 'mortise', version: FORMAT_VERSION, unit: document.unit, ...tables }, null, indent)
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new Refusal(`${DAMAGED}it is not JSON (${reasonOf(error)}).`)
  }
}

/** Reads any format up to the present one. `blobs` is asked only once the format is known to be one of those. */
export function fromJson(text: string, blobs: () => Document['blobs']): Document {
  const stored = parsed(envelope, jsonIn(text), DAMAGED)
  if (stored.version > FORMAT_VERSION) {
    throw new Refusal(
      `This model is from a newer Mortise (format ${stored.version}; this one reads up to ${FORMAT_VERSION}). Update Mortise to open it.`,
    )
  }
  const { unit, ...tables } = parsed(tablesSchema, migrated(stored, stored.version), DAMAGED)
  const document = withRows({ ...EMPTY_DOCUMENT, blobs: blobs(), unit }, tables)
  const fault = integrityFault(document)
  if (fault) throw new Refusal(`${DAMAGED}${fault}.`)
  return document
}
