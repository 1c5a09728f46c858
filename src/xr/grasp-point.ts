import { compose, type Pose, toLocal, translation } from '../geometry/pose.ts'
import { fromTurn, multiply, normalised, turnBetween } from '../geometry/rotation.ts'
import { add, addScaled, dot, scale, subtract, type Vec3 } from '../geometry/vector.ts'
import { rayOf, type Stage } from '../scene/stage.ts'
import type { Aim, Pointer } from '../studio/aiming/aim.ts'
import type { Controller } from './controller.ts'

/** In precision mode, what is held moves by this share of the hand's motion. */
const PRECISE_GEAR = 0.25

export const pointerOf = (controller: Controller, stage: Stage, aside: boolean): Pointer => ({
  ray: rayOf(stage.poseInModel(controller.matrix)),
  tip: stage.pointInModel(controller.tip),
  scale: stage.handScale,
  aside,
})

/** Gives the pose of the grasped point in this frame, once it has been pushed along the ray by model millimetres. */
type Carry = (pushed: number) => Pose

/** A controller carries the point as if on a rod. */
function onRod({ matrix }: Controller, stage: Stage, point: Vec3): Carry {
  const reach = toLocal(stage.poseInModel(matrix), point)
  return (pushed) => compose(stage.poseInModel(matrix), translation(addScaled(reach, [0, 0, -1], pushed)))
}

/** The point moves as the pinch does and turns on the spot. On a rod, a turn of the wrist would swing it away. */
function aboutPinch({ pinch }: Controller, stage: Stage, point: Vec3, along: Vec3): Carry {
  const offset = subtract(point, stage.poseInModel(pinch.pose).position)
  return (pushed) => {
    const { position, rotation } = stage.poseInModel(pinch.pose)
    return { position: addScaled(add(position, offset), along, pushed), rotation }
  }
}

/** A controller that has closed on a point of the model, and carries that point with it. */
export class GraspPoint {
  readonly controller: Controller
  /** How many millimetres of the model one millimetre of this hand covers. */
  readonly scale: number
  /** Whether it closed on what it touched, and not along its ray. */
  readonly isAtTip: boolean
  /** The hand in the model, as it was last followed. */
  pose: Pose
  private readonly stage: Stage
  private readonly gear: number
  private readonly carry: Carry
  /** Along the ray, in model millimetres: where the point was taken, and how far it has been pushed since. */
  private readonly reach: number
  private pushed = 0
  private actual: Pose

  constructor(controller: Controller, stage: Stage, aim: Aim, precise: boolean) {
    this.controller = controller
    this.stage = stage
    this.gear = precise ? PRECISE_GEAR : 1
    this.scale = this.gear * stage.handScale
    const { ray, tip } = aim.pointer
    const point = aim.touching ? tip! : aim.point
    this.isAtTip = aim.touching
    this.reach = dot(subtract(point, ray.origin), ray.direction)
    this.carry = controller.bare ? aboutPinch(controller, stage, point, ray.direction) : onRod(controller, stage, point)
    this.pose = this.actual = this.carry(0)
  }

  get isClosed(): boolean {
    return this.controller.holds(this.controller.graspButton)
  }

  /** Moves the point away along the ray, or nearer, by millimetres at the hand. */
  push(by: number): void {
    const pushed = this.pushed + by * this.stage.handScale
    if (by > 0 || this.reach + pushed > 0) this.pushed = pushed
  }

  /** The hand's pose in this frame. It is geared step by step, so that it stays smooth past half a turn. */
  follow(): Pose {
    const { actual: last, pose: geared, gear } = this
    this.actual = this.carry(this.pushed)
    if (gear === 1) return (this.pose = this.actual)
    const turn = fromTurn(scale(turnBetween(last.rotation, this.actual.rotation), gear))
    this.pose = {
      position: addScaled(geared.position, subtract(this.actual.position, last.position), gear),
      rotation: normalised(multiply(turn, geared.rotation)),
    }
    return this.pose
  }
}
