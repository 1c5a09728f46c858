import { type Matrix4, Vector3 } from 'three'
import { benchHeight, extentOfModel } from '../evaluation/bench.ts'
import { centreOf, diagonalOf } from '../geometry/box.ts'
import { clamp, type Range } from '../geometry/scalar.ts'
import type { Stage } from '../scene/stage.ts'
import type { Framing } from '../studio/state/view.ts'
import type { Studio } from '../studio/studio.ts'
import { standAsBoard, zoomWithin } from './drawing-board.ts'

/** In metres from the eyes: a desk when seated, and the elbows when standing. */
const AHEAD = 0.42
const BELOW = { seated: 0.4, standing: 0.5 }
/** In millimetres: a model of this size is shown at true size, and any other is brought into the range. */
const HANDY_SIZES: Range = [80, 600]
/** A lone part that is being shaped is enlarged to about this, and again whenever it leaves the range. */
const WORKING_SIZE = 360
const WORKING_SIZES: Range = [170, 700]

/** The head's pose in the room, if it is tracked. Asking for it makes a dozen objects, and few frames need it. */
export type FindHead = () => Matrix4 | undefined

/** Keeps the bench where the designer wants it, and brings the work to a comfortable size and angle. */
export class BenchPlacement {
  private readonly studio: Studio
  private readonly stage: Stage
  private framed: Framing | undefined
  /** The sketch that is stood as a board. */
  private board: string | undefined
  /** The place in the room that the designer has touched, if they have, less the bench's lift at the time. */
  private desk: Vector3 | undefined
  /** The bench's height in metres: above the desk, or with no desk relative to the eyes. */
  private height = 0
  /** The zoom as it was last framed. Once the designer has chosen another, it is theirs. */
  private zoom: number | undefined

  constructor(studio: Studio, stage: Stage) {
    this.studio = studio
    this.stage = stage
  }

  /** Call when the reference space is reset, which invalidates every stored position in the room. */
  forget(): void {
    this.framed = this.desk = undefined
  }

  update(findHead: FindHead, isHeld: boolean): void {
    const { stage, studio } = this
    const { framing } = studio.state.view
    const { standing, benchLift } = studio.state.preferences
    const isDue = framing !== this.framed || (!isHeld && this.hasNewWork())
    const head = isDue ? findHead() : undefined
    if (isDue && !head) return
    const wish = framing === this.framed ? {} : framing
    if (wish.onto && this.framed) {
      this.desk = stage.pointInRoom(wish.onto)
      this.desk.y -= benchLift / 1000
    }
    const height = benchLift / 1000 - (this.desk ? 0 : BELOW[standing ? 'standing' : 'seated'])
    if (head) this.frame(head, height, wish)
    else if (height !== this.height) {
      stage.group.position.y += height - this.height
      stage.group.updateMatrixWorld()
    }
    this.framed = framing
    this.height = height
  }

  private get follows(): boolean {
    const { device, preferences } = this.studio.state
    return preferences.autoView && device.immersion !== 'passthrough'
  }

  private get isShaping(): boolean {
    const { editor, state } = this.studio
    const { instances } = editor.state.model.system
    return (
      this.follows &&
      state.selection.feature !== undefined &&
      instances.size === 1 &&
      instances.values().next().value!.body.faces > 0
    )
  }

  /** The view never moves under a hand that is holding something. */
  private hasNewWork(): boolean {
    const { editor, selection } = this.studio
    if (editor.state.activeGrasp || editor.state.busy) return false
    if ((this.follows ? selection.sketch?.id : undefined) !== this.board) return true
    if (this.board !== undefined || this.zoom !== this.stage.zoom || !this.isShaping) return false
    const shown = this.zoom * diagonalOf(extentOfModel(editor.state.model.system))
    return shown !== clamp(shown, WORKING_SIZES) && this.fittingZoom() !== this.zoom
  }

  private fittingZoom(): number {
    const size = diagonalOf(extentOfModel(this.studio.editor.state.model.system))
    // A part that is only a sketch has no size yet.
    if (!(size > 0)) return 1
    return this.isShaping && size < WORKING_SIZE ? zoomWithin(WORKING_SIZE / size) : clamp(size, HANDY_SIZES) / size
  }

  /** Brings the model within reach. In passthrough it is always at true size. */
  private frame(head: Matrix4, height: number, { trueSize }: Framing): void {
    const { stage } = this
    const { state, editor, selection } = this.studio
    const { model } = editor.state
    const ahead = new Vector3(0, 0, -1).transformDirection(head)
    const yaw = Math.atan2(-ahead.x, -ahead.z)
    const fixed = trueSize || state.device.immersion === 'passthrough' ? 1 : undefined
    const sketch = this.follows ? selection.sketch : undefined
    this.board = sketch?.id
    if (sketch) standAsBoard(stage, model, sketch, head, yaw, fixed)
    else {
      const base =
        this.desk ??
        new Vector3(-Math.sin(yaw), 0, -Math.cos(yaw))
          .multiplyScalar(AHEAD)
          .add(new Vector3().setFromMatrixPosition(head))
      const [x, y] = centreOf(extentOfModel(model.system))
      stage.place(
        [x, y, benchHeight(model.system)],
        new Vector3(0, height, 0).add(base),
        yaw,
        fixed ?? this.fittingZoom(),
      )
    }
    this.zoom = trueSize ? undefined : stage.zoom
  }
}
