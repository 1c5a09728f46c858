import { type Matrix4, Vector3 } from 'three'
import { benchHeight, extentOfModel } from '../evaluation/bench.ts'
import { centreOf, diagonalOf } from '../geometry/box.ts'
import { clamp, type Range } from '../geometry/scalar.ts'
import type { Stage } from '../scene/stage.ts'
import type { Framing } from '../studio/state/view.ts'
import type { Studio } from '../studio/studio.ts'

/** In metres from the eyes: a desk when seated, and the elbows when standing. */
const AHEAD = 0.42
const BELOW = { seated: 0.4, standing: 0.5 }
/** In millimetres: a model of this size is shown at true size, and any other is brought into the range. */
const HANDY_SIZES: Range = [80, 600]

/** The head's pose in the room, if it is tracked. Asking for it makes a dozen objects, and few frames need it. */
export type FindHead = () => Matrix4 | undefined

/** Keeps the bench where the designer wants it. */
export class BenchPlacement {
  private readonly studio: Studio
  private readonly stage: Stage
  private framed: Framing | undefined
  /** The place in the room that the designer has touched, if they have, less the bench's lift at the time. */
  private desk: Vector3 | undefined
  /** The bench's height in metres: above the desk, or with no desk relative to the eyes. */
  private height = 0

  constructor(studio: Studio, stage: Stage) {
    this.studio = studio
    this.stage = stage
  }

  /** Call when the reference space is reset, which invalidates every stored position in the room. */
  forget(): void {
    this.framed = this.desk = undefined
  }

  update(findHead: FindHead): void {
    const { stage, studio } = this
    const { framing } = studio.state.view
    const { standing, benchLift } = studio.state.preferences
    const head = framing === this.framed ? undefined : findHead()
    if (framing !== this.framed && !head) return
    if (head && framing.onto && this.framed) {
      this.desk = stage.pointInRoom(framing.onto)
      this.desk.y -= benchLift / 1000
    }
    const height = benchLift / 1000 - (this.desk ? 0 : BELOW[standing ? 'standing' : 'seated'])
    if (head) this.frame(head, height)
    else if (height !== this.height) {
      stage.group.position.y += height - this.height
      stage.group.updateMatrixWorld()
    }
    this.framed = framing
    this.height = height
  }

  /** Brings the model within reach. In passthrough it is always at true size. */
  private frame(head: Matrix4, height: number): void {
    const { state, editor } = this.studio
    const { system } = editor.state.model
    const ahead = new Vector3(0, 0, -1).transformDirection(head)
    const yaw = Math.atan2(-ahead.x, -ahead.z)
    const base =
      this.desk ??
      new Vector3(-Math.sin(yaw), 0, -Math.cos(yaw))
        .multiplyScalar(AHEAD)
        .add(new Vector3().setFromMatrixPosition(head))
    const spot = new Vector3(0, height, 0).add(base)
    const box = extentOfModel(system)
    const [x, y] = centreOf(box)
    const zoom = state.device.immersion === 'passthrough' ? 1 : clamp(diagonalOf(box), HANDY_SIZES) / diagonalOf(box)
    this.stage.place([x, y, benchHeight(system)], spot, yaw, zoom)
  }
}
