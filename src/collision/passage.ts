import type { PlacedInstance, Poses } from '../constraints/system.ts'
import { writePlacedBox } from '../geometry/box.ts'
import type { Pose } from '../geometry/pose.ts'
import { writeRelative } from '../geometry/relative-matrix.ts'
import { type BroadPhase, widen } from './broad-phase.ts'
import { type Allowance, hasTriangles } from './hierarchy.ts'
import type { Headway } from './sweep.ts'
import { type CollisionWatch, PAIR_COST, type Pair } from './watch.ts'

/** A contact within this many millimetres counts as touching already, and ends the search. */
export const PRESSED = 0.01

const box = new Float64Array(6)
const matrix = new Float64Array(12)

/**
 * Finds how much of one move of several parts is free.
 * Pairs that overlap already are ignored, so that they can separate.
 */
export class Passage implements Headway {
  contact = Infinity
  enough = 0
  /** The furthest that any point goes, in millimetres, at most; and the largest turn of a part, in radians. */
  travel = 0
  turn = 0
  private readonly watch: CollisionWatch
  /** Each part's box, round the whole of its way. */
  private readonly boxes: Float64Array
  /** The first `count` are the pairs that may meet, of which `done` have been swept. */
  private readonly pairs: Pair[] = []
  private count = 0
  private done = 0
  /** The pair that blocked the last move is likely to block this one, so it is swept first. */
  private blocker: Pair | undefined = undefined
  private broadPhase: BroadPhase | undefined = undefined
  private poses: Poses = new Map()

  constructor(watch: CollisionWatch) {
    this.watch = watch
    this.boxes = new Float64Array(watch.neighbourhood.boxes.length)
  }

  /**
   * Starts on the move to `poses`. The watch must be up to date, and the parts must not move until this has finished.
   */
  begin(broadPhase: BroadPhase, poses: Poses): void {
    const { parts, boxes } = this.watch.neighbourhood
    const { movers } = broadPhase
    this.broadPhase = broadPhase
    this.poses = poses
    this.boxes.set(boxes)
    this.travel = this.turn = this.count = this.done = 0
    for (let nth = 0; nth < movers.length; nth++) {
      const part = parts[movers[nth]!]!
      writePlacedBox(part.body.bounds, this.endOf(part), box, 0)
      widen(this.boxes, 6 * movers[nth]!, box, 0)
      this.measure(part)
    }
    this.contact = Infinity
    this.enough = PRESSED / this.travel
    broadPhase.forPairs(this.boxes, this.notePair)
  }

  /** Goes on for as long as `allowance` lasts, and says whether `contact` is final. */
  proceed(allowance: Allowance): boolean {
    const { parts } = this.watch.neighbourhood
    for (; this.done < this.count && !this.isPressed; this.done++) {
      if (allowance.left <= 0) return false
      const pair = this.pairs[this.done]!
      const a = parts[pair.mover]!
      const b = parts[pair.other]!
      const before = this.contact
      const hasFinished = pair.sweep.proceed(a, this.endOf(a), b, this.endOf(b), this, allowance)
      allowance.left -= PAIR_COST
      if (this.contact < before) this.blocker = pair
      if (!hasFinished) return false
    }
    return true
  }

  get isFree(): boolean {
    return this.contact > 1
  }

  get isPressed(): boolean {
    return !this.isFree && this.contact <= this.enough
  }

  /**
   * Call after making a free move.
   * It marks the swept pairs as up to date, so that the watch does not search them again.
   */
  noteMade(): void {
    for (let nth = 0; nth < this.count; nth++) this.pairs[nth]!.knownAt = this.watch.neighbourhood.version
  }

  private endOf({ id, pose }: PlacedInstance): Pose {
    return this.poses.get(id) ?? pose
  }

  private measure(part: PlacedInstance): void {
    const { min, max } = part.body.bounds
    const m = matrix
    writeRelative(part.pose, this.endOf(part), m)
    const turn = Math.acos(Math.max(-1, Math.min(1, (m[0]! + m[4]! + m[8]! - 1) / 2)))
    let slide = 0
    let diagonal = 0
    for (let k = 0; k < 3; k++) {
      const moved =
        m[3 * k]! * (min[0] + max[0]) + m[3 * k + 1]! * (min[1] + max[1]) + m[3 * k + 2]! * (min[2] + max[2])
      slide += ((moved - min[k]! - max[k]!) / 2 + m[9 + k]!) ** 2
      diagonal += (max[k]! - min[k]!) ** 2
    }
    this.turn = Math.max(this.turn, turn)
    if (hasTriangles(part.body))
      this.travel = Math.max(this.travel, Math.sqrt(slide) + (turn * Math.sqrt(diagonal)) / 2)
  }

  private readonly notePair = (mover: number, other: number): void => {
    const { pairs, watch } = this
    const { parts } = watch.neighbourhood
    const pair = watch.pairOf(this.broadPhase!, mover, other)
    if (!pair || pair.collides || !hasTriangles(parts[mover]!.body) || !hasTriangles(parts[other]!.body)) return
    pair.sweep.abandon()
    pairs[this.count++] = pair
    if (pair !== this.blocker) return
    pairs[this.count - 1] = pairs[0]!
    pairs[0] = pair
  }
}
