import { sortedBy } from '../geometry/collections.ts'
import { type Pose, toWorld } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { distance, norm } from '../geometry/vector.ts'
import { areSame, includes, type Placement } from './placements/placement.ts'
import { singlePlacements } from './placements/single.ts'
import { wholePlacements } from './placements/whole.ts'
import type { Gesture, Situation } from './situation.ts'
import { proceed, type Work } from './work.ts'

/** In base tolerances: how far the hand goes before placements are ranked again, and before they are looked for again. */
const MOVED = { rank: 0.02, search: 0.3 }
/** The same, before a search that is under way is given up, and before the hand counts as being somewhere else. */
const GONE = { search: 3, elsewhere: 1.5 }
/**
 * As logarithms of probabilities: by how much a rival has to be likelier to take the place of a proposal, or of a
 * confirmed one, and one that has just lost that place to take it back. A hand that shakes can so change the proposal once, but not to and fro.
 */
const MARGIN = { rival: 0.2, confirmed: 1.5, loser: 8 }
/** A second placement that is at least a quarter as likely as the best is too close for a hand to choose. */
const CLOSE = Math.log(4)

/** How far a hand has moved since it had the part at `from`, in base tolerances. */
export function strayed(from: Pose, { pose, grip, precision }: Gesture): number {
  return Math.max(
    distance(toWorld(from, grip), toWorld(pose, grip)) / precision.linear,
    norm(turnBetween(from.rotation, pose.rotation)) / precision.angular,
  )
}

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
  private chosenAt: Pose | undefined
  /** By how much a rival has to beat the proposal. */
  private margin = 0
  private found: readonly Placement[] = []
  private searched: Gesture | undefined
  private pending: { readonly work: Work<Placement[]>; readonly gesture: Gesture } | undefined
  private rankedAt: Pose | undefined
  /** Where the hand was when a search last found the proposal. */
  private foundAt: Pose | undefined
  private losers: { readonly placement: Placement; readonly at: Pose }[] = []

  get isChosen(): boolean {
    return this.chosenAt !== undefined
  }

  reset(): void {
    if (!this.searched && !this.pending) return
    this.offers = this.found = this.losers = []
    this.proposal = this.chosenAt = this.searched = this.pending = this.rankedAt = undefined
    this.current = this.isClose = false
  }

  /** `budget` is in the microseconds of `Work`. With Infinity, the offers are up to date afterwards. */
  update(situation: Situation, ms: number, budget: number): void {
    const { gesture } = situation
    this.proposedMs += ms
    // The list keeps its order for as long as the designer may be stepping through it.
    if (this.chosenAt && strayed(this.chosenAt, gesture) < GONE.elsewhere) return
    if (this.pending && strayed(this.pending.gesture.pose, gesture) > (budget === Infinity ? MOVED : GONE).search)
      this.pending = undefined
    if (!this.pending && !this.covers(gesture)) {
      const work = situation.operation.together
        ? wholePlacements(situation, this.proposal)
        : singlePlacements(situation)
      this.pending = { work, gesture }
    }
    const step = this.pending && proceed(this.pending.work, budget)
    if (step?.done) this.adopt(step.value, this.pending!.gesture)
    this.current = !this.pending && this.covers(gesture)
    if (!this.rankedAt || strayed(this.rankedAt, gesture) > MOVED.rank) this.rank(situation)
  }

  /** Goes on to the next placement, and from the last to the first. */
  next(situation: Situation): void {
    const { offers, proposal } = this
    const next = offers[(offers.indexOf(proposal!) + 1) % offers.length]!
    const lacks = Math.max(...offers.map((offer) => offer.scoreIn(situation))) - next.scoreIn(situation)
    this.propose(next)
    this.chosenAt = situation.gesture.pose
    this.margin = MARGIN.loser + (Number.isFinite(lacks) ? lacks : 0)
    this.current = true
  }

  /** Holds on to the proposal more firmly, once it is confirmed. */
  keep(): void {
    this.margin = Math.max(this.margin, MARGIN.confirmed)
  }

  private covers(gesture: Gesture): boolean {
    const { searched } = this
    return searched?.tolerance.linear === gesture.tolerance.linear && strayed(searched.pose, gesture) <= MOVED.search
  }

  private propose(placement: Placement | undefined): void {
    this.proposal = placement
    this.proposedMs = 0
    this.chosenAt = undefined
    this.margin = MARGIN.rival
    this.foundAt = this.searched?.pose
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
      this.foundAt = gesture.pose
      return
    }
    // At the very edge of a face, or of the list, a proposal comes and goes from one search to the next.
    const lingers = strayed(foundAt!, gesture) < 1 && !found.some((placement) => includes(placement, proposal))
    if (lingers) this.found = [...found, proposal]
  }

  private rank(situation: Situation): void {
    const { gesture } = situation
    const { proposal } = this
    this.rankedAt = gesture.pose
    if (this.found.length === 0 && !proposal) return
    this.losers = this.losers.filter(({ at }) => strayed(at, gesture) < GONE.elsewhere)
    const scored = this.found
      .map((placement) => ({ placement, score: placement.scoreIn(situation) }))
      .filter(({ score }) => score > -Infinity)
    const favourOf = (placement: Placement) => {
      if (placement === proposal) return this.margin
      return this.losers.some((loser) => areSame(loser.placement, placement)) ? -MARGIN.loser : 0
    }
    const [best, ...rest] = sortedBy(scored, ({ placement, score }) => -score - favourOf(placement))
    rest.sort((x, y) => y.score - x.score)
    this.offers = best ? [best, ...rest].map(({ placement }) => placement) : []
    this.isClose = rest.length > 0 && best!.score - rest[0]!.score < CLOSE
    if (best?.placement === proposal) return
    if (proposal) this.losers.push({ placement: proposal, at: gesture.pose })
    this.propose(best?.placement)
  }
}
