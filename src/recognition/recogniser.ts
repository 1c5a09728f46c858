import { sortedBy } from '../geometry/collections.ts'
import type { Quaternion } from '../geometry/rotation.ts'
import { distance } from '../geometry/vector.ts'
import { areSame, includes, type Placement } from './placements/placement.ts'
import { singlePlacements } from './placements/single.ts'
import { wholePlacements } from './placements/whole.ts'
import type { Gesture, Situation } from './situation.ts'
import { proceed, type Work } from './work.ts'

/**
 * In base tolerances: how far the hand goes before placements are ranked again, before a search is given up while it
 * travels, and before it counts as being somewhere else.
 */
const MOVED = { rank: 0.02, travelled: 2, elsewhere: 1.5 }
/** How far it goes before they are looked for again. A search that is done in a frame or two is repeated sooner. */
const COVERED = { quick: 0.1, slow: 0.5 }
const RANKING_MS = 40
/** The share of a frame that goes to the search, in the microseconds of `Work`. A hand that travels gets less, as it may not stay. */
const BUDGETS = { resting: 400, travelling: 45, now: Infinity }
/** In base tolerances a frame. At 90 Hz and true size it is 27 mm a second. */
const TRAVELLING = 0.06
type Pace = keyof typeof BUDGETS
/** By how much a rival has to be likelier, as a logarithm, to take the place of what is proposed, confirmed or chosen. */
const MARGIN = { proposed: 0.2, confirmed: 1.5, chosen: 8 }
/**
 * What has just lost that place gets it back only if nothing else is left, until the hand has gone a tolerance on.
 * A hand that shakes can so change the proposal, but not to and fro.
 */
const LOSER = { moved: 1, penalty: 1000 }
/** A second placement that is at least a quarter as likely as the best is too close for a hand to choose. */
const CLOSE = Math.log(4)

/** How far a hand has moved from one gesture to another, in base tolerances. */
export const strayed = (from: Pick<Gesture, 'pose' | 'point'>, { pose, point, precision }: Gesture): number =>
  Math.max(
    distance(from.point, point) / precision.linear,
    angleOfTurn(from.pose.rotation, pose.rotation) / precision.angular,
  )

const angleOfTurn = (p: Quaternion, q: Quaternion) =>
  2 * Math.acos(Math.min(1, Math.abs(p[0] * q[0] + p[1] * q[1] + p[2] * q[2] + p[3] * q[3])))

/**
 * Keeps the placements on offer, and the one that is proposed, from frame to frame. A search may take many frames.
 * What it finds stays where it is in the model, so meanwhile, and while the hand is still, that is only ranked again.
 */
export class Recogniser {
  /** In the order in which Next steps through them. */
  offers: readonly Placement[] = []
  proposal: Placement | undefined
  /** How long the proposal has stood. */
  proposedMs = 0
  /** Whether the search has caught up with the hand. */
  current = false
  /** Whether another placement is nearly as likely as the proposal. */
  isClose = false

  /** Where the hand was when the designer chose the proposal, if they did. */
  private chosenAt: Gesture | undefined
  /** By how much a rival has to beat the proposal. */
  private margin = 0
  private found: readonly Placement[] = []
  private searched: Gesture | undefined
  private pending: { readonly work: Work<Placement[]>; readonly gesture: Gesture; frames: number } | undefined
  private covered = 0
  private last: Gesture | undefined
  /** Whether the hand has left a search behind since it last slowed down. It would leave the next one behind too. */
  private isOutrun = false
  private unrankedMs = 0
  private rankedAt: Gesture | undefined
  /** Where the hand was when a search last found the proposal. */
  private foundAt: Gesture | undefined
  private losers: { readonly placement: Placement; readonly at: Gesture }[] = []

  get isChosen(): boolean {
    return this.chosenAt !== undefined
  }

  reset(): void {
    if (!this.searched && !this.pending) return
    this.offers = this.found = this.losers = []
    this.proposal = this.chosenAt = this.searched = this.pending = this.rankedAt = undefined
    this.current = this.isClose = false
  }

  /** Whether a search is taking longer than a frame, or has yet to begin. */
  get isSearching(): boolean {
    return this.pending !== undefined || this.isOutrun
  }

  /** `share` is how much of a frame's budget it may use. With `now`, the offers are up to date afterwards. */
  update(situation: Situation, ms: number, now: boolean, share = 1): void {
    const { gesture } = situation
    const pace = now ? 'now' : this.last && strayed(this.last, gesture) > TRAVELLING ? 'travelling' : 'resting'
    this.last = gesture
    this.proposedMs += ms
    this.unrankedMs += ms
    // The list keeps its order for as long as the designer may be stepping through it.
    if (this.chosenAt && strayed(this.chosenAt, gesture) < MOVED.elsewhere) return
    this.search(situation, pace, share)
    const isDue = now || this.unrankedMs >= RANKING_MS
    if (!this.rankedAt || (isDue && strayed(this.rankedAt, gesture) > MOVED.rank)) this.rank(situation)
  }

  /** Goes on to the next placement, and from the last to the first. */
  next(situation: Situation): void {
    const { offers, proposal } = this
    const next = offers[(offers.indexOf(proposal!) + 1) % offers.length]!
    const lacks = Math.max(...offers.map((offer) => offer.scoreIn(situation))) - next.scoreIn(situation)
    this.propose(next)
    this.chosenAt = situation.gesture
    this.margin = MARGIN.chosen + (Number.isFinite(lacks) ? lacks : 0)
    this.current = true
  }

  /** Holds on to the proposal more firmly, once it is confirmed. */
  keep(): void {
    this.margin = Math.max(this.margin, MARGIN.confirmed)
  }

  private search(situation: Situation, pace: Pace, share: number): void {
    const { gesture, operation } = situation
    const furthest = pace === 'travelling' ? MOVED.travelled : COVERED.slow
    const isLeft = this.pending !== undefined && strayed(this.pending.gesture, gesture) > furthest
    if (isLeft) this.pending = undefined
    this.isOutrun = pace === 'travelling' && (isLeft || this.isOutrun)
    if (!this.pending && !this.isOutrun && !this.covers(gesture)) {
      const work = operation.together ? wholePlacements(situation, this.proposal) : singlePlacements(situation)
      this.pending = { work, gesture, frames: 0 }
    }
    const { pending } = this
    const step = pending && proceed(pending.work, share * BUDGETS[pace])
    if (pending) pending.frames += Math.min(1, BUDGETS[pace] / BUDGETS.resting)
    if (step?.done) {
      this.covered = pending!.frames <= 2 ? COVERED.quick : COVERED.slow
      this.adopt(step.value, pending!.gesture)
    }
    this.current = !this.pending && this.covers(gesture)
    if (pace === 'now' && !this.current) this.search(situation, pace, share)
  }

  private covers(gesture: Gesture): boolean {
    const { searched } = this
    return searched?.tolerance.linear === gesture.tolerance.linear && strayed(searched, gesture) <= this.covered
  }

  private propose(placement: Placement | undefined): void {
    this.proposal = placement
    this.proposedMs = 0
    this.chosenAt = undefined
    this.margin = MARGIN.proposed
    this.foundAt = this.searched
  }

  private adopt(found: readonly Placement[], gesture: Gesture): void {
    const { proposal, foundAt } = this
    this.found = found
    this.searched = gesture
    this.pending = this.rankedAt = undefined
    if (!proposal) return
    const again = found.find((placement) => areSame(placement, proposal))
    if (again) {
      this.proposal = again
      this.foundAt = gesture
      return
    }
    // At the very edge of a face, or of the list, a proposal comes and goes from one search to the next.
    const lingers = strayed(foundAt!, gesture) < 1 && !found.some((placement) => includes(placement, proposal))
    if (lingers) this.found = [...found, proposal]
  }

  private rank(situation: Situation): void {
    const { gesture } = situation
    const { proposal } = this
    this.rankedAt = gesture
    this.unrankedMs = 0
    if (this.found.length === 0 && !proposal) return
    this.losers = this.losers.filter(({ at }) => strayed(at, gesture) < LOSER.moved)
    const scored = this.found
      .map((placement) => ({ placement, score: placement.scoreIn(situation) }))
      .filter(({ score }) => score > -Infinity)
    const favourOf = (placement: Placement) => {
      if (placement === proposal) return this.margin
      return this.losers.some((loser) => areSame(loser.placement, placement)) ? -LOSER.penalty : 0
    }
    const [best, ...rest] = sortedBy(scored, ({ placement, score }) => -score - favourOf(placement))
    rest.sort((x, y) => y.score - x.score)
    this.offers = best ? [best, ...rest].map(({ placement }) => placement) : []
    this.isClose = rest.length > 0 && best!.score - rest[0]!.score < CLOSE
    if (best?.placement === proposal) return
    if (proposal) this.losers.push({ placement: proposal, at: gesture })
    this.propose(best?.placement)
  }
}
