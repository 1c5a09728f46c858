import type { Activity } from '../editor/activity.ts'
import type { Held } from '../manipulation/held.ts'
import type { Cue } from '../manipulation/hold.ts'
import { playSound } from '../scene/sounds.ts'
import type { Stage } from '../scene/stage.ts'
import type { Drive } from '../sculpt/drive.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { beginGrasp, cancelGrasp, drop } from '../tools/grasping.ts'
import type { Controller } from './controller.ts'
import { Grip, pointerOf } from './grip.ts'

export const PULSES: Record<Cue, readonly [strength: number, ms: number]> = {
  propose: [0.15, 15],
  confirm: [0.9, 45],
  break: [0.45, 30],
  collide: [0.6, 70],
}
/** How fast the stick pushes a part away along the ray, in millimetres at the hand for each millisecond. */
const PUSH_SPEED = 0.35

/** One activity in the hands, from the squeeze to the release. In a sculpt, each hand may hold an icon. */
export class Holding {
  /** The first is the hand that holds the activity. A second holds something of its own within it. */
  readonly grips: { readonly grip: Grip; readonly held?: Held }[]
  isOver = false
  private readonly studio: Studio
  private readonly stage: Stage
  /** It is set once the editor has begun the grasp. */
  private activity: Activity | undefined

  constructor(studio: Studio, stage: Stage, grip: Grip, aim: Aim) {
    this.studio = studio
    this.stage = stage
    this.grips = [{ grip }]
    const onCue = (cue: Cue) => {
      playSound(cue)
      grip.controller.pulse(...PULSES[cue])
    }
    studio.attempt(async () => {
      try {
        this.activity = await beginGrasp(studio, aim, grip.pose, { scale: grip.scale, onCue })
      } finally {
        this.isOver ||= !this.activity
      }
    })
  }

  /** `other` is the hand that is free, unless it is on the strip of buttons. */
  update(other: Controller | undefined, ms: number, suspended: boolean): void {
    const { studio, activity, grips } = this
    const { grip } = grips[0]!
    const { controller } = grip
    if (!activity) return
    this.isOver ||= studio.editor.state.activity !== activity
    if (this.isOver) return
    if (!controller.connected) return this.cancel()
    if (!grip.isClosed) return this.open()
    if (activity.drive) return this.drive(activity.drive, other, ms)
    // Without tracking the part waits where it is.
    if (!controller.tracked) return
    const steps = controller.steps || other?.steps
    if (activity.held.liveValue) {
      if (steps) studio.attempt(() => studio.recorder.nudge(steps))
    } else if (Math.abs(controller.stick) > 0.2) grip.push(controller.stick * PUSH_SPEED * ms)
    studio.recorder.move(grip.follow(), ms, suspended || controller.holds('lower'))
    if (!controller.bare && controller.pressed('trigger')) studio.recorder.confirm()
    if (other && !other.bare && other.pressed('trigger')) studio.attempt(() => studio.recorder.next())
  }

  cancel(): void {
    this.isOver = true
    this.studio.attempt(() => cancelGrasp(this.studio))
  }

  private open(): void {
    if (this.grips.length > 1) return void this.grips.shift()
    this.isOver = true
    this.studio.attempt(() => drop(this.studio))
  }

  /** Either hand can drive an icon, or both at once. Each feels its spring. */
  private drive(drive: Drive, other: Controller | undefined, ms: number): void {
    const { studio, stage, grips } = this
    if (grips[1]?.grip.isClosed === false) grips.pop()
    const aim = other?.tracked && grips.length === 1 ? studio.aimOf(pointerOf(other, stage, true)) : undefined
    studio.aim = aim
    if (aim?.icon && other?.pressed(other.graspButton)) {
      const grip = new Grip(other, stage, aim, studio.state.preferences.precise)
      studio.attempt(() => grips.push({ grip, held: drive.join(aim.icon!, grip.pose) }))
    }
    for (const { grip, held = drive } of grips) {
      if (!grip.controller.tracked) continue
      held.move(grip.follow(), ms)
      grip.controller.pulse(held.tension!, 2 * ms)
    }
  }
}
