import { memoised } from '../geometry/memo.ts'
import { type Document, NAMED_TABLES } from './document.ts'

/** Makes an id from a readable stem. It never returns one that is taken. */
export interface IdSource {
  (stem: string, isTaken: (id: string) => boolean): string
  /** Whether others make ids for the same document, unseen. Then no id from a file is safe to keep. */
  readonly isShared?: boolean
}

/** Gives a new id for a readable stem. */
export type NewId = (stem: string) => string

/** `bolt-1`, `bolt-2`, …: the same ids for the same steps, as scripts need. */
export const countingIds: IdSource = (stem, isTaken) => {
  let count = 1
  while (isTaken(`${stem}-${count}`)) count++
  return `${stem}-${count}`
}

/** Counts on from where it stopped, so that naming thousands of twins at once does not search from 1 for each. */
export function runningIds(): IdSource {
  const counts = new Map<string, number>()
  return (stem, isTaken) => {
    let count = (counts.get(stem) ?? 0) + 1
    while (isTaken(`${stem}-${count}`)) count++
    counts.set(stem, count)
    return `${stem}-${count}`
  }
}

const tagsIn = memoised((features: Document['features']) => new Set(Array.from(features.values(), ({ tag }) => tag)))

export const hasId = (document: Document, id: string): boolean =>
  NAMED_TABLES.some((name) => document[name].has(id)) || tagsIn(document.features).has(id)

/** Hands out ids that are new to `document` and to each other. */
export function idsFor(document: Document, source: IdSource): NewId {
  const given = new Set<string>()
  return (stem) => {
    const id = source(stem, (candidate) => given.has(candidate) || hasId(document, candidate))
    given.add(id)
    return id
  }
}
