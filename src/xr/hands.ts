import { Vector3 } from 'three'
import type { Activity } from '../editor/activity.ts'
import type { Aim, Pointer } from '../editor/aim.ts'
import { constraintValueRow } from '../editor/menu/constraint-rows.ts'
import { explode } from '../editor/shown-model.ts'
import type { Studio } from '../editor/studio.ts'
import { DONE } from '../editor/tools/picking.ts'
import { listen } from '../editor/tools/saying.ts'
import { compose, type Pose, toLocal, translation } from '../geometry/pose.ts'
import { roundTo } from '../geometry/scalar.ts'
import { add, type Vec3 } from '../geometry/vector.ts'
import type { Held } from '../manipulation/held.ts'
import type { Cue } from '../manipulation/hold.ts'
import { playSound } from '../scene/sounds.ts'
import { rayOf, type Stage } from '../scene/stage.ts'
import type { Drive } from '../sculpt/drive.ts'
import { type Button, Controller } from './controller.ts'
import { grabWorld } from './world-grab.ts'
import type { WristMenu } from './wrist-menu.ts'

const PULSES: Record<Cue, readonly [strength: number, ms: number]> = {
  propose: [0.15, 15],
  confirm: [0.9, 45],
  break: [0.45, 30],
  collide: [0.6, 70],
}
/** How fast the stick pushes a part away along the ray, in millimetres at the hand for each millisecond. */
const PUSH_SPEED = 0.35

/** Hands that part by this many metres explode the view fully. */
const FULL_SPREAD = 0.25
const TEXT_SCALE = 1.8

interface Holding {
  readonly controller: Controller
  readonly button: Button
  /** The grasped point in the controller's own frame, in model millimetres. */
  reach: Vec3
  /** It is set once the editor has begun the grasp. */
  activity?: Activity
  /** Set for a second hand, which holds something of its own within the activity. */
  readonly held?: Held
}

/** Turns two controllers, or two bare hands, into the studio's events. */
export class Hands {
  readonly left = new Controller('left')
  readonly right = new Controller('right')
  /** How long each hand's ray is, in metres; none for one that is not pointing. */
  readonly rays = new Map<Controller, { length: number; onTarget: boolean }>()
  private readonly studio: Studio
  private readonly stage: Stage
  private readonly menu: WristMenu
  private holding: Holding | undefined
  private frameMs = 0
  private second: Holding | undefined
  /** A button that works for as long as a trigger is held. */
  private pressing: { controller: Controller; release: (heed?: boolean) => void } | undefined
  private spreading: { apart: number; explosion: number } | undefined
  private moveWorld: ReturnType<typeof grabWorld> | undefined

  constructor(studio: Studio, stage: Stage, menu: WristMenu) {
    this.studio = studio
    this.stage = stage
    this.menu = menu
  }

  update(frame: XRFrame, space: XRReferenceSpace, ms: number): void {
    const { studio, stage, menu, left, right } = this
    const [main, off] = studio.state.mainHand === 'right' ? [right, left] : [left, right]
    for (const controller of [left, right]) controller.read(frame, space, ms)
    this.frameMs = ms
    if (studio.state.room)
      studio.hands = [left, right].flatMap(({ tracked, matrix }) => (tracked ? stage.poseInModel(matrix) : []))
    stage.handScale = 1 / stage.zoom
    stage.textScale = TEXT_SCALE
    this.rays.clear()
    studio.aim = undefined

    const free = !this.holding && !this.moveWorld
    menu.wear(
      off.tracked && !this.moveWorld && this.holding?.controller !== off && !this.second ? off.matrix : undefined,
    )
    const onMenu = menu.point(free && main.tracked ? main.matrix : undefined)
    if (this.pressing && !this.pressing.controller.holds('trigger')) this.release()
    if (this.holding) return this.hold(this.holding, main, ms)
    if (this.moveWorld) return this.holdWorld()

    if (this.spread(main, off)) return
    if (off.pressed('trigger') && !off.bare) this.pressing ??= { controller: off, release: listen(studio) }
    if (off.pressed('lower')) studio.attempt(() => studio.undo())
    if (off.pressed('upper')) studio.attempt(() => studio.redo())
    if (main.pressed('upper')) studio.dismiss()
    if (main.pressed('lower') && studio.state.prompt?.choices?.includes(DONE)) studio.reply(DONE)
    if (main.steps !== 0 && !studio.editor.state.busy) this.stepValue(main.steps)
    if (onMenu === undefined) this.point(main, true)
    else this.useMenu(main, onMenu)
    if (!this.holding) this.point(off, false)
    if (!this.holding && isClenched(left) && isClenched(right) && onMenu === undefined)
      this.moveWorld = grabWorld(stage, left.tip, right.tip)
  }

  /** Ends whatever the hands are doing and changes nothing: the headset was taken off, or the room has shifted. */
  letGo(): void {
    if (this.holding) this.studio.attempt(() => this.studio.cancelGrasp())
    this.holding = undefined
    this.second = undefined
    this.moveWorld = undefined
    this.studio.aim = undefined
    this.studio.hands = []
    this.release(false)
  }

  private release(heed = true): void {
    this.pressing?.release(heed)
    this.pressing = undefined
  }

  /** Both triggers, with the hands drawn apart, explode the view. Says whether that is going on. */
  private spread(main: Controller, off: Controller): boolean {
    const both = [main, off].every((hand) => hand.tracked && !hand.bare && hand.holds('trigger'))
    const apart = main.tip.distanceTo(off.tip)
    this.spreading = both ? (this.spreading ?? { apart, explosion: this.studio.state.explosion }) : undefined
    if (!this.spreading) return false
    this.release(false)
    const share = roundTo(this.spreading.explosion + (apart - this.spreading.apart) / FULL_SPREAD, 0.02)
    if (Math.max(0, share) !== this.studio.state.explosion) explode(this.studio, share)
    return true
  }

  private useMenu(controller: Controller, length: number): void {
    this.rays.set(controller, { length, onTarget: true })
    if (!controller.pressed('trigger')) return
    controller.pulse(...PULSES.propose)
    const release = this.menu.press()
    if (release) this.pressing = { controller, release }
  }

  private stepValue(steps: number): void {
    const { studio } = this
    const selected = studio.editor.state.model.document.constraints.get(studio.state.constraint ?? '')
    const step = this.menu.hovered?.step ?? constraintValueRow(studio, selected)?.step
    if (step) studio.attempt(() => step(steps))
  }

  /** The main hand reaches by touch or by ray; the other, which wears the menu, by touch alone. */
  private point(controller: Controller, isMain: boolean): void {
    if (!controller.tracked) return
    const { studio, stage } = this
    const { pose, pointer } = this.pointerOf(controller, isMain)
    const found = studio.aimOf(pointer)
    const aim = isMain || (found?.touching && !studio.state.prompt) ? found : undefined
    studio.aim ??= aim
    if (isMain && !aim?.touching) {
      const length = aim
        ? stage.pointInRoom(aim.point).distanceTo(new Vector3().setFromMatrixPosition(controller.matrix))
        : 0.3
      this.rays.set(controller, { length, onTarget: aim !== undefined })
    }
    // A pinch has to serve for both buttons: it grasps, unless there is a question to answer.
    const grasping = controller.bare ? 'trigger' : 'grip'
    if (aim && !studio.state.prompt && controller.pressed(grasping))
      this.grasp(controller, grasping, aim, toLocal(pose, aim.touching ? pointer.tip! : aim.point))
    else if (isMain && controller.pressed('trigger')) studio.select(aim)
  }

  private grasp(controller: Controller, button: Button, aim: Aim, reach: Vec3): void {
    const holding: Holding = { controller, button, reach }
    const onCue = (cue: Cue) => {
      playSound(cue)
      controller.pulse(...PULSES[cue])
    }
    this.holding = holding
    this.studio.attempt(async () => {
      try {
        holding.activity = await this.studio.grasp(aim, this.handPose(holding), { scale: this.stage.handScale, onCue })
      } finally {
        if (!holding.activity) this.holding = undefined
      }
    })
  }

  private handPose({ controller, reach }: Holding): Pose {
    return compose(this.stage.poseInModel(controller.matrix), translation(reach))
  }

  private hold(holding: Holding, main: Controller, ms: number): void {
    const { controller, button, activity } = holding
    if (!activity) return
    if (this.studio.editor.state.activity !== activity) return void (this.holding = this.second = undefined)
    if (!controller.connected || main.pressed('upper')) return this.letGo()
    if (!controller.holds(button)) {
      ;[this.holding, this.second] = [this.second, undefined]
      return this.holding ? undefined : this.studio.attempt(() => this.studio.drop())
    }
    if (activity.drive) return this.drive(holding, activity.drive)
    // Without tracking the part waits where it is.
    if (!controller.tracked) return
    const steps = this.left.steps || this.right.steps
    const { liveValue } = activity.held
    if (liveValue) {
      if (steps !== 0) this.studio.attempt(() => liveValue.step(steps))
    } else if (Math.abs(controller.stick) > 0.2) {
      const pushed = add(holding.reach, [0, 0, -controller.stick * PUSH_SPEED * ms * this.stage.handScale])
      if (pushed[2] < 0) holding.reach = pushed
    }
    activity.held.move(this.handPose(holding), ms, controller.holds('lower'))
    if (button === 'grip' && controller.pressed('trigger')) activity.held.confirm?.()
  }

  /** Either hand can drive an icon, or both at once. Each feels its spring. */
  private drive(first: Holding, drive: Drive): void {
    const other = first.controller === this.left ? this.right : this.left
    const button = other.bare ? 'trigger' : 'grip'
    if (this.second && !other.holds(button)) this.second = undefined
    const { pose, pointer } = this.pointerOf(other, false)
    const aim = other.tracked && !this.second ? this.studio.aimOf(pointer) : undefined
    this.studio.aim = aim
    if (aim?.icon && other.pressed(button)) {
      const joined = {
        controller: other,
        button,
        activity: first.activity,
        reach: toLocal(pose, aim.touching ? pointer.tip! : aim.point),
      } as const
      this.studio.attempt(() => (this.second = { ...joined, held: drive.join(aim.icon!, this.handPose(joined)) }))
    }
    for (const holding of this.second ? [first, this.second] : [first]) {
      const { controller, held = drive } = holding
      if (!controller.tracked) continue
      held.move(this.handPose(holding), this.frameMs)
      controller.pulse(held.tension!, 2 * this.frameMs)
    }
  }

  private pointerOf(controller: Controller, isMain: boolean): { pose: Pose; pointer: Pointer } {
    const { stage } = this
    const pose = stage.poseInModel(controller.matrix)
    return {
      pose,
      pointer: { ray: rayOf(pose), tip: stage.pointInModel(controller.tip), scale: stage.handScale, aside: !isMain },
    }
  }

  private holdWorld(): void {
    const { left, right } = this
    if (isClenched(left) && isClenched(right)) this.moveWorld?.(left.tip, right.tip)
    else this.moveWorld = undefined
  }
}

const isClenched = (controller: Controller) =>
  controller.tracked && controller.holds(controller.bare ? 'trigger' : 'grip')
