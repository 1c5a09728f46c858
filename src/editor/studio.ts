import { createStore } from 'zustand/vanilla'
import { elementUnder, type Hit, pickByRay, pickByTouch } from '../collision/picking.ts'
import type { PartElement } from '../constraints/relate.ts'
import type { NamedFile } from '../files/formats.ts'
import type { Element } from '../geometry/element.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { Cue, GraspOptions } from '../manipulation/hold.ts'
import { Refusal, reasonOf } from '../model/refusal.ts'
import { equalRadius } from '../recognition/filters.ts'
import type { OperationName } from '../recognition/operations.ts'
import type { Activity, Target } from './activity.ts'
import type { Command, Outcome } from './commands/command.ts'
import { importFile, openFile } from './commands/files.ts'
import type { Editor } from './editor.ts'
import { constituentWith } from './feature-path.ts'

/** What the page does for the studio. */
export interface Host {
  readonly download: (file: NamedFile) => void
  readonly chooseFile: (use: 'open' | 'add') => void
  /** Resolves once the model as it is now has been drawn. */
  readonly drawn: () => Promise<void>
}

/** A controller, a hand or the mouse, in model coordinates. */
export interface Pointer {
  readonly ray: Ray
  /** Where it touches, if it has a place in space. */
  readonly tip?: Vec3
  /** How many millimetres of the model one millimetre of hand covers. */
  readonly scale: number
}

/** What a pointer is on. `element` is set where a single face, edge or vertex is meant. */
export interface Aim extends Hit {
  readonly touching: boolean
  readonly element?: Element
}

/** A question that the designer answers by pointing. */
export interface Prompt {
  readonly message: string
  /** With none, a whole part is asked for. */
  readonly accepts?: (element: Element) => boolean
  readonly answer: (aim: Aim | undefined) => void
}

export interface StudioState {
  /** What saved files are called. */
  readonly name: string
  readonly status: { readonly text: string; readonly tone: 'plain' | 'warning' | 'error' }
  readonly page: string
  readonly selected: string | undefined
  readonly constraint: string | undefined
  readonly prompt: Prompt | undefined
  /** Elements that have been picked in answer to prompts, and stay lit. */
  readonly picked: readonly PartElement[]
  readonly grasps: Target['type']
  readonly operation: OperationName
  readonly loosen: boolean
  readonly stopAtContact: boolean
  readonly equalRadii: boolean
  readonly mainHand: 'left' | 'right'
  /** Goes up whenever the view should frame the whole model. */
  readonly framings: number
}

/** In millimetres at the hand: how near a controller touches a part, and a pointer means an edge. */
const TOUCH_REACH = 15
const EDGE_REACH = 3

class Cancelled extends Error {}

/** What the designer is doing with the editor: selection, modes and messages. The headset and the desktop share it. */
export class Studio {
  readonly store = createStore<StudioState>(() => ({
    name: 'model',
    status: { text: 'Add a shape, or open a STEP file.', tone: 'plain' },
    page: 'add',
    selected: undefined,
    constraint: undefined,
    prompt: undefined,
    picked: [],
    grasps: 'part',
    operation: 'automatic',
    loosen: false,
    stopAtContact: false,
    equalRadii: false,
    mainHand: 'right',
    framings: 0,
  }))
  readonly editor: Editor
  readonly host: Host
  /** What the pointer is on. It changes every frame, so it is not in the store. */
  aim: Aim | undefined

  constructor(editor: Editor, host: Host) {
    this.editor = editor
    this.host = host
    editor.store.subscribe(({ model }, before) => {
      if (model === before.model) return
      const { selected = '', constraint = '' } = this.state
      this.aim = undefined
      this.dismiss()
      if (!model.document.instances.has(selected)) this.set({ selected: undefined })
      if (!model.document.constraints.has(constraint)) this.set({ constraint: undefined })
    })
  }

  get state(): StudioState {
    return this.store.getState()
  }

  set(change: Partial<StudioState>): void {
    this.store.setState(change)
  }

  say(text: string, tone: StudioState['status']['tone'] = 'plain'): void {
    this.set({ status: { text, tone } })
  }

  /** Does something on the designer's behalf. A refusal becomes the status line. */
  attempt(work: () => unknown): void {
    void (async () => work())().catch((error: unknown) => {
      if (error instanceof Cancelled) this.say('Cancelled')
      else this.say(reasonOf(error), 'error')
    })
  }

  async run(command: Command): Promise<void> {
    this.announce(await this.editor.run(command))
  }

  async undo(): Promise<void> {
    this.say(`Undone: ${await this.editor.undo()}`)
  }

  async redo(): Promise<void> {
    this.say(`Redone: ${await this.editor.redo()}`)
  }

  async load(file: NamedFile, use: 'open' | 'add'): Promise<void> {
    this.say(`Reading ${file.name}…`)
    const outcome = await this.editor.run(use === 'open' ? openFile(file) : importFile(file))
    if (use === 'open') this.set({ name: file.name.replace(/\.[^.]*$/, ''), selected: undefined })
    this.frameModel()
    await this.host.drawn()
    this.announce(outcome)
  }

  async save(extension: string): Promise<void> {
    const name = this.state.name + extension
    this.say(`Writing ${name}…`)
    const { bytes, warnings } = await this.editor.write(name)
    this.host.download({ name, bytes })
    this.announce({ summary: `Saved ${name}`, warnings })
  }

  frameModel(): void {
    this.set({ framings: this.state.framings + 1 })
  }

  aimOf({ ray, tip, scale }: Pointer): Aim | undefined {
    const { parts } = this.editor.state.model.system
    const touched = tip && pickByTouch(parts.values(), tip, TOUCH_REACH * scale)
    const hit = touched ?? pickByRay(parts.values(), ray)
    if (!hit) return undefined
    const { prompt, grasps } = this.state
    const element = prompt?.accepts
      ? elementUnder(parts.get(hit.part)!, hit, EDGE_REACH * scale, prompt.accepts)
      : prompt || grasps === 'part'
        ? undefined
        : hit.face
    return { ...hit, touching: touched !== undefined, element }
  }

  /** A click or a pull of the trigger: answers the prompt if there is one, and else selects. */
  select(aim: Aim | undefined): void {
    const { prompt } = this.state
    if (!prompt) this.set({ selected: aim?.part, constraint: undefined })
    else if (aim && (aim.element || !prompt.accepts)) prompt.answer(aim)
  }

  /** Waits for the designer to point at something. */
  ask(message: string, accepts?: Prompt['accepts'], picked: readonly PartElement[] = []): Promise<Aim> {
    this.dismiss()
    return new Promise((resolve, reject) => {
      const answer = (aim: Aim | undefined) => {
        this.set({ prompt: undefined, picked: [] })
        if (aim) resolve(aim)
        else reject(new Cancelled())
      }
      this.set({ prompt: { message, accepts, answer }, picked })
    })
  }

  dismiss(): void {
    this.state.prompt?.answer(undefined)
  }

  async grasp(
    aim: Aim,
    hand: Pose,
    input: Pick<GraspOptions, 'scale' | 'steady'> & { onCue: (cue: Cue) => void },
  ): Promise<Activity> {
    if (this.editor.state.busy) throw new Refusal('One moment: the last change is still being worked out.')
    const { operation, loosen, stopAtContact, equalRadii } = this.state
    this.dismiss()
    this.set({ selected: aim.part, constraint: undefined })
    const filters = equalRadii ? [equalRadius()] : []
    return this.editor.grasp(this.targetOf(aim), hand, {
      ...input,
      operation,
      loosen,
      filters,
      collisions: stopAtContact ? 'stop' : 'detect',
    })
  }

  async drop(): Promise<void> {
    const { activity } = this.editor.state
    // Loosening and inserting are done on purpose, once.
    this.set({ loosen: false, ...(this.state.operation === 'insertion' && { operation: 'automatic' }) })
    this.announce(await this.editor.drop())
    if (activity && activity.type !== 'face') this.set({ constraint: activity.held.liveDistance?.id })
  }

  async cancelGrasp(): Promise<void> {
    await this.editor.cancel()
    this.say('The grasp was cancelled')
  }

  private targetOf({ part: instance, face }: Aim): Target {
    const { grasps } = this.state
    if (grasps === 'part') return { type: 'part', instance }
    if (grasps === 'face') return { type: 'face', instance, face: face.id }
    const found = constituentWith(this.editor.state.model.document, instance, face.id)
    if (!found?.boolean)
      throw new Refusal('Grasp a hole or a boss: something that was united with the part or cut from it.')
    return { type: 'feature', instance, feature: found.boolean.feature.id }
  }

  private announce({ summary, warnings = [], select }: Omit<Outcome, 'document'>): void {
    if (select) this.set({ selected: select })
    this.say([summary, ...warnings].join(warnings.length > 0 ? ' — ' : ''), warnings.length > 0 ? 'warning' : 'plain')
  }
}
