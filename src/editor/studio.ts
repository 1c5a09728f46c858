import { createStore } from 'zustand/vanilla'
import type { NamedFile } from '../files/formats.ts'
import type { Pose } from '../geometry/pose.ts'
import { IDENTITY } from '../geometry/pose.ts'
import { Grasp } from '../manipulation/grasp.ts'
import type { Cue, GraspOptions } from '../manipulation/hold.ts'
import type { Sketch } from '../model/feature.ts'
import { Cancelled, Refusal, reasonOf } from '../model/refusal.ts'
import { equalRadius } from '../recognition/filters.ts'
import type { Activity, HoldOptions } from './activity.ts'
import { partGrasp } from './activity.ts'
import type { Aim, Pointer } from './aim.ts'
import { aimIn, targetOf } from './aiming.ts'
import type { Command, Outcome } from './commands/command.ts'
import { inferConnections } from './commands/connections.ts'
import { importFile, openFile } from './commands/files.ts'
import type { Editor } from './editor.ts'
import { keepFollowing } from './following.ts'
import { FrameMeter } from './frame-meter.ts'
import { Recorder } from './recorder.ts'
import type { Framing } from './studio-state.ts'
import { ASSEMBLED, FIRST_STATE, type Prompt, type Reply, type StudioState } from './studio-state.ts'

/** What the page does for the studio. */
export interface Host {
  readonly download: (file: NamedFile) => void
  readonly chooseFile: (use: 'open' | 'add') => void
  /** Resolves once the model as it is now has been drawn. */
  readonly drawn: () => Promise<void>
  readonly leaveHeadset: () => unknown
  readonly copy: (text: string) => Promise<void>
  /** Joins the room of a link's fragment or a short code. With neither, founds one on the model. */
  readonly enterRoom: (key?: string) => Promise<void>
  /** Starts speech recognition, where there is any. What it returns stops it, and gives the words. */
  readonly listen?: () => () => Promise<string>
}

/** What the designer is doing with the editor: selection, modes and messages. The headset and the desktop share it. */
export class Studio {
  readonly store = createStore<StudioState>(() => FIRST_STATE)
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
  /** The hand moves, confirms and nudges what it holds through this. */
  readonly recorder: Recorder
  readonly meter = new FrameMeter()
  private settlePrompt: ((reply: Reply | undefined) => void) | undefined

  constructor(editor: Editor, host: Host) {
    this.editor = editor
    this.host = host
    this.recorder = new Recorder(editor)
    keepFollowing(this)
  }

  get state(): StudioState {
    return this.store.getState()
  }

  /** The sketch that is open. */
  get sketch(): Sketch | undefined {
    const feature = this.editor.state.model.document.features.get(this.state.sketch ?? '')
    return feature?.type === 'sketch' ? feature : undefined
  }

  set(change: Partial<StudioState>): void {
    this.store.setState(change)
  }

  say(text: string, tone: StudioState['status']['tone'] = 'plain'): void {
    this.set({ status: { text, tone } })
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

  async undo(): Promise<void> {
    this.say(`Undone: ${await this.editor.undo()}`)
  }

  async redo(): Promise<void> {
    this.say(`Redone: ${await this.editor.redo()}`)
  }

  /** Runs a command that brings in a model, and says so once that is in view. */
  async bringIn(command: Command): Promise<void> {
    const outcome = await this.editor.run(command)
    if (outcome.title) this.set({ selected: undefined, feature: undefined, sketch: undefined, section: undefined })
    this.frameModel()
    await this.host.drawn()
    this.announce(outcome)
  }

  async load(file: NamedFile, use: 'open' | 'add'): Promise<void> {
    this.set({ choosing: undefined })
    this.say(`Reading ${file.name}…`)
    const before = use === 'add' ? this.editor.state.model.system.parts.size : 0
    await this.bringIn((use === 'open' ? openFile : importFile)(file))
    const { parts } = this.editor.state.model.system
    if (parts.size > before + 1 && (use === 'add' || !/\.mortise$/i.test(file.name)) && !this.state.notice) {
      const action = { label: 'Connect them', run: () => this.run(inferConnections(true)) }
      this.set({ notice: { text: 'These parts are loose. Find how they are connected?', passing: true, action } })
    }
  }

  async save(extension: string): Promise<void> {
    const name = this.editor.state.title.name.replaceAll(/[/\\]/g, '-') + extension
    this.say(`Writing ${name}…`)
    const { immersion } = this.state
    const { bytes, warnings } = await this.editor.write(name)
    this.download({ name, bytes }, warnings, immersion ?? this.state.immersion)
  }

  saveText(name: string, text: string): void {
    this.download({ name, bytes: new TextEncoder().encode(text) })
  }

  /** A page never learns whether a download has happened, so it does not say that it has. */
  download(file: NamedFile, warnings: readonly string[] = [], immersion = this.state.immersion): void {
    this.host.download(file)
    const others = this.state.madeInHeadset.filter(({ name }) => name !== file.name)
    this.set({ madeInHeadset: immersion ? [...others, file] : others })
    const asked = `Asked the browser to download ${file.name}`
    this.announce({ summary: immersion ? `${asked}. It is also on offer once you leave VR` : asked, warnings })
  }

  /** A file picker needs the page in view and a user activation, which a trigger gives only at its release. */
  async chooseFile(use: 'open' | 'add'): Promise<void> {
    const { immersion } = this.state
    this.set({ choosing: immersion && use })
    if (immersion) await this.host.leaveHeadset()
    else this.host.chooseFile(use)
  }

  frameModel(framing: Framing = {}): void {
    this.set({ framing })
  }

  selectPart(selected: string | undefined): void {
    if (selected !== this.state.selected)
      this.set({ selected, constraint: undefined, feature: undefined, sketch: undefined, sculpt: undefined })
  }

  aimOf(pointer: Pointer): Aim | undefined {
    if (!pointer.aside) this.pointer = pointer
    return aimIn(this, pointer)
  }

  /** A click or a pull of the trigger: answers the prompt if there is one, and else selects. */
  select(aim: Aim | undefined): void {
    const { prompt, sketch } = this.state
    if (prompt) {
      if (aim && (prompt.on !== 'element' || aim.element)) this.reply(aim)
    } else if (this.state.sculpture) this.set({ icon: aim?.icon?.icon })
    else if (sketch !== undefined) this.set({ items: aim?.item ? [aim.item] : [] })
    else if (!aim?.handle) this.selectPart(aim?.part)
  }

  /** Waits for the designer to point at something, or to press one of the prompt's choices. */
  ask(prompt: Prompt & { choices?: undefined }): Promise<Aim>
  ask(prompt: Prompt): Promise<Reply>
  ask(prompt: Prompt): Promise<Reply> {
    this.dismiss()
    this.set({ prompt, ...ASSEMBLED })
    return new Promise(
      (resolve, reject) =>
        (this.settlePrompt = (reply) => (reply === undefined ? reject(new Cancelled()) : resolve(reply))),
    )
  }

  reply(reply: Reply | undefined): void {
    const settle = this.settlePrompt
    this.settlePrompt = undefined
    if (settle) this.set({ prompt: undefined })
    settle?.(reply)
  }

  dismiss(): void {
    this.reply(undefined)
  }

  async grasp(
    aim: Aim,
    hand: Pose,
    input: Pick<GraspOptions, 'scale' | 'steady'> & { onCue: (cue: Cue) => void },
  ): Promise<Activity> {
    if (this.editor.state.progress) throw new Refusal('One moment: the last change is still being worked out.')
    const { operation, loosen, stopAtContact, equalRadii, snapping, maintenance } = this.state
    if (this.state.explosion > 0 || this.state.replaying) {
      this.set(ASSEMBLED)
      throw new Cancelled()
    }
    const target = targetOf(this, aim)
    this.checkFree(target.instance)
    const filters = equalRadii ? [equalRadius()] : []
    const options: HoldOptions = {
      ...input,
      operation,
      loosen,
      filters,
      snapping,
      maintenance,
      collisions: stopAtContact || maintenance ? 'stop' : 'detect',
    }
    // Selected only once it is held, so that nothing works out how it could move at rest; but a refusal is about it too.
    const activity = await this.editor.grasp(target, hand, options).finally(() => this.selectPart(target.instance))
    try {
      for (const carried of partGrasp(activity)?.moving ?? []) this.checkFree(carried)
    } catch (error) {
      await this.editor.cancel()
      throw error
    }
    this.recorder.begin(target, aim.point, hand, options)
    return activity
  }

  async drop(): Promise<void> {
    const { held, drive } = this.editor.state.activity ?? {}
    // Loosening and inserting are done on purpose, once.
    this.set({ loosen: false, ...(this.state.operation === 'insertion' && { operation: 'automatic' }) })
    this.announce(await this.recorder.drop())
    if (drive) this.set({ icon: drive.driving[0] })
    if (held instanceof Grasp) this.set({ constraint: held.liveDistance?.id })
  }

  async cancelGrasp(reason = 'The grasp was cancelled'): Promise<void> {
    await this.editor.cancel()
    this.say(reason)
  }

  private checkFree(instance: string): void {
    const holder = this.state.room?.people.find(({ holding }) => holding.has(instance))
    if (holder) throw new Refusal(`${holder.name} has ${instance} in hand.`)
  }

  announce({ summary, warnings = [], select, feature }: Omit<Outcome, 'document'>): void {
    if (select) this.selectPart(select)
    if (feature) this.set({ feature })
    this.say([summary, ...warnings].join(' — '), warnings.length > 0 ? 'warning' : 'plain')
  }
}
