import { isFinitePose, type Pose } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { addScaled, distance, norm, scale as scaled, subtract, type Vec3, ZERO } from '../geometry/vector.ts'
import type { Tolerance } from '../recognition/settings.ts'
import { atRest, type Smoothed, smooth } from './tremor-filter.ts'

/** Opening the hand jerks it for about `JERK_MS`. The jerk is undone if the hand was still for `STILL_MS` before it. */
const JERK_MS = 80
const STILL_MS = 150

/** The direction of approach is averaged over a travel of about this many times the tremor. */
const WAY_IN = 8

/** A hand is travelling if it covers its tremor distance within this many frames: at 90 Hz, over 28 mm a second. */
const CROSSING_FRAMES = 8

/** A frame's time is capped at this, so that one late frame does not count as a long dwell. */
export const LONGEST_FRAME_MS = 100

export interface HandOptions {
  /** How many millimetres of the model one millimetre of hand covers. Default: 1. */
  readonly scale?: number
  /** A mouse neither trembles nor jerks, and is not filtered. Default: false. */
  readonly steady?: boolean
  /** Whether a value goes by steps that a trembling hand can hold, and stops at the sizes nearby. Default: false. */
  readonly round?: boolean
}

/** Follows a hand in model coordinates: filters its tremor, and tells holding still from moving on. */
export class Hand {
  readonly scale: number
  /** How long it has stayed within the tremor of one place. */
  stillMs = 0
  /** Whether it left that place in the last frame. */
  movedOn = false
  /** Whether it has moved at all since the grasp began. */
  hasMoved = false
  /** The direction in which it has been travelling. It is shorter than 1 until it has gone some way. */
  wayIn: Vec3 = ZERO
  isTravelling = false

  readonly steady: boolean
  private readonly tremor: Tolerance
  private smoothed: Smoothed
  private raw: Pose
  private place: Pose
  private clockMs = 0
  private lastStill: { pose: Pose; atMs: number } | undefined

  constructor(pose: Pose, tremor: Tolerance, { scale = 1, steady = false }: HandOptions) {
    this.scale = scale
    this.steady = steady
    this.tremor = { ...tremor, linear: tremor.linear * scale }
    this.smoothed = atRest(pose)
    this.raw = pose
    this.place = pose
  }

  get pose(): Pose {
    return this.smoothed.pose
  }

  /** A pose that tracking has lost is skipped, and its time does not count as holding still. */
  follow(raw: Pose, ms: number): void {
    this.movedOn = this.isTravelling = false
    if (!isFinitePose(raw) || !(ms >= 0)) return
    this.raw = raw
    this.clockMs += ms
    const from = this.pose.position
    this.smoothed = this.steady ? atRest(raw) : smooth(this.smoothed, raw, ms, this.scale)
    // Accumulate displacement, capped at unit length, so that tremor cancels and steady travel sets the direction.
    const way = addScaled(this.wayIn, subtract(this.pose.position, from), 1 / (WAY_IN * this.tremor.linear))
    this.wayIn = scaled(way, 1 / Math.max(1, norm(way)))
    this.noteStillness(ms)
    const isQuick = CROSSING_FRAMES * distance(from, this.pose.position) > this.tremor.linear
    this.isTravelling = isQuick && this.stillMs <= CROSSING_FRAMES * ms
    if (this.stillMs >= STILL_MS && this.isNear(raw, this.pose, 0.6))
      this.lastStill = { pose: this.pose, atMs: this.clockMs }
  }

  /** Settles on the pose at release: where the hand was still just before the jerk of opening, or else its raw pose. */
  release(): void {
    const jerked = !this.steady && this.lastStill && this.clockMs - this.lastStill.atMs <= JERK_MS
    this.smoothed = atRest(jerked ? this.lastStill!.pose : this.raw)
    this.noteStillness(0)
  }

  private noteStillness(ms: number): void {
    this.movedOn = !this.isNear(this.pose, this.place, 1)
    this.stillMs = this.movedOn ? 0 : this.stillMs + ms
    this.hasMoved ||= this.movedOn
    if (this.movedOn) this.place = this.pose
  }

  private isNear(a: Pose, b: Pose, tremors: number): boolean {
    return (
      distance(a.position, b.position) <= tremors * this.tremor.linear &&
      norm(turnBetween(a.rotation, b.rotation)) <= tremors * this.tremor.angular
    )
  }
}
