import { createStore } from 'zustand/vanilla'
import { formatFor, type Written } from '../files/formats.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Kernel } from '../kernel/kernel.ts'
import type { GraspOptions } from '../manipulation/hold.ts'
import type { Document } from '../model/document.ts'
import { countingIds, type IdSource, idsFor } from '../model/ids.ts'
import { prune } from '../model/prune.ts'
import { Refusal } from '../model/refusal.ts'
import { type Activity, beginActivity, type Target } from './activity.ts'
import { BodyCache } from './body-cache.ts'
import type { Command, CommandContext, Outcome } from './commands/command.ts'
import { EMPTY_MODEL, evaluate, type Model } from './evaluate.ts'

/** A document to go back or forward to, and the change that separates it from its neighbour. */
interface Step {
  readonly document: Document
  readonly summary: string
}

export interface EditorState {
  readonly model: Model
  readonly past: readonly Step[]
  readonly future: readonly Step[]
  /** What is in the hand. Its poses change every frame without the store hearing of it. */
  readonly activity: Activity | undefined
  readonly busy: boolean
}

/** The model and its history. Hands, keys and scripts all change it here, one change at a time, in order. */
export class Editor {
  readonly store = createStore<EditorState>(() => ({
    model: EMPTY_MODEL,
    past: [],
    future: [],
    activity: undefined,
    busy: false,
  }))
  private readonly kernel: Kernel
  private readonly bodies: BodyCache
  private readonly idSource: IdSource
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

  /** Resolves to the summary of the change that was taken back. */
  undo(): Promise<string> {
    return this.travel('past', 'future', 'There is nothing to undo.')
  }

  redo(): Promise<string> {
    return this.travel('future', 'past', 'There is nothing to redo.')
  }

  forgetHistory(): void {
    this.store.setState({ past: [], future: [] })
  }

  grasp(target: Target, hand: Pose, options: GraspOptions = {}): Promise<Activity> {
    return this.withEmptyHand(async () => {
      const activity = await beginActivity(this.context(), target, hand, options)
      this.store.setState({ activity })
      return activity
    })
  }

  /** Records all that happened since the grasp as one step. */
  drop(): Promise<Outcome> {
    return this.inTurn(async () => {
      if (!this.state.activity) throw new Refusal('Nothing is grasped.')
      try {
        return await this.apply(this.state.activity.finish())
      } finally {
        this.store.setState({ activity: undefined })
      }
    })
  }

  /** Lets go, and leaves the model as it was before the grasp. */
  cancel(): Promise<void> {
    return this.inTurn(async () => this.store.setState({ activity: undefined }))
  }

  /** The model in the format that the name's extension asks for. */
  write(name: string): Promise<Written> {
    return this.inTurn(async () => formatFor('write', name)(this.state.model.document, this.kernel))
  }

  private context(): CommandContext {
    const { kernel, bodies, idSource } = this
    return { ...this.state.model, kernel, bodies, idSource, newId: idsFor(this.state.model.document, idSource) }
  }

  private async apply(command: Command): Promise<Outcome> {
    const { model: before, past } = this.state
    const outcome = await command(this.context())
    const model = await evaluate(prune(outcome.document), this.bodies, !outcome.verbatim)
    this.bodies.trim()
    this.store.setState({ model, past: [...past, { document: before.document, summary: outcome.summary }], future: [] })
    const lost = [...model.lost]
      .filter((id) => !before.lost.has(id))
      .map((id) => `"${id}" has lost a face that it held.`)
    return { ...outcome, document: model.document, warnings: [...(outcome.warnings ?? []), ...lost] }
  }

  private travel(from: 'past' | 'future', to: 'past' | 'future', refusal: string): Promise<string> {
    return this.withEmptyHand(async () => {
      const { state } = this
      const step = state[from].at(-1)
      if (!step) throw new Refusal(refusal)
      const model = await evaluate(step.document, this.bodies, false)
      this.bodies.trim()
      this.store.setState({
        model,
        [from]: state[from].slice(0, -1),
        [to]: [...state[to], { ...step, document: state.model.document }],
      })
      return step.summary
    })
  }

  private withEmptyHand<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.inTurn(() => {
      if (this.state.activity) throw new Refusal(`Drop "${this.state.activity.instance}" first.`)
      return work()
    })
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.last.then(work)
    const settled: Promise<void> = result
      .catch(() => {})
      .then(() => this.store.setState({ busy: this.last !== settled }))
    this.last = settled
    this.store.setState({ busy: true })
    return result
  }
}
