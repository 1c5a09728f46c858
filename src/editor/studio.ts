import { createStore } from 'zustand/vanilla'
import type { NamedFile } from '../files/formats.ts'
import type { Pose } from '../geometry/pose.ts'
import { IDENTITY } from '../geometry/pose.ts'
import { Grasp } from '../manipulation/grasp.ts'
import type { Cue, GraspOptions } from '../manipulation/hold.ts'
import type { Sketch } from '../model/feature.ts'
import { Cancelled, Refusal, reasonOf } from '../model/refusal.ts'
import { equalRadius } from '../recognition/filters.ts'
import { typeOf } from '../sketch/drawing.ts'
import type { Activity, Target } from './activity.ts'
import { type Aim, aimAtHandles, aimAtParts, aimAtPlace, aimAtSketch, type Pointer } from './aim.ts'
import type { Command, Outcome } from './commands/command.ts'
import { inferConnections } from './commands/connections.ts'
import { importFile, openFile } from './commands/files.ts'
import { sculptureOf } from './commands/sculpts.ts'
import type { Editor } from './editor.ts'
import { constituentWith, instanceWith } from './feature-path.ts'
import { handlesOf } from './handles.ts'
import { aimAtSculpt, openSculptOf } from './open-sculpt.ts'
import { aimSection } from './section.ts'
import { shownModel } from './shown-model.ts'
import { FIRST_STATE, type Prompt, type Reply, type StudioState } from './studio-state.ts'

/** What the page does for the studio. */
export interface Host {
  readonly download: (file: NamedFile) => void
  readonly chooseFile: (use: 'open' | 'add') => void
  /** Resolves once the model as it is now has been drawn. */
  readonly drawn: () => Promise<void>
  readonly copy: (text: string) => Promise<void>
  /** Joins the room of a link's fragment or a short code. With neither, founds one on the model. */
  readonly enterRoom: (key?: string) => Promise<void>
  /** Starts speech recognition, where there is any. What it returns stops it, and gives the words. */
  readonly listen?: () => () => Promise<string>
}

/** The view with every part where it really is. */
const ASSEMBLED = { explosion: 0, replaying: undefined }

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
  private settlePrompt: ((reply: Reply | undefined) => void) | undefined

  constructor(editor: Editor, host: Host) {
    this.editor = editor
    this.host = host
    editor.store.subscribe(({ model }, before) => model !== before.model && this.followModel())
    this.store.subscribe(
      ({ feature, sketch }, before) => (feature !== before.feature || sketch !== before.sketch) && this.findHandles(),
    )
    this.store.subscribe(({ sculpt }, before) => sculpt !== before.sculpt && this.findSculpture())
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
    const { bytes, warnings } = await this.editor.write(name)
    this.host.download({ name, bytes })
    this.announce({ summary: `Saved ${name}`, warnings })
  }

  frameModel(): void {
    this.set({ framings: this.state.framings + 1 })
  }

  selectPart(selected: string | undefined): void {
    if (selected !== this.state.selected)
      this.set({ selected, constraint: undefined, feature: undefined, sketch: undefined, sculpt: undefined })
  }

  aimOf(pointer: Pointer): Aim | undefined {
    const model = shownModel(this)
    if (!pointer.aside) this.pointer = pointer
    const { prompt, grasps, handles, section } = this.state
    const { sketch } = this
    if (prompt?.on === 'nothing') return undefined
    if (prompt?.on === 'place') return aimAtPlace(model, pointer, section)
    if (prompt?.on === 'section') return aimSection(model, pointer)
    if (prompt?.on === 'element' || prompt?.on === 'part')
      return aimAtParts(model, pointer, section, prompt.on === 'element' ? prompt.accepts : undefined)
    const sculpt = openSculptOf(this)
    if (sculpt) return aimAtSculpt(sculpt, pointer, prompt?.on === 'surface')
    if (sketch) {
      const aim = aimAtSketch(model.document, sketch, pointer)
      return prompt?.on === 'sketch' || aim?.item ? aim : undefined
    }
    const aim = aimAtHandles(handles, pointer) ?? aimAtParts(model, pointer, section)
    return aim && grasps !== 'part' ? { ...aim, element: aim.face } : aim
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
    const target = this.targetOf(aim)
    this.checkFree(target.instance)
    this.selectPart(target.instance)
    const filters = equalRadii ? [equalRadius()] : []
    return this.editor.grasp(target, hand, {
      ...input,
      operation,
      loosen,
      filters,
      snapping,
      maintenance,
      collisions: stopAtContact || maintenance ? 'stop' : 'detect',
    })
  }

  async drop(): Promise<void> {
    const { held, drive } = this.editor.state.activity ?? {}
    // Loosening and inserting are done on purpose, once.
    this.set({ loosen: false, ...(this.state.operation === 'insertion' && { operation: 'automatic' }) })
    this.announce(await this.editor.drop())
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

  private targetOf({ part, face, handle, item, icon, spot }: Aim): Target {
    const { document } = this.editor.state.model
    const { grasps, selected } = this.state
    const { sketch } = this
    if (icon ?? spot) return { type: 'icon', instance: selected!, sculpt: this.state.sculpt!, icon, spot }
    if (handle) return { type: 'handle', instance: selected!, handle }
    if (sketch && item) {
      if (typeOf(sketch.drawing, item) !== 'point')
        throw new Refusal('Grasp a point of the sketch, or select the curve to type its size.')
      return { type: 'point', instance: instanceWith(document, sketch.id), sketch: sketch.id, point: item }
    }
    const instance = part!
    if (grasps === 'part') return { type: 'part', instance }
    if (grasps === 'face') return { type: 'face', instance, face: face!.id }
    const found = constituentWith(document, instance, face!.id)
    if (!found?.boolean)
      throw new Refusal(
        'Grasp a shape that was united with the part or cut from it. Other features have arrows: select one in the history.',
      )
    return { type: 'feature', instance, feature: found.boolean.feature.id }
  }

  /** Lets go of whatever the model no longer has. */
  private followModel(): void {
    const {
      model: { document },
      received,
    } = this.editor.state
    const { selected = '', constraint = '', feature = '', sketch = '', sculpt = '', items } = this.state
    const history = document.parts.get(document.instances.get(selected)?.part ?? '')?.features ?? []
    const { points = [], curves = [] } = this.sketch?.drawing ?? {}
    this.aim = undefined
    const { prompt } = this.state
    const pointedAt = [...(prompt?.picked?.map(({ instance }) => instance) ?? []), ...(selected ? [selected] : [])]
    const stillStands =
      pointedAt.every((id) => document.instances.has(id)) &&
      [sketch, sculpt].every((id) => id === '' || history.includes(id))
    // What others do in a room interrupts a question only if it takes away what that is about.
    if (!received || !stillStands) this.dismiss()
    this.set({
      selected: document.instances.has(selected) ? selected : undefined,
      constraint: document.constraints.has(constraint) ? constraint : undefined,
      feature: history.includes(feature) ? feature : undefined,
      sketch: history.includes(sketch) ? sketch : undefined,
      sculpt: history.includes(sculpt) ? sculpt : undefined,
      items: items.filter((item) => [...points, ...curves].some(({ id }) => id === item)),
      measurement: undefined,
      interferences: [],
      ...(!received && ASSEMBLED),
      ...(this.state.notice?.passing && { notice: undefined }),
    })
    this.findHandles()
    this.findSculpture()
  }

  private findSculpture(): void {
    const { sculpt } = this.state
    if (sculpt === undefined) return this.set({ sculpture: undefined, icon: undefined })
    this.attempt(async () => {
      try {
        const sculpture = await this.editor.consult(async (context) =>
          context.document.features.has(sculpt) ? sculptureOf(context, sculpt) : undefined,
        )
        if (this.state.sculpt === sculpt) this.set({ sculpture })
      } catch (error) {
        this.set({ sculpt: undefined })
        throw error
      }
    })
  }

  private findHandles(): void {
    const { selected, feature, sketch } = this.state
    if (selected === undefined || feature === undefined || sketch !== undefined) return this.set({ handles: [] })
    this.attempt(async () => {
      const handles = await this.editor.consult(async (context) =>
        context.document.instances.has(selected) ? handlesOf(context, selected, feature) : [],
      )
      if (this.state.feature === feature) this.set({ handles })
    })
  }

  announce({ summary, warnings = [], select, feature }: Omit<Outcome, 'document'>): void {
    if (select) this.selectPart(select)
    if (feature) this.set({ feature })
    this.say([summary, ...warnings].join(' — '), warnings.length > 0 ? 'warning' : 'plain')
  }
}
