import type { Aim, Pointer } from '../editor/aim.ts'
import { compose, type Pose, toLocal, translation } from '../geometry/pose.ts'
import { fromTurn, multiply, normalised, turnBetween } from '../geometry/rotation.ts'
import { addScaled, scale, subtract, type Vec3 } from '../geometry/vector.ts'
import { rayOf, type Stage } from '../scene/stage.ts'
import type { Controller } from './controller.ts'

/** In precision mode, what is held moves by this share of the hand's motion. */
const PRECISE_GEAR = 0.25

export const pointerOf = (controller: Controller, stage: Stage, aside: boolean): Pointer => ({
  ray: rayOf(stage.poseInModel(controller.matrix)),
  tip: stage.pointInModel(controller.tip),
  scale: stage.handScale,
  aside,
})

/** A controller that has closed on a point of the model, and carries that point with it. */
export class Grip {
  readonly controller: Controller
  /** How many millimetres of the model one millimetre of this hand covers. */
  readonly scale: number
  /** The hand in the model, as it was last followed. */
  pose: Pose
  private readonly stage: Stage
  private readonly gear: number
  /** The point in the controller's own frame, in model millimetres. */
  private reach: Vec3
  private actual: Pose

  constructor(controller: Controller, stage: Stage, aim: Aim, precise: boolean) {
    this.controller = controller
    this.stage = stage
    this.gear = precise ? PRECISE_GEAR : 1
    this.scale = this.gear * stage.handScale
    this.reach = toLocal(stage.poseInModel(controller.matrix), aim.touching ? aim.pointer.tip! : aim.point)
    this.pose = this.actual = this.actualPose()
  }

  get isClosed(): boolean {
    return this.controller.holds(this.controller.graspButton)
  }

  /** Moves the point away along the ray, or nearer, by millimetres at the hand. */
  push(by: number): void {
    const pushed = addScaled(this.reach, [0, 0, -1], by * this.stage.handScale)
    if (pushed[2] < 0) this.reach = pushed
  }

  /** The hand's pose in this frame. It is geared step by step, so that it stays smooth past half a turn. */
  follow(): Pose {
    const { actual: last, pose: geared, gear } = this
    this.actual = this.actualPose()
    if (gear === 1) return (this.pose = this.actual)
    const turn = fromTurn(scale(turnBetween(last.rotation, this.actual.rotation), gear))
    this.pose = {
      position: addScaled(geared.position, subtract(this.actual.position, last.position), gear),
      rotation: normalised(multiply(turn, geared.rotation)),
    }
    return this.pose
  }

  private actualPose(): Pose {
    return compose(this.stage.poseInModel(this.controller.matrix), translation(this.reach))
  }
}
