import { sortedBy } from '../geometry/collections.ts'
import { type Gesture, strayed } from './gesture.ts'
import { OngoingSearch } from './ongoing-search.ts'
import { areSame, type Placement } from './placements/placement.ts'
import type { Situation } from './situation.ts'

/**
 * In base tolerances: how far the hand moves before placements are ranked again, and before a choice by Next lapses.
 */
const MOVED = { rank: 0.02, elsewhere: 1.5 }
const RANKING_MS = 40
const NONE = [] as const
/** Hysteresis: the log-probability by which a rival must beat a placement that is proposed, confirmed or chosen. */
const MARGIN = { proposed: 0.2, confirmed: 1.5, chosen: 8 }
/**
 * A placement that has just been displaced is penalised until the hand has moved one tolerance, so that tremor cannot
 * flip the proposal back and forth.
 */
const LOSER = { moved: 1, penalty: 1000 }
/** A second placement that is at least a quarter as likely as the best is too close for a hand to choose. */
const CLOSE = Math.log(4)

/**
 * Keeps the placements on offer, and the one that is proposed, from frame to frame. A search may take many frames, so
 * until the next one finishes, the placements from the last are only ranked again.
 */
export class Recogniser {
  readonly search = new OngoingSearch()
  /** In the order in which Next steps through them. */
  offers: readonly Placement[] = []
  proposal: Placement | undefined
  /** How long the proposal has stood. */
  proposedMs = 0
  /** Whether the search has caught up with the hand. */
  current = false
  /** Whether another placement is nearly as likely as the proposal. */
  isClose = false
  /** Whether the designer has chosen the proposal with Next, and it is yet to be confirmed. */
  isChosen = false

  /** Where the hand was when the designer chose the proposal, if they did. */
  private chosenAt: Gesture | undefined
  /** By how much a rival has to beat the proposal. */
  private margin = 0
  private found: readonly Placement[] = []
  private unrankedMs = 0
  private rankedAt: Gesture | undefined
  /** Where the hand was when a search last found the proposal. */
  private foundAt: Gesture | undefined
  private losers: readonly { readonly placement: Placement; readonly at: Gesture }[] = []

  reset(): void {
    this.search.reset()
    this.offers = this.found = this.losers = NONE
    this.proposal = this.chosenAt = this.rankedAt = undefined
    this.current = this.isClose = this.isChosen = false
  }

  /** `share` is how much of a frame's budget it may use. With Infinity, the offers are up to date afterwards. */
  update(situation: Situation, ms: number, share: number): void {
    const { gesture } = situation
    const { search } = this
    this.proposedMs += ms
    this.unrankedMs += ms
    // The list keeps its order for as long as the designer may be stepping through it.
    if (this.chosenAt && strayed(this.chosenAt, gesture) < MOVED.elsewhere) return
    const found = search.proceed(situation, this.proposal, share)
    if (found) this.adopt(found, search.from!)
    this.current = !search.isBehind && search.covers(gesture)
    const isDue = share === Infinity || this.unrankedMs >= RANKING_MS
    if (!this.rankedAt || (isDue && strayed(this.rankedAt, gesture) > MOVED.rank)) this.rank(situation)
  }

  /** Goes on to the next placement, and from the last to the first. */
  next(situation: Situation): void {
    const { offers, proposal } = this
    const next = offers[(offers.indexOf(proposal!) + 1) % offers.length]!
    const lacks = Math.max(...offers.map((offer) => offer.scoreIn(situation))) - next.scoreIn(situation)
    this.propose(next)
    this.chosenAt = situation.gesture
    this.isChosen = true
    this.margin = MARGIN.chosen + (Number.isFinite(lacks) ? lacks : 0)
    this.current = true
  }

  /** Raises the margin that a rival needs, once the proposal is confirmed. */
  keep(): void {
    this.isChosen = false
    this.margin = Math.max(this.margin, MARGIN.confirmed)
  }

  private propose(placement: Placement | undefined): void {
    this.proposal = placement
    this.proposedMs = 0
    this.chosenAt = undefined
    this.isChosen = false
    this.margin = MARGIN.proposed
    this.foundAt = this.search.from
  }

  private adopt(found: readonly Placement[], gesture: Gesture): void {
    const { proposal, foundAt } = this
    this.found = found
    this.rankedAt = undefined
    if (!proposal) return
    const again = found.find((placement) => areSame(placement, proposal))
    if (again) {
      this.proposal = again
      this.foundAt = gesture
      return
    }
    // At the edge of a face, searches find and lose a proposal by turns, so keep it until a new rival appears.
    const lingers = strayed(foundAt!, gesture) < 1 && found.every((placement) => this.hasLost(placement))
    if (lingers) this.found = [...found, proposal]
  }

  private hasLost(placement: Placement): boolean {
    return this.losers.some((loser) => areSame(loser.placement, placement))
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
      return this.hasLost(placement) ? -LOSER.penalty : 0
    }
    const [best, ...rest] = sortedBy(scored, ({ placement, score }) => -score - favourOf(placement))
    rest.sort((x, y) => y.score - x.score)
    this.offers = best ? [best, ...rest].map(({ placement }) => placement) : []
    this.isClose = rest.length > 0 && best!.score - rest[0]!.score < CLOSE
    if (best?.placement === proposal) return
    if (proposal) this.losers = [...this.losers, { placement: proposal, at: gesture }]
    this.propose(best?.placement)
  }
}
