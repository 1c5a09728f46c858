import { Matrix4, Vector3 } from 'three'
import { type Button, type ButtonLayout, layoutOf } from './button-layout.ts'
import { Pinch } from './pinch.ts'
import type { Role, Select, Selects } from './selects.ts'
import { canSelect, hasButtons, isJointedHand, isTransient } from './source-kind.ts'

const BUTTONS = ['trigger', 'grip', 'lower', 'upper'] as const
const BITS: Record<Button, number> = { trigger: 1, grip: 2, lower: 4, upper: 8 }

/** A stick counts as pushed beyond this, and then repeats like a held key. */
const STICK_THRESHOLD = 0.6
const REPEAT = { firstMs: 400, thenMs: 110 }
/** Where a controller touches things: far enough ahead that it does not hide them. */
export const TIP = new Vector3(0, 0, -0.05)
const WRIST_TO_KNUCKLES = new Matrix4().makeTranslation(0, 0, -0.1)

const ignore = () => {}

/** One hand, with a controller in it or bare, as it is in this frame. Tools follow handedness, not the order of connection. */
export class Controller {
  readonly handedness: 'left' | 'right'
  /** The pose of its ray in the room. */
  readonly matrix = new Matrix4()
  /**
   * Where the menu is mounted: at the hand, with the ray's steadier orientation, so that it does not swing with the
   * wrist.
   */
  readonly mount = new Matrix4()
  readonly tip = new Vector3()
  /** What a bare hand grasps with. */
  readonly pinch = new Pinch()
  source: XRInputSource | undefined
  tracked = false
  /**
   * Whether it has only a pinch or a trigger, and no other button. Like `transient`, it lasts until the source changes.
   */
  bare = true
  /** Whether it is there only during a pinch, with a ray that starts at the eyes. */
  transient = false
  /** Whether another source has taken over in this frame from one with a button down. */
  interrupted = false
  /** A bare hand has none. */
  layout: ButtonLayout | undefined
  /** From −1, pulled back, to 1, pushed forward. */
  stick = 0
  /** The steps that the stick makes in this frame: 1, 0 or −1. */
  steps = 0
  private readonly selects: Selects
  /** The buttons, a bit for each. */
  private down = 0
  private wasDown = 0
  private repeatInMs = 0

  constructor(handedness: 'left' | 'right', selects: Selects) {
    this.handedness = handedness
    this.selects = selects
  }

  read(frame: XRFrame, space: XRReferenceSpace, role: Role, ms: number): void {
    const pointer = this.selects.pointerAs(role, frame, space)
    // When a transient pointer ends, leave one frame with no source, so that its release is seen.
    const isReleasing = this.transient && this.source !== undefined
    const source = pointer?.source ?? (isReleasing ? undefined : this.ownOf(frame.session.inputSources, role))
    this.interrupted = source !== undefined && source !== this.source && this.down !== 0
    if (source !== this.source) this.pinch.open()
    this.source = source
    this.wasDown = this.interrupted ? 0 : this.down
    this.down = 0
    this.tracked = false
    if (source) {
      this.transient = pointer !== undefined
      this.bare = this.transient || !hasButtons(source)
    }
    const pad = this.bare ? undefined : source?.gamepad
    this.layout = pad && layoutOf(pad)
    if (pointer) this.readPointer(pointer)
    else if (source) this.readLasting(source, frame, space)
    this.noteStick(this.layout?.stick(pad!) ?? 0, ms)
  }

  /** A transient pointer stays connected between pinches: its disappearing is a release, not a lost controller. */
  get connected(): boolean {
    return this.source !== undefined || this.transient
  }

  get graspButton(): Button {
    return this.bare ? 'trigger' : 'grip'
  }

  holds(button: Button): boolean {
    return (this.down & BITS[button]) !== 0
  }

  pressed(button: Button): boolean {
    return (this.down & ~this.wasDown & BITS[button]) !== 0
  }

  /** A haptic pulse. Many runtimes have no haptics, and others sometimes refuse, so a failure is ignored. */
  pulse(strength: number, ms: number): void {
    this.source?.gamepad?.hapticActuators?.[0]?.pulse?.(strength, ms)?.catch(ignore)
  }

  /** A source of no handedness serves as the main hand, for want of one of its own. */
  private ownOf(sources: XRInputSourceArray, role: Role): XRInputSource | undefined {
    let spare: XRInputSource | undefined
    for (let nth = 0; nth < sources.length; nth++) {
      const source = sources[nth]!
      // Skip a tracked hand whose pinches arrive as transient pointers, or each pinch would count twice.
      const isOnlySeen = isJointedHand(source) && (this.selects.areTransient || !canSelect(source))
      if (isOnlySeen || isTransient(source)) continue
      if (source.handedness === this.handedness) return source
      if (source.handedness === 'none' && role === 'main') spare ??= source
    }
    return spare
  }

  private readPointer({ ray, grip }: Select): void {
    this.tracked = true
    this.down = BITS.trigger
    this.matrix.copy(ray)
    this.mount.copy(grip)
    this.tip.setFromMatrixPosition(this.pinch.pose.copy(grip))
  }

  private readLasting(source: XRInputSource, frame: XRFrame, space: XRReferenceSpace): void {
    const { pinch } = this
    const select = this.selects.of(source)
    const ray = frame.getPose(source.targetRaySpace, space)?.transform
    this.tracked = Boolean(ray)
    if (ray) this.tip.copy(TIP).applyMatrix4(this.matrix.fromArray(ray.matrix))
    this.mount.copy(this.matrix)
    if (!this.bare) return this.readButtons(source.gamepad!, select)

    pinch.read(source, frame, space, ray, this.tip, select !== undefined)
    this.tip.setFromMatrixPosition(pinch.pose)
    if (pinch.closed) this.down = BITS.trigger
    if (!pinch.hasJoints) return
    this.mount.setPosition(pinch.wrist).multiply(WRIST_TO_KNUCKLES)
    // A runtime may withhold the ray of a hand that is palm up. It still counts as tracked while its pinch lasts.
    this.tracked ||= (this.down & this.wasDown) !== 0
  }

  private readButtons(pad: Gamepad, select: Select | undefined): void {
    for (const button of BUTTONS) if (this.layout?.isDown(pad, button)) this.down |= BITS[button]
    // The gamepad never shows a pull that fell between two frames.
    if (select?.ended) this.down |= BITS.trigger
  }

  private noteStick(stick: number, ms: number): void {
    const wasPushed = Math.abs(this.stick) > STICK_THRESHOLD
    this.stick = stick
    this.repeatInMs = wasPushed ? this.repeatInMs - ms : 0
    const due = Math.abs(this.stick) > STICK_THRESHOLD && this.repeatInMs <= 0
    this.steps = due ? Math.sign(this.stick) : 0
    if (due) this.repeatInMs = wasPushed ? REPEAT.thenMs : REPEAT.firstMs
  }
}
