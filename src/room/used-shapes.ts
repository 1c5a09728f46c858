import type { Doc } from 'yjs'
import { memoised } from '../geometry/memo.ts'

/** An imported feature has a field `blob`, and a pocket has the same in the steps of its guest. */
const hashesIn = memoised((write: object): string[] => {
  if (!('path' in write && 'json' in write) || typeof write.path !== 'string' || typeof write.json !== 'string')
    return []
  if (!write.path.startsWith('["features"')) return []
  const text = write.path.endsWith(',"blob"]') ? `"blob":${write.json}` : write.json
  return Array.from(text.matchAll(/"blob":"([\da-f]{32})"/g), ([, hash]) => hash!)
})

/** The hashes of the shapes that a room's writes need, those that are set aside too. */
export const shapesUsedIn = (shared: Doc): Set<string> =>
  new Set(
    shared
      .getArray('writes')
      .toArray()
      .flatMap((write) => (typeof write === 'object' && write ? hashesIn(write) : [])),
  )
