import { strToU8, unzipSync, type Zippable, zipSync } from 'fflate'
import { z } from 'zod'
import { contentHash } from '../model/content-hash.ts'
import { type Document, EMPTY_DOCUMENT, ROW_TABLES, withRows } from '../model/document.ts'
import { integrityFault } from '../model/integrity.ts'
import { Refusal } from '../model/refusal.ts'
import { parsed } from '../model/schemas.ts'
import { decodeText } from '../model/text-encoding.ts'
import { tablesSchema } from './document-schema.ts'

export const FORMAT_VERSION = 1

const MODEL_ENTRY = 'model.json'
const BLOB_ENTRY = /^blobs\/([\da-f]+)\.brep$/
const DAMAGED = 'This .mortise file is damaged: '

/** The same document always gives the same bytes. */
export function writeMortise(document: Document): Uint8Array {
  const tables = Object.fromEntries(ROW_TABLES.map((name) => [name, [...document[name].values()]]))
  const json = JSON.stringify({ format: 'mortise', version: FORMAT_VERSION, unit: document.unit, ...tables }, null, 2)
  const entries: Zippable = { [MODEL_ENTRY]: strToU8(`${json}\n`) }
  for (const [hash, brep] of document.blobs) entries[`blobs/${hash}.brep`] = brep
  return zipSync(entries, { mtime: '2000-01-01T12:00:00' })
}

export function readMortise(file: Uint8Array): Document {
  const entries = attempt(
    () => unzipSync(file),
    'This is not a .mortise file, or it is cut short: it is not a complete zip.',
  )
  const model = entries[MODEL_ENTRY]
  if (!model) throw new Refusal(`This is not a .mortise file: it has no ${MODEL_ENTRY}.`)
  const json = attempt((): unknown => JSON.parse(decodeText(model).text), `${DAMAGED}${MODEL_ENTRY} is not JSON.`)
  const { version } = parsed(z.object({ format: z.literal('mortise'), version: z.int().min(1) }), json, DAMAGED)
  if (version > FORMAT_VERSION) {
    throw new Refusal(
      `This file is from a newer Mortise (format ${version}; this one reads up to ${FORMAT_VERSION}). Update Mortise to open it.`,
    )
  }

  const blobs = new Map<string, Uint8Array>()
  for (const [name, brep] of Object.entries(entries)) {
    const hash = BLOB_ENTRY.exec(name)?.[1]
    if (hash && contentHash(brep) !== hash) throw new Refusal(`${DAMAGED}${name} does not match its hash.`)
    if (hash) blobs.set(hash, brep)
  }
  const { unit, ...tables } = parsed(tablesSchema, json, DAMAGED)
  const document = withRows({ ...EMPTY_DOCUMENT, blobs, unit }, tables)
  const fault = integrityFault(document)
  if (fault) throw new Refusal(`${DAMAGED}${fault}.`)
  return document
}

function attempt<Result>(work: () => Result, refusal: string): Result {
  try {
    return work()
  } catch {
    throw new Refusal(refusal)
  }
}
