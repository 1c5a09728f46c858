import { strToU8, type Zippable, zipSync } from 'fflate'
import { contentHash } from '../model/content-hash.ts'
import type { Document } from '../model/document.ts'
import { Refusal } from '../model/refusal.ts'
import { decodeText } from '../model/text-encoding.ts'
import { isZip, unzip, ZIP_OPTIONS } from './archive.ts'
import { DAMAGED, fromJson, toJson } from './document-json.ts'

const MODEL_ENTRY = 'model.json'
const BLOB_ENTRY = /^blobs\/([\da-f]+)\.brep$/

/** The same document always gives the same bytes. */
export function writeMortise(document: Document): Uint8Array {
  const entries: Zippable = { [MODEL_ENTRY]: strToU8(`${toJson(document, 2)}\n`) }
  for (const [hash, brep] of document.blobs) entries[`blobs/${hash}.brep`] = brep
  return zipSync(entries, ZIP_OPTIONS)
}

export function readMortise(file: Uint8Array): Document {
  if (!isZip(file)) throw new Refusal('This is not a .mortise file: it is not a zip.')
  const entries = unzip(file, (name) => name === MODEL_ENTRY || BLOB_ENTRY.test(name))
  const model = entries.get(MODEL_ENTRY)
  if (!model) throw new Refusal(`This is not a .mortise file: it has no ${MODEL_ENTRY}.`)
  return fromJson(decodeText(model).text, () => blobsAmong(entries))
}

function blobsAmong(entries: ReadonlyMap<string, Uint8Array>): Document['blobs'] {
  const blobs = new Map<string, Uint8Array>()
  for (const [name, brep] of entries) {
    const hash = BLOB_ENTRY.exec(name)?.[1]
    if (hash && contentHash(brep) !== hash) throw new Refusal(`${DAMAGED}${name} does not match its hash.`)
    if (hash) blobs.set(hash, brep)
  }
  return blobs
}
