import type { Outcome } from '../commands/command.ts'
import type { GraspSetup, Target } from '../editor/active-grasp.ts'
import type { Editor } from '../editor/editor.ts'
import type { Model } from '../evaluation/model.ts'
import { type Pose, toLocal } from '../geometry/pose.ts'
import type { Vec3 } from '../geometry/vector.ts'
import type { Manipulator } from '../manipulation/manipulator.ts'
import type { Document } from '../model/document.ts'

const MOST_GRASPS = 10

type RecordedStep = { readonly do: string } & Readonly<Record<string, unknown>>

export interface Take {
  readonly before: Document
  readonly part: string
  readonly steps: RecordedStep[]
  /** Not set if the drop was refused. */
  after?: Model
}

/** How a script names a target. Points of sketches, icons of sculpts and pulls have no grasp step. */
function fieldsOf(target: Target, localPoint: Vec3): object | undefined {
  switch (target.type) {
    case 'part':
      return { with: target.together }
    case 'feature':
      return { feature: target.feature }
    case 'face':
      return { face: localPoint }
    case 'handle':
      return { feature: target.handle.owner, handle: target.handle.field }
    default:
      return undefined
  }
}

/** Passes the hand's doings on to what it holds, and keeps them as script steps. */
export class Recorder {
  /** The last grasps that were dropped, each of which began where the one before it ended. */
  takes: readonly Take[] = []
  private readonly editor: Editor
  private take: Take | undefined
  private frames: number[][] | undefined

  constructor(editor: Editor) {
    this.editor = editor
  }

  private get manipulator(): Manipulator | undefined {
    return this.editor.state.activeGrasp?.manipulator
  }

  begin(target: Target, point: Vec3, hand: Pose, options: GraspSetup): void {
    const before = this.editor.state.model.document
    const { operation, loosen, maintenance, scale, steady, round, snapping, collisions, filters = [] } = options
    const fields = fieldsOf(target, toLocal(before.instances.get(target.instance)!.pose, point))
    const grasp = {
      do: 'grasp',
      part: target.instance,
      ...fields,
      at: hand.position,
      rotation: hand.rotation,
      operation,
      loosen,
      maintenance,
      scale,
      steady,
      round,
      snap: snapping,
      stopAtContact: collisions === 'stop',
      filters: filters.length > 0 ? ['equal-radius'] : [],
    }
    this.frames = undefined
    this.take = fields && { before, part: target.instance, steps: [grasp] }
  }

  move(hand: Pose, ms: number, suspended = false): void {
    if (!this.frames) {
      const frames: number[][] = []
      this.note({ do: 'frames', frames })
      this.frames = frames
    }
    this.frames.push([ms, ...hand.position, ...hand.rotation, Number(suspended)])
    this.manipulator?.move(hand, ms, suspended)
  }

  confirm(): void {
    this.note({ do: 'confirm' })
    this.manipulator?.confirm?.()
  }

  /** Goes on to the next placement. It refuses if there is none. */
  next(): void {
    if (!this.manipulator?.next) return
    this.note({ do: 'next', try: true })
    this.manipulator.next()
  }

  /** Steps the live value. */
  nudge(steps: number): void {
    if (!this.manipulator?.liveValue) return
    this.note({ do: 'nudge', steps, try: true })
    this.manipulator.liveValue.step(steps)
  }

  /** A drop that is refused is kept too: its script is the one that is most wanted. */
  async drop(): Promise<Outcome> {
    const { take, takes } = this
    this.note({ do: 'drop' })
    this.take = undefined
    if (take)
      this.takes = [...(takes.at(-1)?.after?.document === take.before ? takes.slice(1 - MOST_GRASPS) : []), take]
    const outcome = await this.editor.drop()
    if (take) take.after = this.editor.state.model
    return outcome
  }

  private note(step: RecordedStep): void {
    this.take?.steps.push(step)
    this.frames = undefined
  }
}
