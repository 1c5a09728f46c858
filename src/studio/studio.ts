import { createStore } from 'zustand/vanilla'
import type { Command, Outcome } from '../commands/command.ts'
import type { Editor } from '../editor/editor.ts'
import { IDENTITY, type Pose } from '../geometry/pose.ts'
import { Cancelled, reasonOf } from '../model/refusal.ts'
import { Recorder } from '../script/recorder.ts'
import type { Aim, Pointer } from './aiming/aim.ts'
import { aimIn } from './aiming/aiming.ts'
import { FrameMeter } from './frame-meter.ts'
import type { Host } from './host.ts'
import { stillIn } from './picked-value.ts'
import { Selection } from './selection.ts'
import { type Dialogue, type Notice, type Prompt, PUT_AWAY, type Reply } from './state/dialogue.ts'
import { sliceOf } from './state/slice.ts'
import { FIRST_STATE, type StudioState } from './state/state.ts'
import { ASSEMBLED, type Framing } from './state/view.ts'
import type { Workspace } from './workspace.ts'

/** Stands between the designer and the editor: it asks, tells and keeps the state. The headset and the desktop share it. */
export class Studio implements Workspace {
  readonly store = createStore<StudioState>(() => FIRST_STATE)
  readonly dialogue = sliceOf(this.store, 'dialogue')
  readonly tree = sliceOf(this.store, 'tree')
  readonly modes = sliceOf(this.store, 'modes')
  readonly view = sliceOf(this.store, 'view')
  readonly preferences = sliceOf(this.store, 'preferences')
  readonly device = sliceOf(this.store, 'device')
  readonly files = sliceOf(this.store, 'files')
  readonly exporting = sliceOf(this.store, 'exporting')
  readonly team = sliceOf(this.store, 'team')
  readonly selection: Selection
  readonly editor: Editor
  readonly host: Host
  /** What the pointer is on. It changes every frame, so it is not in the store. */
  aim: Aim | undefined
  /** The pointer that aimed last, and the viewer's pose in the model. These change every frame too. */
  pointer: Pointer | undefined
  eye: Pose = IDENTITY
  /** The hands in the model, and how many of its millimetres one of theirs covers. */
  hands: readonly Pose[] = []
  handScale = 1
  /** The hand moves, confirms and nudges what it has grasped through this. */
  readonly recorder: Recorder
  readonly meter = new FrameMeter()
  private settlePrompt: ((reply: Reply | undefined) => void) | undefined

  constructor(editor: Editor, host: Host) {
    this.editor = editor
    this.host = host
    this.recorder = new Recorder(editor)
    this.selection = new Selection(sliceOf(this.store, 'selection'), editor, (work) => this.attempt(work))
    editor.store.subscribe(({ model }, before) => model !== before.model && this.followModel())
    this.store.subscribe(({ selection }, { selection: before }) => {
      const { instance, feature, open } = selection
      if (instance !== before.instance || feature !== before.feature || open?.id !== before.open?.id) this.putAway()
    })
  }

  get state(): StudioState {
    return this.store.getState()
  }

  say(text: string, tone: Dialogue['status']['tone'] = 'plain'): void {
    this.dialogue.set({ status: { text, tone } })
  }

  /** Puts up a notice in place of the last, or with none takes that down. */
  notify(notice: Notice | undefined): void {
    this.dialogue.set({ notice })
  }

  turnTo(page: string): void {
    this.dialogue.set({ page })
  }

  frameModel(framing: Framing = {}): void {
    this.view.set({ framing })
  }

  /** Does something on the designer's behalf. A refusal becomes the status line. */
  attempt(work: () => unknown): void {
    void (async () => work())().catch((error: unknown) =>
      this.say(reasonOf(error), error instanceof Cancelled ? 'plain' : 'error'),
    )
  }

  async run(command: Command): Promise<Outcome> {
    const outcome = await this.editor.run(command)
    this.announce(outcome)
    return outcome
  }

  announce({ summary, warnings = [], select, selectAll, feature }: Omit<Outcome, 'document'>): void {
    if (select) this.selection.selectInstance(select)
    if (selectAll) this.selection.selectAll(selectAll)
    if (feature) this.selection.selectFeature(feature)
    this.say([summary, ...warnings].join(' — '), warnings.length > 0 ? 'warning' : 'plain')
  }

  async undo(): Promise<void> {
    this.say(`Undone: ${await this.editor.undo()}`)
  }

  async redo(): Promise<void> {
    this.say(`Redone: ${await this.editor.redo()}`)
  }

  aimOf(pointer: Pointer): Aim | undefined {
    if (!pointer.aside) this.pointer = pointer
    return aimIn(this, pointer)
  }

  /** A click or a pull of the trigger: answers the prompt if there is one, and else selects. */
  select(given: Aim | undefined, adding = this.state.tree.adding): void {
    const { selection } = this
    const { prompt } = this.state.dialogue
    // An undo, or someone else, may have taken its part away since the press.
    const aim =
      given?.part === undefined || this.editor.state.model.system.instances.has(given.part) ? given : undefined
    this.putAway()
    if (prompt) {
      if (aim && (prompt.on !== 'element' || aim.element)) this.reply(aim)
    } else if (aim?.handle) this.dialogue.set({ typing: { ...aim.handle, relating: aim.relating, at: aim.point } })
    else if (selection.sculpt?.sculpture) selection.selectIcon(aim?.icon?.icon)
    else if (selection.sketch) selection.selectItems(aim?.item ? [aim.item] : [])
    else selection.pick(aim?.part, adding)
    if (!prompt && !adding && aim?.element && this.state.modes.grasps === 'part') this.dialogue.set({ picked: aim })
  }

  /** Picks what a pointer is on, down to the face or the edge even of a part that was not selected. */
  pickToAct(aim: Aim | undefined): Aim | undefined {
    this.select(aim, false)
    const picked = aim?.part !== undefined && !aim.element ? this.aimOf(aim.pointer) : aim
    const isThere = picked?.part === undefined || picked.part === this.state.selection.instance
    this.dialogue.set({ picked: isThere ? picked : undefined })
    return picked
  }

  /** Waits for the designer to point at something, or to press one of the prompt's choices. */
  ask(prompt: Prompt & { choices?: undefined }): Promise<Aim>
  ask(prompt: Prompt): Promise<Reply>
  ask(prompt: Prompt): Promise<Reply> {
    this.dismiss()
    this.view.set(ASSEMBLED)
    this.dialogue.set({ prompt, ...PUT_AWAY })
    return new Promise(
      (resolve, reject) =>
        (this.settlePrompt = (reply) => (reply === undefined ? reject(new Cancelled()) : resolve(reply))),
    )
  }

  reply(reply: Reply | undefined): void {
    const settle = this.settlePrompt
    this.settlePrompt = undefined
    if (settle) this.dialogue.set({ prompt: undefined })
    settle?.(reply)
  }

  /** Closes what has opened at the model, and lets go of the pick. */
  putAway(): void {
    const { typing, picked, offering } = this.state.dialogue
    if (typing ?? picked ?? offering) this.dialogue.set(PUT_AWAY)
  }

  dismiss(): void {
    this.reply(undefined)
  }

  /** Drops whatever was about the model as it was. */
  private followModel(): void {
    const { model, received } = this.editor.state
    const { prompt, notice, typing } = this.state.dialogue
    this.aim = undefined
    const selectionStands = this.selection.followModel()
    const picksStand = (prompt?.picked ?? []).every(({ instance }) => model.document.instances.has(instance))
    // What others do in a room interrupts a question only if it takes away what that is about.
    if (!received || !selectionStands || !picksStand) this.dismiss()
    this.view.set({ measurement: undefined, interferences: [], ...(!received && ASSEMBLED) })
    this.dialogue.set({ ...PUT_AWAY, typing: typing && stillIn(model.document, typing) })
    if (notice?.passing) this.notify(undefined)
  }
}
