import type { Doc, Array as YArray } from 'yjs'
import type { Editor } from '../editor/editor.ts'
import type { Sharing } from '../editor/sharing.ts'
import type { BodyCache } from '../evaluation/body-cache.ts'
import type { Model } from '../evaluation/model.ts'
import { FORMAT_VERSION } from '../files/document-json.ts'
import { sum } from '../geometry/scalar.ts'
import { changesBetween } from '../model/changes.ts'
import { contentHash } from '../model/content-hash.ts'
import type { Document } from '../model/document.ts'
import { EMPTY_DOCUMENT } from '../model/document.ts'
import type { IdSource } from '../model/ids.ts'
import { runningIds } from '../model/ids.ts'
import { checkSize } from '../model/limits.ts'
import { Refusal } from '../model/refusal.ts'
import type { FieldChange } from './fields.ts'
import { fieldChanges, UNIT_PATH } from './fields.ts'
import { ROOM_LIMITS } from './limits.ts'
import type { Reconciled, SetAside, Write } from './reconcile.ts'
import { Reconciler } from './reconcile.ts'
import type { Settled } from './settle.ts'
import { settle } from './settle.ts'

/** Ids carry a tag for each client, so that concurrent ones differ. None is reused, since an undo may restore it. */
function taggedIds(tag: string): IdSource {
  const next = runningIds()
  const source: IdSource = (stem, isTaken) => next(`${stem.replace(/-[a-z]\d[a-z\d]{2}$/, '')}-${tag}`, isTaken)
  return Object.assign(source, { isShared: true })
}

const tagFor = (client: number): string =>
  `${(10 + (client % 26)).toString(36)}${Math.floor(client / 26) % 10}${(Math.floor(client / 260) % 1296).toString(36).padStart(2, '0')}`

/** This designer, in one room. */
interface Member {
  readonly name: string
  readonly canEdit: boolean
  readonly room?: string
  /** The shapes that this device has, by their hashes. They travel apart from the document. */
  readonly shapes?: Map<string, Uint8Array>
  /** Who else has a part in hand. */
  readonly holderOf?: (instance: string) => string | undefined
}

/** Keeps an editor's model and a Yjs document in step. It knows nothing of how that document travels. */
export class SharedModel implements Sharing {
  readonly idSource: IdSource
  readonly room: string | undefined
  setAside: readonly SetAside[] = []
  awaited: SetAside | undefined
  /** Call when a shape has arrived. */
  refresh = (): void => {}
  private readonly shared: Doc
  private readonly items: YArray<unknown>
  private readonly editor: Editor
  private readonly person: Member
  private readonly reconciler = new Reconciler()
  private readonly blobs: Map<string, Uint8Array>
  private settled: Settled | undefined
  /** What the editor's model was made from. A change is written against this, and not against writes yet unseen. */
  private seen: Pick<Reconciled, 'document' | 'writes'> = { document: EMPTY_DOCUMENT, writes: new Map() }

  constructor(shared: Doc, editor: Editor, person: Member) {
    this.shared = shared
    this.items = shared.getArray('writes')
    this.editor = editor
    this.person = person
    this.room = person.room
    this.blobs = person.shapes ?? new Map<string, Uint8Array>()
    this.idSource = taggedIds(tagFor(shared.clientID))
  }

  /** From now on the editor follows the room. `onSettled` hears of each time that it has caught up, or failed to. */
  start(onSettled: (error?: unknown) => void): () => void {
    let [waiting, stopped] = [false, false]
    const follow = () => {
      if (waiting) return
      waiting = true
      const work = (bodies: BodyCache) => {
        waiting = false
        return stopped ? Promise.resolve(this.editor.state.model) : this.model(bodies)
      }
      this.editor.receive(work).then(() => onSettled(), onSettled)
    }
    this.refresh = () => stopped || follow()
    this.items.observe(follow)
    this.editor.share(this)
    follow()
    return () => {
      stopped = true
      this.items.unobserve(follow)
      this.editor.share(undefined)
    }
  }

  async model(bodies: BodyCache): Promise<Model> {
    const version = this.shared.getMap('about').get('version') ?? FORMAT_VERSION
    if (typeof version === 'number' && version > FORMAT_VERSION)
      throw new Refusal('This room is from a newer version of Mortise. Reload the page to update.')
    // Before format 5 the shapes were in the document, and a copy on this device may still have them there.
    for (const [hash, blob] of this.shared.getMap('blobs'))
      if (!this.blobs.has(hash) && blob instanceof Uint8Array && contentHash(blob) === hash) this.blobs.set(hash, blob)
    const items = this.items.toArray()
    this.settled = await settle((barred) => this.reconciler.reconcile(items, this.blobs, barred), this.settled, bodies)
    this.seen = this.settled
    this.setAside = this.settled.setAside
    this.awaited = this.settled.awaited
    return this.settled.model
  }

  checkWritable(): void {
    if (!this.person.canEdit)
      throw new Refusal('This link is only to view. Leave the room to change a copy of your own.')
  }

  /** Parts that are yet to arrive could not be taken out, and would turn up in the new model. */
  checkReplaceable(): void {
    if (this.awaited) throw new Refusal('Shapes are still on their way to this room. Wait for them, or leave it first.')
  }

  publish(before: Document, after: Document): void {
    this.prepare(before, after)
    const own = fieldChanges(before, after)
    const [meant, gone] = [
      new Set(own.map(({ path }) => path)),
      new Set(own.flatMap(({ path, to }) => (to === undefined ? rowPathOf(path) : []))),
    ]
    // Changes made by merging are written too, but only rows that this edit removed are deleted.
    const changes = fieldChanges(this.seen.document, after).filter(
      ({ path, to }) => to !== undefined || gone.has(rowPathOf(path)),
    )
    // Deleting a row also deletes its hidden fields, such as a history's link to a feature that has gone.
    const deleted = new Set(
      changes.flatMap(({ path, to }) => (to === undefined && path === rowPathOf(path) ? path : [])),
    )
    const leftOver = deleted.size > 0 ? [...this.seen.writes.keys()].filter((path) => deleted.has(rowPathOf(path))) : []
    this.shared.transact(() => {
      this.raiseVersion()
      this.write([...changes, ...leftOver.map((path) => ({ path }))], (path) => !meant.has(path))
    })
    this.seen = { ...this.seen, document: after }
  }

  revert(from: Document, to: Document): boolean {
    this.prepare(from, to)
    const present = (path: string) =>
      this.seen.writes.get(path)?.at(-1)?.json ?? (path === UNIT_PATH ? '"mm"' : undefined)
    const changes = fieldChanges(from, to)
    const untouched = changes.filter((change) => present(change.path) === change.from)
    // Skip every field of a row that someone else has deleted from, or the undo would restore only part of the row.
    const touched = new Set(
      changes
        .filter((change) => change.to !== undefined && present(change.path) === undefined && change.from !== undefined)
        .map(({ path }) => rowPathOf(path)),
    )
    const kept = untouched.filter(({ path }) => !touched.has(rowPathOf(path)))
    this.shared.transact(() => {
      // Where this write had won over another's, the other's comes back.
      const rivalled = kept.filter(({ path, from: own }) =>
        this.seen.writes.get(path)?.some(({ json, derived }) => json !== own && !derived),
      )
      this.erase(new Set(rivalled.map(({ path }) => this.seen.writes.get(path)!.at(-1))))
      this.write(kept.filter((change) => !rivalled.includes(change)))
    })
    return kept.length > 0 || changes.length === 0
  }

  /** Gives up for good something that was set aside. */
  discard({ writes }: SetAside): void {
    this.checkWritable()
    this.shared.transact(() => this.erase(new Set(writes)))
  }

  /** Refuses a change that takes a part out of someone's hand, or needs more shapes than a room holds. Otherwise notes its shapes. */
  private prepare(before: Document, after: Document): void {
    for (const id of changesBetween(before.instances, after.instances).removed) {
      const holder = this.person.holderOf?.(id)
      if (holder !== undefined) throw new Refusal(`${holder} has ${id} in hand.`)
    }
    if ([...after.blobs.keys()].every((hash) => before.blobs.has(hash) && this.blobs.has(hash))) return
    checkSize(
      "The room's shapes would be",
      sum(Array.from(after.blobs.values(), ({ length }) => length)),
      ROOM_LIMITS.roomBytes,
    )
    for (const [hash, blob] of after.blobs) this.blobs.set(hash, blob)
  }

  /** The first edit of an older room records the fields that migrating added, before it changes what they came from. */
  private raiseVersion(): void {
    const about = this.shared.getMap('about')
    if (Number(about.get('version')) >= FORMAT_VERSION && !about.has('unmigrated')) return
    about.set('version', FORMAT_VERSION)
    if (this.awaited) about.set('unmigrated', true)
    else about.delete('unmigrated')
    const { document, writes } = this.seen
    this.write(
      fieldChanges(EMPTY_DOCUMENT, document).filter(({ path }) => !writes.has(path)),
      () => true,
    )
  }

  private write(changes: readonly FieldChange[], isDerived = (_path: string) => false): void {
    const writes = new Map(this.seen.writes)
    this.erase(new Set(changes.flatMap(({ path }) => writes.get(path) ?? [])))
    const added = changes.flatMap(({ path, to }): Write[] =>
      to === undefined
        ? []
        : [
            {
              path,
              json: to,
              by: this.person.name,
              version: FORMAT_VERSION,
              ...(isDerived(path) && { derived: true }),
            },
          ],
    )
    for (const { path } of changes) writes.delete(path)
    for (const write of added) writes.set(write.path, [write])
    if (added.length > 0) this.items.push(added)
    this.seen = { ...this.seen, writes }
  }

  private erase(doomed: ReadonlySet<unknown>): void {
    const all = doomed.size > 0 ? this.items.toArray() : []
    for (let end = all.length; end > 0; end--) {
      let start = end
      while (start > 0 && doomed.has(all[start - 1])) start--
      if (start < end) this.items.delete(start, end - start)
      end = Math.min(end, start)
    }
  }
}

const rowPathOf = (path: string) => JSON.stringify((JSON.parse(path) as string[]).slice(0, 2))
