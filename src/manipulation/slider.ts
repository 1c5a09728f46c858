import { leastBy } from '../geometry/collections.ts'
import { flatten, normalOf, type Vec2 } from '../geometry/planar.ts'
import type { Pose } from '../geometry/pose.ts'
import { lengthToLine, lengthToPlane, pointOn, type Ray } from '../geometry/proximity.ts'
import { roundTo } from '../geometry/scalar.ts'
import { addScaled, dot, subtract, type Vec3 } from '../geometry/vector.ts'
import { DEFAULT_SETTINGS, times, valueStep } from '../recognition/settings.ts'
import { Hand, type HandOptions } from './hand.ts'
import type { Manipulator } from './manipulator.ts'

/** A value that is recomputed from the filtered hand pose each time the hand moves. */
abstract class Follower {
  protected readonly hand: Hand

  constructor(hand: Pose, options: HandOptions) {
    this.hand = new Hand(hand, times(DEFAULT_SETTINGS.tolerance, 0.5), options)
  }

  move(hand: Pose, ms: number): void {
    this.hand.follow(hand, ms)
    this.follow()
  }

  drop(): void {
    this.hand.release()
    this.follow()
  }

  protected abstract follow(): void
}

export interface Track {
  readonly value: number
  /** In the world. The value grows by `rate` for each millimetre this way. */
  readonly direction: Vec3
  readonly rate: number
  /** Whether a value can be taken. One that cannot is passed over, and the last good one stays. */
  readonly allows: (value: number) => boolean
  /** What the value is rounded to. Default: a round number of millimetres for the hand's scale. */
  readonly step?: number
  /** The millimetres in the unit that a `round` value is round in. Default: 1. */
  readonly unit?: number
  /** Other sizes that a `round` value stops at. */
  readonly detents?: readonly number[]
}

/** A `round` value's steps are this many times as far apart. */
const COARSENESS = 6

/** A value that a hand sets by moving along a line. */
export class Slider extends Follower implements Manipulator {
  value: number
  private readonly track: Track
  private readonly start: Vec3
  private readonly step: number
  private readonly coarseStep: number | undefined
  /** Once a value has been typed or stepped, the hand no longer sets it. */
  private typed = false

  constructor(track: Track, hand: Pose, options: HandOptions) {
    super(hand, options)
    this.value = track.value
    this.track = track
    this.start = hand.position
    this.step = track.step ?? valueStep(this.hand.scale)
    const { unit = 1, rate } = track
    const coarse = track.step ?? unit * valueStep((COARSENESS * this.hand.scale * Math.abs(rate)) / unit)
    this.coarseStep = options.round ? coarse : undefined
  }

  get growth(): number {
    return this.value - this.track.value
  }

  /** Where the grasped point has got to, and the way that it moves. */
  get line(): Ray {
    const { direction, rate } = this.track
    return { origin: addScaled(this.start, direction, this.growth / rate), direction }
  }

  readonly liveValue = {
    set: (value: number) => {
      this.typed = true
      if (this.track.allows(value)) this.value = value
    },
    step: (steps: number) => this.liveValue.set(roundTo(this.value + steps * this.step, 1e-6)),
  }

  /** Opening the hand jogs it, so a round value stays as it was last shown. */
  override drop(): void {
    if (!this.coarseStep) super.drop()
  }

  underRay(ray: Ray): Vec3 | undefined {
    const length = lengthToLine(ray, this.start, this.track.direction)
    return length === undefined ? undefined : pointOn(ray, length)
  }

  protected follow(): void {
    const { value, direction, rate, allows } = this.track
    const change = rate * dot(subtract(this.hand.pose.position, this.start), direction)
    const fine = Math.abs(change) < this.step ? value : roundTo(value + change, this.step)
    const wished = this.coarseStep ? this.stopNear(value + change, this.coarseStep) : fine
    if (!this.typed && allows(wished)) this.value = wished
  }

  /** The stop that the value is at counts as nearer than it is, so that tremor does not flip between two. */
  private stopNear(reached: number, step: number): number {
    const stops = [this.value, ...(this.track.detents ?? []), roundTo(reached, step)]
    return leastBy(stops, (stop) => Math.abs(stop - reached) * (stop === this.value ? 0.5 : 1))!
  }
}

/** A point that a hand moves in the XY plane of a frame. */
export class PlanarSlider extends Follower implements Manipulator {
  at: Vec2
  private readonly frame: Pose

  constructor(frame: Pose, hand: Pose, options: HandOptions) {
    super(hand, options)
    this.frame = frame
    this.at = flatten(frame, hand.position)
  }

  underRay(ray: Ray): Vec3 | undefined {
    const length = lengthToPlane(ray, this.frame.position, normalOf(this.frame))
    return length === undefined ? undefined : pointOn(ray, length)
  }

  protected follow(): void {
    const [x, y] = flatten(this.frame, this.hand.pose.position)
    const step = valueStep(this.hand.scale)
    this.at = [roundTo(x, step), roundTo(y, step)]
  }
}
