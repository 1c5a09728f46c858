import { type Gesture, strayed } from './gesture.ts'
import type { Placement } from './placements/placement.ts'
import { singlePlacements } from './placements/single.ts'
import { wholePlacements } from './placements/whole.ts'
import type { Situation } from './situation.ts'
import { proceed, type Work } from './work.ts'

/**
 * The search's budget for a frame, in the microseconds of `Work`.
 * It is less while the hand moves, as results soon go stale.
 */
const BUDGET = { resting: 400, travelling: 45 }
/**
 * In base tolerances: how far the hand may move before a search's result is stale. A quick search is repeated sooner.
 */
const SERVES = { quick: 0.1, slow: 0.5, travelling: 2 }
const QUICK_FRAMES = 2

/** Looks for placements over as many frames as it takes, and again whenever the hand has moved on. */
export class OngoingSearch {
  /** Where the hand was when the last finished search began. */
  from: Gesture | undefined
  private serves = 0
  private pending: { readonly work: Work<Placement[]>; readonly gesture: Gesture; spent: number } | undefined
  /** Whether a search went stale before it finished. No other is begun until the hand slows down, as it would too. */
  private isOutrun = false

  /** Whether a search is taking longer than a frame, or has yet to begin. */
  get isBehind(): boolean {
    return this.pending !== undefined || this.isOutrun
  }

  reset(): void {
    this.from = this.pending = undefined
    this.isOutrun = false
  }

  covers(gesture: Gesture): boolean {
    const { from } = this
    return from?.tolerance.linear === gesture.tolerance.linear && strayed(from, gesture) <= this.serves
  }

  /** Goes on for `share` of a frame's budget, or with Infinity to the end. Gives the placements once it has them. */
  proceed(situation: Situation, proposed: Placement | undefined, share: number): Placement[] | undefined {
    const { gesture, operation } = situation
    const isFinal = share === Infinity
    // Modes that propose single constraints never count as travelling, since a live distance must keep up with the
    // hand.
    const isTravelling = !isFinal && operation.together && gesture.isTravelling
    const furthest = isFinal ? SERVES.quick : isTravelling ? SERVES.travelling : SERVES.slow
    const isLeft = this.pending !== undefined && strayed(this.pending.gesture, gesture) > furthest
    if (isLeft) this.pending = undefined
    this.isOutrun = isTravelling && (isLeft || this.isOutrun)
    if (!this.pending && (this.isOutrun || this.covers(gesture))) return undefined

    const pending = (this.pending ??= {
      work: operation.together ? wholePlacements(situation, proposed) : singlePlacements(situation),
      gesture,
      spent: 0,
    })
    const step = proceed(pending.work, share * (isTravelling ? BUDGET.travelling : BUDGET.resting))
    if (!step.done) return void (pending.spent += step.value)
    this.pending = undefined
    this.from = pending.gesture
    this.serves = pending.spent < QUICK_FRAMES * BUDGET.resting ? SERVES.quick : SERVES.slow
    return step.value
  }
}
