import type { ActiveGrasp } from '../editor/active-grasp.ts'
import type { Cue } from '../manipulation/grasp-state.ts'
import type { Manipulator } from '../manipulation/manipulator.ts'
import { Slider } from '../manipulation/slider.ts'
import { playSound } from '../scene/sounds.ts'
import type { Stage } from '../scene/stage.ts'
import type { Drive } from '../sculpt/drive.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { beginGrasp, cancelGrasp, drop } from '../tools/grasping.ts'
import type { Controller } from './controller.ts'
import { GraspPoint, pointerOf } from './grasp-point.ts'

export const PULSES: Record<Cue, readonly [strength: number, ms: number]> = {
  propose: [0.15, 15],
  confirm: [0.9, 45],
  break: [0.45, 30],
  collide: [0.6, 70],
}
const TICK = [0.25, 6] as const
/** How fast the stick pushes a part away along the ray, in millimetres at the hand for each millisecond. */
const PUSH_SPEED = 0.35

/** The input of one grasp, from the squeeze to the release. In a sculpt, each hand may grasp an icon. */
export class GraspInput {
  /** The first is the hand that began the grasp. A second has a manipulator of its own, for another icon. */
  readonly points: { readonly point: GraspPoint; readonly manipulator?: Manipulator }[]
  isOver = false
  private readonly studio: Studio
  private readonly stage: Stage
  /** It is set once the editor has begun the grasp. */
  private activeGrasp: ActiveGrasp | undefined
  private felt: number | undefined

  constructor(studio: Studio, stage: Stage, point: GraspPoint, aim: Aim) {
    this.studio = studio
    this.stage = stage
    this.points = [{ point }]
    const onCue = (cue: Cue) => {
      playSound(cue)
      point.controller.pulse(...PULSES[cue])
    }
    studio.attempt(async () => {
      try {
        this.activeGrasp = await beginGrasp(studio, aim, point.pose, { scale: point.scale, onCue })
      } finally {
        this.isOver ||= !this.activeGrasp
      }
    })
  }

  /** `other` is the free hand, unless it is pointing at the grasp toolbar. */
  update(other: Controller | undefined, ms: number, suspended: boolean): void {
    const { studio, activeGrasp, points } = this
    const { point } = points[0]!
    const { controller } = point
    if (!activeGrasp) return
    this.isOver ||= studio.editor.state.activeGrasp !== activeGrasp
    if (this.isOver) return
    if (!controller.connected) return this.cancel()
    if (!point.isClosed) return this.open()
    if (activeGrasp.drive) return this.drive(activeGrasp.drive, other, ms)
    // Without tracking the part waits where it is.
    if (!controller.tracked) return
    const steps = controller.steps || other?.steps
    if (activeGrasp.manipulator.liveValue) {
      if (steps) studio.attempt(() => studio.recorder.nudge(steps))
    } else if (Math.abs(controller.stick) > 0.2) point.push(controller.stick * PUSH_SPEED * ms)
    studio.recorder.move(point.follow(), ms, suspended || controller.holds('lower'))
    if (activeGrasp.manipulator instanceof Slider) this.tick(controller, activeGrasp.manipulator.value)
    if (!controller.bare && controller.pressed('trigger')) studio.recorder.confirm()
    if (other && !other.bare && other.pressed('trigger')) studio.attempt(() => studio.recorder.next())
  }

  cancel(): void {
    this.isOver = true
    this.studio.attempt(() => cancelGrasp(this.studio))
  }

  /** The hand feels each value that it passes. */
  private tick(controller: Controller, value: number): void {
    if (value !== (this.felt ?? value)) controller.pulse(...TICK)
    this.felt = value
  }

  private open(): void {
    if (this.points.length > 1) return void this.points.shift()
    this.isOver = true
    this.studio.attempt(() => drop(this.studio))
  }

  /** Either hand can drive an icon, or both at once. Each feels its spring. */
  private drive(drive: Drive, other: Controller | undefined, ms: number): void {
    const { studio, stage, points } = this
    if (points[1]?.point.isClosed === false) points.pop()
    const aim = other?.tracked && points.length === 1 ? studio.aimOf(pointerOf(other, stage, true)) : undefined
    studio.aim = aim
    if (aim?.icon && other?.pressed(other.graspButton)) {
      const point = new GraspPoint(other, stage, aim, studio.state.preferences.precise)
      studio.attempt(() => points.push({ point, manipulator: drive.join(aim.icon!, point.pose) }))
    }
    for (const { point, manipulator = drive } of points) {
      if (!point.controller.tracked) continue
      manipulator.move(point.follow(), ms)
      point.controller.pulse(manipulator.tension!, 2 * ms)
    }
  }
}
