import { type Document, EMPTY_DOCUMENT, type Instance, partOf, withRows } from '../model/document.ts'
import type { IdSource } from '../model/ids.ts'
import { merge } from '../model/merge.ts'
import { prune } from '../model/prune.ts'

/** Adds `copy`, a new instance of the part of `original`, and gives it a history of its own. */
export function withOwnCopy(document: Document, original: string, copy: Instance, idSource: IdSource): Document {
  const { name } = partOf(document, original)
  const alone = prune(withRows({ ...document, instances: EMPTY_DOCUMENT.instances }, { instances: [copy] }))
  const merged = merge(document, alone, idSource)
  return withRows(merged, { parts: [{ ...partOf(merged, copy.id), name: name === original ? copy.id : name }] })
}
