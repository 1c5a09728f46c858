import { Matrix4, Vector3 } from 'three'
import { type Button, type ButtonLayout, layoutOf } from './button-layout.ts'

const BUTTONS = ['trigger', 'grip', 'lower', 'upper'] as const
const BITS: Record<Button, number> = { trigger: 1, grip: 2, lower: 4, upper: 8 }

/** A stick counts as pushed beyond this, and then repeats like a held key. */
const STICK_THRESHOLD = 0.6
const REPEAT = { firstMs: 400, thenMs: 110 }
/** Fingertips closer than the first make a pinch, and further than the second end it, in metres. */
const PINCH = { closes: 0.015, opens: 0.03 }
/** Where a controller touches things: far enough ahead that it does not hide them. */
const TIP = new Vector3(0, 0, -0.05)

/** One hand, with a controller in it or bare, as it is in this frame. Tools follow handedness, not the order of connection. */
export class Controller {
  readonly handedness: 'left' | 'right'
  /** The pose of its ray in the room. */
  readonly matrix = new Matrix4()
  readonly tip = new Vector3()
  connected = false
  tracked = false
  bare = false
  /** A bare hand has none. */
  layout: ButtonLayout | undefined
  /** From −1, pulled back, to 1, pushed forward. */
  stick = 0
  /** The steps that the stick makes in this frame: 1, 0 or −1. */
  steps = 0
  private source: XRInputSource | undefined
  /** The buttons, a bit for each. */
  private down = 0
  private wasDown = 0
  private repeatInMs = 0

  constructor(handedness: 'left' | 'right') {
    this.handedness = handedness
  }

  read(frame: XRFrame, space: XRReferenceSpace, ms: number): void {
    const source = this.ownOf(frame.session.inputSources)
    const pose = source && frame.getPose(source.targetRaySpace, space)
    this.source = source
    this.connected = source !== undefined
    this.tracked = Boolean(pose)
    this.bare = Boolean(source?.hand)
    const pad = this.bare ? undefined : source?.gamepad
    this.layout = pad ? layoutOf(pad) : undefined
    if (pose) this.tip.copy(TIP).applyMatrix4(this.matrix.fromArray(pose.transform.matrix))

    this.wasDown = this.down
    this.down = 0
    if (source?.hand) this.readPinch(frame, space, source.hand)
    for (const button of BUTTONS) if (this.layout?.isDown(pad!, button)) this.down |= BITS[button]
    this.noteStick(this.layout?.stick(pad!) ?? 0, ms)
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

  pulse(strength: number, ms: number): void {
    void this.source?.gamepad?.hapticActuators?.[0]?.pulse(strength, ms)
  }

  private ownOf(sources: XRInputSourceArray): XRInputSource | undefined {
    for (let nth = 0; nth < sources.length; nth++) if (sources[nth]!.handedness === this.handedness) return sources[nth]
    return undefined
  }

  /** A pinch reads as the trigger. While the fingers are hidden, it stays as it was. */
  private readPinch(frame: XRFrame, space: XRReferenceSpace, hand: XRHand): void {
    const [thumb, finger] = (['thumb-tip', 'index-finger-tip'] as const).map((name) => {
      const joint = hand.get(name)
      const position = joint && frame.getJointPose?.(joint, space)?.transform.position
      return position && new Vector3(position.x, position.y, position.z)
    })
    const was = (this.wasDown & BITS.trigger) !== 0
    if (thumb && finger) this.tip.lerpVectors(thumb, finger, 0.5)
    if (thumb && finger ? thumb.distanceTo(finger) < (was ? PINCH.opens : PINCH.closes) : was) this.down |= BITS.trigger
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
