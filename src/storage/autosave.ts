import { newTitle } from '../commands/title.ts'
import type { EditorState } from '../editor/editor.ts'
import { writeMortise } from '../files/mortise-file.ts'
import { type Document, ROW_TABLES } from '../model/document.ts'
import { reasonOf } from '../model/refusal.ts'
import type { Notice } from '../studio/state/dialogue.ts'
import type { Studio } from '../studio/studio.ts'
import { bringIn } from '../tools/files.ts'
import { download } from '../tools/saving.ts'
import type { Card, ModelStore, Slot } from './model-store.ts'
import { thumbnailOf } from './thumbnail.ts'

/** A picture is drawn once the model has been left alone this long. */
const PICTURE_DELAY_MS = 600
/** In `sessionStorage`, so that a tab that is reloaded gets its own model back, and not another tab's. */
const TAB_MODEL = 'mortise-model'

interface Stored {
  readonly slot: Slot
  readonly name: string
  readonly document: Document
  readonly room?: string
}

const isBlank = ({ instances, parameters }: Document) => instances.size + parameters.size === 0

/** Saves the model to the `ModelStore` after every change, and keeps the studio's list of models up to date. */
export class Autosave {
  private readonly studio: Studio
  private readonly models: ModelStore
  /** What the store has of each model that has been open, by its identity. */
  private readonly stored = new Map<symbol, Stored>()
  /** Each model's latest state that is yet to be written. It stays here until that has succeeded. */
  private readonly unsaved = new Map<symbol, EditorState>()
  private readonly otherTabs = new BroadcastChannel('mortise-shelf')
  private writing = false
  private askedToPersist = false
  private warning: Notice | undefined

  constructor(studio: Studio, models: ModelStore) {
    this.studio = studio
    this.models = models
    studio.editor.store.subscribe((state, before) => {
      if (state.model === before.model) return
      this.unsaved.set(state.title.identity, state)
      void this.flush()
    })
    this.otherTabs.addEventListener('message', () => studio.attempt(() => this.list()))
    addEventListener('beforeunload', (event) => this.unsaved.size > 0 && event.preventDefault())
  }

  /** Reopens the model that was open last, unless the designer has already begun to work. */
  async resume(): Promise<void> {
    const cards = await this.list()
    const own = sessionStorage.getItem(TAB_MODEL)
    const last = own === null ? cards[0] : cards.find(({ id }) => String(id) === own)
    const { past, busy } = this.studio.editor.state
    if (last && past.length === 0 && !busy) await this.open(last.id, true)
  }

  private async open(id: number, first = false): Promise<void> {
    await bringIn(this.studio, async () => {
      // A state that could not be saved is newer than the stored one.
      const pending = [...this.unsaved.values()].find(({ title }) => this.stored.get(title.identity)?.slot.id === id)
      if (pending)
        return {
          document: pending.model.document,
          title: pending.title,
          summary: `Reopened ${pending.title.name}`,
          verbatim: true,
        }
      const { card, document } = await this.models.read(id)
      const known = [...this.stored].find(([, { slot }]) => slot.id === id && slot.revision === card.revision)
      const title = { ...newTitle(card.name), ...(known && { identity: known[0] }) }
      this.stored.set(title.identity, { slot: card, name: card.name, document })
      return { document, title, summary: `Reopened ${card.name}`, verbatim: true, first }
    })
  }

  private async flush(): Promise<void> {
    if (this.writing) return
    this.writing = true
    this.studio.files.set({ saved: false })
    const failures = new Map<EditorState, unknown>()
    const next = () => [...this.unsaved.values()].find((state) => !failures.has(state))
    for (let state = next(); state; state = next()) {
      try {
        await this.save(state)
        if (this.unsaved.get(state.title.identity) === state) this.unsaved.delete(state.title.identity)
      } catch (error) {
        failures.set(state, error)
      }
    }
    const failed = [...this.unsaved.values()].at(-1)
    if (failed) this.warn(failed, failures.get(failed))
    else {
      this.studio.files.set({ saved: true })
      if (this.studio.state.dialogue.notice === this.warning) this.studio.notify(undefined)
    }
    this.writing = false
    await this.modelsChanged().catch(() => {})
  }

  private async save({ model, title: { identity, name, joins }, room: sharedIn, past }: EditorState): Promise<void> {
    const { document } = model
    const before = this.stored.get(identity)
    // A model that has just been joined is not shared yet.
    const room = sharedIn ?? (before || past.length > 0 ? undefined : joins)
    const remember = (id = '') => {
      if (identity === this.studio.editor.state.title.identity) sessionStorage.setItem(TAB_MODEL, id)
    }
    if (!before && isBlank(document)) return remember()
    const unchanged = before?.name === name && (!room || room === before.room) && isSame(before.document, document)
    if (unchanged) await this.models.mark(before.slot.id, { usedAt: Date.now() })
    const slot = unchanged
      ? before.slot
      : await this.models.write(before?.slot ?? (joins ? 'rejoined' : undefined), name, document, room)
    this.stored.set(identity, { slot, name, document, room })
    remember(String(slot.id))
    if (before && slot.id !== before.slot.id)
      this.studio.say('This model was changed in another tab too. Both versions are kept, under File.', 'warning')
    if (!this.askedToPersist && isSecureContext) void navigator.storage.persist()
    this.askedToPersist = true

    const wanted = () => this.stored.get(identity)?.document === document
    const picture = async () => {
      const drawn = wanted() && (await thumbnailOf(model, wanted))
      if (drawn) await this.models.mark(slot.id, { picture: drawn }).then(() => this.modelsChanged())
    }
    if (!unchanged) setTimeout(() => void picture().catch(() => {}), PICTURE_DELAY_MS)
  }

  private warn({ model, title }: EditorState, error: unknown): void {
    const full = error instanceof DOMException && error.name === 'QuotaExceededError'
    const cause = full ? 'The disk is full' : `This browser’s storage failed (${reasonOf(error)})`
    this.warning = {
      text: `${cause}, so your changes to ${title.name} are not being saved.`,
      urgent: true,
      action: {
        label: 'Download',
        run: () => download(this.studio, { name: `${title.name}.mortise`, bytes: writeMortise(model.document) }),
      },
    }
    this.studio.notify(this.warning)
  }

  private async modelsChanged(): Promise<void> {
    this.otherTabs.postMessage('changed')
    await this.list()
  }

  private async list(): Promise<Card[]> {
    const cards = await this.models.cards()
    const current = this.stored.get(this.studio.editor.state.title.identity)?.slot.id
    const remove = async (id: number) => {
      await this.models.remove(id)
      for (const [identity, { slot }] of this.stored)
        if (slot.id === id) for (const known of [this.stored, this.unsaved]) known.delete(identity)
      // Deleting may have freed enough space for a save that failed.
      await this.flush()
    }
    this.studio.files.set({
      keptModels: cards.map((card) => ({
        ...card,
        isOpen: card.id === current,
        open: () => this.open(card.id),
        remove: () => remove(card.id),
      })),
    })
    return cards
  }
}

/** Opening a model rebuilds its tables, but leaves their rows as they are. */
const isSame = (a: Document, b: Document) =>
  a.unit === b.unit &&
  ROW_TABLES.every(
    (name) => a[name].size === b[name].size && [...a[name].keys()].every((id) => a[name].get(id) === b[name].get(id)),
  )
