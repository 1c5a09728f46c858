import { strToU8, type Zippable, zipSync } from 'fflate'
import type { Body } from '../geometry/body.ts'
import { sum } from '../geometry/scalar.ts'
import { contentHash } from '../model/content-hash.ts'
import type { Document } from '../model/document.ts'
import { importedRecipes } from '../model/imported-recipes.ts'
import { LIMITS } from '../model/limits.ts'
import { Refusal } from '../model/refusal.ts'
import { decodeText } from '../model/text-encoding.ts'
import { isZip, unzip, ZIP_OPTIONS } from './archive.ts'
import { DAMAGED, fromJson, toJson } from './document-json.ts'
import { packBody, unpackBody } from './mesh-cache.ts'

const MODEL_ENTRY = 'model.json'
const BLOB_ENTRY = /^blobs\/([\da-f]+)\.brep$/
const MESH_ENTRY = /^meshes\/([\da-f]+)\.body$/

/** The same document with the same meshes always gives the same bytes. `bodyOf` gives those that are to hand, by hash. */
export function writeMortise(document: Document, bodyOf?: (hash: string) => Body | undefined): Uint8Array {
  const model = strToU8(`${toJson(document, 2)}\n`)
  const entries: Zippable = { [MODEL_ENTRY]: model }
  for (const [hash, brep] of document.blobs) entries[`blobs/${hash}.brep`] = brep
  // The cache must not take a file over the limit for opening it.
  let room = LIMITS.fileBytes - model.length - sum(Array.from(document.blobs.values(), ({ length }) => length))
  for (const { key } of importedRecipes(document)) {
    const body = bodyOf?.(key)
    const packed = body && packBody(key, body)
    if (packed && (room -= packed.length) > 0) entries[`meshes/${key}.body`] = [packed, { level: 2 }]
  }
  return zipSync(entries, ZIP_OPTIONS)
}

/** The file's cache of meshes. What is wrong with it is no fault: the kernel makes those again. */
export function meshesIn(file: Uint8Array): Map<string, Body> {
  const bodies = new Map<string, Body>()
  try {
    for (const [name, packed] of unzip(file, (each) => MESH_ENTRY.test(each))) {
      const hash = MESH_ENTRY.exec(name)![1]!
      const body = unpackBody(hash, packed)
      if (body) bodies.set(hash, body)
    }
  } catch {
    bodies.clear()
  }
  return bodies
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
