import { type PerspectiveCamera, Vector2, Vector3 } from 'three'
import { degreesOfFreedom } from '../constraints/allowable-motion.ts'
import type { ActiveGrasp } from '../editor/active-grasp.ts'
import { benchHeight } from '../evaluation/bench.ts'
import { visibleInstances } from '../evaluation/model.ts'
import { type Pose, translation } from '../geometry/pose.ts'
import { lengthToPlane, pointOn, type Ray } from '../geometry/proximity.ts'
import { aboutAxis, multiply, rotate } from '../geometry/rotation.ts'
import { addScaled, dot, subtract, unit, type Vec3, X_AXIS, Z_AXIS } from '../geometry/vector.ts'
import { Grasp } from '../manipulation/grasp.ts'
import { aboveBench, landing, withinFreedom } from '../manipulation/ray-hand.ts'
import { Slider } from '../manipulation/slider.ts'
import { playSound } from '../scene/sounds.ts'
import { rayOf, type Stage } from '../scene/stage.ts'
import type { Aim } from '../studio/aiming/aim.ts'
import type { Studio } from '../studio/studio.ts'
import { beginGrasp, cancelGrasp, drop } from '../tools/grasping.ts'

/** A press that travels less than this, in pixels, is a click. */
const CLICK_SLOP = 4
/** On a screen the hand is the cursor, and this many pixels stand for a millimetre of it. */
export const PIXELS_PER_HAND_MILLIMETRE = 2.4
/** The cosine beyond which a line is seen end on. */
const END_ON = 0.94
const RADIANS_PER_PIXEL = 0.01
/** What a notch of the wheel pushes the part by, in millimetres at the hand. */
const NOTCH = 4

interface Press {
  readonly at: Vector2
  readonly aim: Aim | undefined
  /** Whether a click adds to the selection. */
  readonly adding: boolean
  dragging: boolean
  hand: Pose
  activeGrasp?: ActiveGrasp
  /** Whether the part is held by constraints that this grasp cannot break. */
  guided?: boolean
  /** Once the wheel has set the depth, it is no longer guessed. */
  pushed?: boolean
  /** Turning takes the cursor away from the grasped point, by this much. */
  readonly slip: Vector2
}

/** Turns the mouse into a hand. */
export class Mouse {
  private readonly studio: Studio
  private readonly stage: Stage
  private readonly camera: PerspectiveCamera
  private readonly canvas: HTMLElement
  private cursor: Vector2 | undefined
  private press: Press | undefined
  /** While Alt is held, nothing is recognised. */
  suspended = false

  constructor(studio: Studio, stage: Stage, camera: PerspectiveCamera, canvas: HTMLElement) {
    this.studio = studio
    this.stage = stage
    this.camera = camera
    this.canvas = canvas
  }

  get activeGrasp(): ActiveGrasp | undefined {
    return this.press?.activeGrasp
  }

  /** Says whether the press is on a part, and so is not for the view to orbit with. */
  down(event: PointerEvent): boolean {
    this.cursor = this.positionOf(event)
    const aim = this.aimAt(this.cursor)
    this.press = {
      at: this.cursor,
      aim,
      adding: event.ctrlKey || event.metaKey || event.shiftKey || this.studio.state.tree.adding,
      dragging: false,
      hand: translation(aim?.point ?? [0, 0, 0]),
      slip: new Vector2(),
    }
    return aim !== undefined && !this.studio.state.dialogue.prompt
  }

  move(event: PointerEvent): void {
    const { press, cursor: before } = this
    this.cursor = this.positionOf(event)
    this.suspended = event.altKey
    if (!press || !before) return
    if (!press.dragging && this.cursor.distanceTo(press.at) > CLICK_SLOP) this.startDrag(press)
    if (!event.shiftKey || !press.activeGrasp) return
    const travel = this.cursor.clone().sub(before)
    press.slip.add(travel)
    this.turn(Z_AXIS, travel.x * RADIANS_PER_PIXEL)
    if (!press.guided || press.activeGrasp.drive)
      this.turn(rotate(this.eye.rotation, X_AXIS), travel.y * RADIANS_PER_PIXEL)
  }

  up(): void {
    const { press, studio } = this
    if (press?.activeGrasp) this.update(0)
    this.press = undefined
    if (press?.activeGrasp) studio.attempt(() => drop(studio))
    else if (press && !press.dragging) {
      studio.select(press.aim, press.adding)
      if (studio.state.dialogue.picked) studio.dialogue.set({ offering: {} })
    }
  }

  /** A right click offers what can be done there. One that has travelled was a pan. */
  rightClick(pressed: PointerEvent, released: PointerEvent): void {
    const { studio } = this
    const at = this.positionOf(released)
    if (this.press || studio.state.dialogue.prompt || at.distanceTo(this.positionOf(pressed)) > CLICK_SLOP) return
    studio.pickToAct(this.aimAt(at))
    studio.dialogue.set({ offering: {} })
  }

  leave(): void {
    if (!this.press) this.cursor = undefined
  }

  cancel(): void {
    if (this.press?.activeGrasp) this.studio.attempt(() => cancelGrasp(this.studio))
    this.press = undefined
  }

  /** Turns the hand about an axis of the model. */
  turn(axis: Vec3, radians: number): void {
    if (this.press)
      this.press.hand = { ...this.press.hand, rotation: multiply(aboutAxis(axis, radians), this.press.hand.rotation) }
  }

  /** In a grasp the wheel steps the live value if there is one, and else pushes the part away or draws it near. */
  wheel(steps: number): void {
    const { press, studio } = this
    const activeGrasp = press?.activeGrasp
    if (!activeGrasp) return
    if (activeGrasp.manipulator.liveValue) return studio.attempt(() => studio.recorder.nudge(steps))
    press.pushed = true
    press.hand = {
      ...press.hand,
      position: addScaled(press.hand.position, rayOf(this.eye).direction, steps * NOTCH * this.stage.handScale),
    }
  }

  update(ms: number): void {
    const { press, cursor, studio } = this
    studio.aim = cursor && !press?.dragging ? this.aimAt(cursor) : undefined
    this.canvas.style.cursor = press?.activeGrasp
      ? 'grabbing'
      : studio.state.dialogue.prompt
        ? 'crosshair'
        : studio.aim
          ? 'grab'
          : ''
    if (press?.activeGrasp && press.activeGrasp !== studio.editor.state.activeGrasp) this.press = undefined
    if (!this.press || !press?.activeGrasp || !cursor) return
    press.hand = {
      ...press.hand,
      position: this.handOn(this.rayThrough(cursor.clone().sub(press.slip)), press, press.activeGrasp),
    }
    studio.recorder.move(press.hand, ms, this.suspended)
  }

  private startDrag(press: Press): void {
    const { studio } = this
    const { aim } = press
    press.dragging = true
    if (studio.state.dialogue.offering) studio.dialogue.set({ offering: undefined })
    if (!aim || studio.state.dialogue.prompt) return
    studio.attempt(async () => {
      const activeGrasp = await beginGrasp(studio, aim, press.hand, {
        scale: this.stage.handScale,
        steady: true,
        onCue: playSound,
      })
      if (this.press !== press) return studio.editor.cancel()
      press.guided =
        !(activeGrasp.manipulator instanceof Grasp) ||
        (!studio.state.modes.loosen && degreesOfFreedom(activeGrasp.manipulator.motion) < 6)
      press.activeGrasp = activeGrasp
    })
  }

  /** Where on the cursor's ray the hand is. */
  private handOn(ray: Ray, { at, aim, hand, guided, pushed }: Press, activeGrasp: ActiveGrasp): Vec3 {
    const { handScale } = this.stage
    const { manipulator, target } = activeGrasp
    if (manipulator instanceof Slider && Math.abs(dot(manipulator.line.direction, ray.direction)) > END_ON) {
      // Seen end on, a value has no line on the screen, so it goes by how far up the cursor has gone.
      const { direction } = manipulator.line
      const up = ((at.y - this.cursor!.y) * handScale) / PIXELS_PER_HAND_MILLIMETRE
      return addScaled(aim!.point, direction, -up * Math.sign(dot(direction, ray.direction)))
    }
    if (!(manipulator instanceof Grasp)) return manipulator.underRay?.(ray) ?? hand.position
    if (manipulator.screwed !== undefined) return manipulator.underRay(ray)!
    if (guided) return withinFreedom(manipulator, ray, handScale)
    // A free feature slides level with the bench; a free part, across the view.
    const level = target.type === 'feature' ? lengthToPlane(ray, hand.position, Z_AXIS) : undefined
    const length = level ?? lengthToPlane(ray, hand.position, rayOf(this.eye).direction)!
    if (pushed || this.suspended || target.type === 'feature') return pointOn(ray, length)
    const { model } = this.studio.editor.state
    const { body } = model.system.instances.get(target.instance)!
    const pose = manipulator.wishedAt({ ...hand, position: pointOn(ray, length) })
    const resting = visibleInstances(model).filter(
      (part) => part.id !== target.instance && manipulator.placed(part.id) === part,
    )
    return pointOn(
      ray,
      length + (landing(body, pose, ray, resting, handScale) ?? aboveBench(body, pose, ray, benchHeight(model.system))),
    )
  }

  private get eye(): Pose {
    return this.stage.poseInModel(this.camera.matrixWorld)
  }

  private positionOf({ clientX, clientY }: PointerEvent): Vector2 {
    const { left, top } = this.canvas.getBoundingClientRect()
    return new Vector2(clientX - left, clientY - top)
  }

  private rayThrough({ x, y }: Vector2): Ray {
    // Side by side, each half of the canvas shows the whole view.
    const width = this.camera.aspect * this.canvas.clientHeight
    const halves = this.canvas.dataset.stereo === 'side-by-side'
    const across = halves ? ((x % (width / 2)) - width / 4) / (width / 2) : (2 * x) / width - 1
    const [origin, target] = [-1, 0.5].map((depth) =>
      this.stage.pointInModel(
        new Vector3(across, 1 - (2 * y) / this.canvas.clientHeight, depth).unproject(this.camera),
      ),
    ) as [Vec3, Vec3]
    return { origin, direction: unit(subtract(target, origin)) }
  }

  private aimAt(cursor: Vector2): Aim | undefined {
    return this.studio.aimOf({ ray: this.rayThrough(cursor), scale: this.stage.handScale })
  }
}
