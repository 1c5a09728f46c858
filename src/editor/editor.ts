import { createStore } from 'zustand/vanilla'
import type { Command, CommandContext, Outcome } from '../commands/command.ts'
import { newTitle, type Title } from '../commands/title.ts'
import { BodyCache } from '../evaluation/body-cache.ts'
import { evaluate, type Progress } from '../evaluation/evaluate.ts'
import { EMPTY_MODEL, type Model } from '../evaluation/model.ts'
import { rearranged } from '../evaluation/rearrange.ts'
import { withReferencesDecided } from '../evaluation/references.ts'
import { formatFor, titleOf } from '../files/formats.ts'
import type { WriteOptions, Written } from '../files/writers.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Kernel } from '../kernel/kernel.ts'
import type { Document } from '../model/document.ts'
import { countingIds, type IdSource, idsFor } from '../model/ids.ts'
import { checkStorable } from '../model/integrity.ts'
import { checkMeshParts } from '../model/mesh-parts.ts'
import { prune } from '../model/prune.ts'
import { Cancelled, Refusal } from '../model/refusal.ts'
import type { GraspSetup } from './active-grasp.ts'
import { type ActiveGrasp, startGrasp, type Target } from './active-grasp.ts'
import { Arrivals, NOTICEABLE_MS } from './arrivals.ts'
import type { Sharing } from './sharing.ts'

/** A document to go back or forward to, and the change that separates it from its neighbour. */
interface UndoStep {
  readonly document: Document
  /** The document on the other side of that change. In a room, others' edits lie between it and the present one. */
  readonly from: Document
  readonly title: Title
  readonly summary: string
}

export interface EditorState {
  readonly model: Model
  readonly title: Title
  /** Whether the model last changed by someone else's doing. */
  readonly received: boolean
  /** The id of the room that the model is shared in. */
  readonly room?: string
  readonly past: readonly UndoStep[]
  readonly future: readonly UndoStep[]
  /** What is in the hand. Its poses change every frame without the store hearing of it. */
  readonly activeGrasp: ActiveGrasp | undefined
  /** What is drawn in place of the model for now: the result of a drag, or the parts of a file that have arrived. */
  readonly preview: Model | undefined
  readonly busy: boolean
  /** What is being worked on, once it has taken long enough to notice. */
  readonly progress: Progress | undefined
}

/** How far undo reaches. */
const MOST_STEPS = 5000

/** The model and its history. Hands, keys and scripts all change it here, one change at a time, in order. */
export class Editor {
  readonly store = createStore<EditorState>(() => ({
    model: EMPTY_MODEL,
    title: newTitle(),
    received: false,
    past: [],
    future: [],
    activeGrasp: undefined,
    preview: undefined,
    busy: false,
    progress: undefined,
  }))
  private readonly kernel: Kernel
  private readonly bodies: BodyCache
  private readonly idSource: IdSource
  private previewed: { state: string; done: boolean } | undefined
  private sharing: Sharing | undefined
  private stopping = false
  private last: Promise<unknown> = Promise.resolve()

  constructor(kernel: Kernel, idSource: IdSource = countingIds) {
    this.kernel = kernel
    this.bodies = new BodyCache(kernel)
    this.idSource = idSource
  }

  get state(): EditorState {
    return this.store.getState()
  }

  /** Applies a command whole, or rejects with the reason and changes nothing. */
  run(command: Command): Promise<Outcome> {
    return this.withEmptyHand(() => this.apply(command))
  }

  /** Sends every change to a room from now on, or with none stops. What others did there cannot be undone alone. */
  share(sharing: Sharing | undefined): void {
    this.sharing = sharing
    this.store.setState({ room: sharing?.room, ...(!sharing && { past: [], future: [] }) })
  }

  /** Takes the model that others have changed, which is no step of this history. It waits until the hand is empty. */
  async receive(work: (bodies: BodyCache) => Promise<Model>): Promise<void> {
    const attempt = async () => {
      if (this.state.activeGrasp) return false
      this.store.setState({ model: await work(this.bodies), received: true })
      this.bodies.trim()
      return true
    }
    while (!(await this.inTurn(attempt))) {
      await new Promise<void>((resolve) => {
        const stop = this.store.subscribe(({ activeGrasp }) => activeGrasp ?? resolve(stop()))
        if (!this.state.activeGrasp) resolve(stop())
      })
    }
  }

  /** Resolves to the summary of the change that was taken back. */
  undo(): Promise<string> {
    return this.travel('past', 'future', 'There is nothing to undo.')
  }

  redo(): Promise<string> {
    return this.travel('future', 'past', 'There is nothing to redo.')
  }

  grasp(target: Target, hand: Pose, options: GraspSetup = {}): Promise<ActiveGrasp> {
    return this.withEmptyHand(async () => {
      const activeGrasp = await startGrasp(this.context(), target, hand, options)
      this.store.setState({ activeGrasp })
      return activeGrasp
    })
  }

  /** Records all that happened since the grasp as one step. */
  drop(): Promise<Outcome> {
    return this.inTurn(async () => {
      if (!this.state.activeGrasp) throw new Refusal('Nothing is grasped.')
      try {
        return await this.apply(this.state.activeGrasp.finish())
      } finally {
        this.store.setState({ activeGrasp: undefined })
      }
    })
  }

  /** Lets go, and leaves the model as it was before the grasp. */
  cancel(): Promise<void> {
    return this.inTurn(async () => this.store.setState({ activeGrasp: undefined }))
  }

  /** Gives up the work in progress. It rejects as cancelled, and the model stays as it was. */
  stop(): void {
    this.stopping = this.state.busy
    this.kernel.cancel?.()
  }

  /** Call once a frame. Has the kernel build what letting go now would give; while it does, the hand moves on. */
  refreshPreview(): void {
    const { activeGrasp, model } = this.state
    const draft = activeGrasp?.draft?.()
    if (!draft || this.state.busy || (this.previewed && (!this.previewed.done || this.previewed.state === draft.state)))
      return
    const previewed = { state: draft.state, done: false }
    this.previewed = previewed
    void (async () => {
      const { document } = await draft.command(this.context())
      const preview = await evaluate(
        await withReferencesDecided(document, model, this.bodies),
        this.bodies,
        model.document,
      )
      if (this.state.activeGrasp === activeGrasp && !this.state.busy) this.store.setState({ preview })
      this.bodies.trim()
    })()
      // A state that is refused has no preview; letting go there gives the reason.
      .catch(() => {})
      .finally(() => (previewed.done = true))
  }

  /** Finds something out about the model, without changing it. */
  consult<Result>(question: (context: CommandContext) => Promise<Result>): Promise<Result> {
    return this.inTurn(() => question(this.context()))
  }

  /** The model in the format that the name's extension asks for. */
  write(name: string, options?: WriteOptions): Promise<Written> {
    return this.consult(async ({ document, kernel, bodies }) =>
      formatFor('write', name)(document, kernel, titleOf(name), { ...options, bodyOf: (key) => bodies.known(key) }),
    )
  }

  private context(): CommandContext {
    const { kernel, bodies } = this
    const { idSource } = this.sharing ?? { idSource: this.idSource }
    const { model, title } = this.state
    return { ...model, title, kernel, bodies, idSource, newId: idsFor(model.document, idSource) }
  }

  private async evaluated(document: Document, previous?: Document): Promise<Model> {
    const quick = rearranged(this.state.model, document, previous !== undefined)
    if (quick) return quick
    let shownAt = performance.now()
    const model = await evaluate(prune(document), this.bodies, previous, (progress) => {
      if (this.stopping) throw new Cancelled()
      if (performance.now() - shownAt < NOTICEABLE_MS) return
      shownAt = performance.now()
      // Parts are drawn as they arrive only where that takes nothing off the screen.
      const partial = progress.partial?.()
      const shown = this.state.preview?.system.instances.size ?? previous?.instances.size ?? 0
      const replacesAll = (partial?.system.instances.size ?? 0) > shown
      this.store.setState({ progress, ...(partial && replacesAll && { preview: partial }) })
    })
    this.bodies.trim()
    return model
  }

  private async watched(command: Command): Promise<Outcome> {
    const arrivals = new Arrivals(this.bodies, (shown) => this.store.setState(shown))
    const report: CommandContext['report'] = (progress, soFar) => {
      if (this.stopping) throw new Cancelled()
      arrivals.report(progress, soFar)
    }
    try {
      return await command({ ...this.context(), report })
    } finally {
      arrivals.end()
    }
  }

  private async apply(command: Command): Promise<Outcome> {
    const { model: before, title, past } = this.state
    const outcome = await this.watched(command)
    if (outcome.title && outcome.title.identity !== title.identity) this.sharing?.checkReplaceable()
    if (!outcome.verbatim) checkMeshParts(outcome.document, before.document)
    const model = outcome.verbatim
      ? await this.evaluated(outcome.document)
      : await this.evaluated(await withReferencesDecided(outcome.document, before, this.bodies), before.document)
    checkStorable(model.document, before.document)
    this.sharing?.publish(before.document, model.document)
    const steps = outcome.first
      ? []
      : [
          ...past.slice(1 - MOST_STEPS),
          { document: before.document, from: model.document, title, summary: outcome.summary },
        ]
    this.store.setState({ model, received: false, title: outcome.title ?? title, past: steps, future: [] })
    const lost = [...model.lost]
      .filter((id) => !before.lost.has(id))
      .map((id) => `"${id}" has lost a face that it held.`)
    const faults = [...model.faults]
      .filter(([id, fault]) => before.faults.get(id) !== fault)
      .map(([id, fault]) => `${id}: ${fault}`)
    return { ...outcome, document: model.document, warnings: [...(outcome.warnings ?? []), ...faults, ...lost] }
  }

  private travel(from: 'past' | 'future', to: 'past' | 'future', refusal: string): Promise<string> {
    return this.withEmptyHand(async () => {
      const { state } = this
      const step = state[from].at(-1)
      if (!step) throw new Refusal(refusal)
      const { sharing } = this
      if (sharing && !sharing.revert(step.from, step.document)) {
        this.store.setState({ [from]: state[from].slice(0, -1) })
        throw new Refusal(`Others have changed that since (${step.summary}), so it stays.`)
      }
      const model = await (sharing?.model(this.bodies) ?? this.evaluated(step.document))
      this.store.setState({
        model,
        received: false,
        title: step.title,
        [from]: state[from].slice(0, -1),
        [to]: [...state[to], { ...step, document: step.from, from: step.document, title: state.title }],
      })
      return step.summary
    })
  }

  private withEmptyHand<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.inTurn(() => {
      if (this.state.activeGrasp) throw new Refusal(`Drop "${this.state.activeGrasp.target.instance}" first.`)
      this.sharing?.checkWritable()
      return work()
    })
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(async () => {
      const timer = setTimeout(
        () => this.store.setState({ progress: this.state.progress ?? { text: 'Working' } }),
        2 * NOTICEABLE_MS,
      )
      try {
        return await work()
      } finally {
        clearTimeout(timer)
        this.stopping = false
        this.previewed = undefined
        this.store.setState({ busy: this.last !== settled, progress: undefined, preview: undefined })
      }
    })
    const settled: Promise<unknown> = result.catch(() => {})
    this.last = settled
    this.store.setState({ busy: true })
    return result
  }
}
