import type { BroadPhase } from './broad-phase.ts'
import { type Collision, collideWithin } from './collide.ts'
import { CrossingSearch } from './crossing.ts'
import type { Allowance } from './hierarchy.ts'
import type { Neighbourhood } from './neighbourhood.ts'
import { Sweep } from './sweep.ts'

/** The fixed work charged for examining a pair of parts. */
export const PAIR_COST = 10

/** What is known of two parts that have come near each other. */
export class Pair {
  readonly mover: number
  readonly other: number
  readonly ids: Collision
  readonly search = new CrossingSearch()
  readonly sweep = new Sweep()
  collides = false
  /** The neighbourhood's `version` for which `collides` is exact, and the one at which the current search began. */
  knownAt = -1
  begunAt = -1
  /** The last round in which their boxes met. */
  nearIn = -1
  /** They were near at pick-up, and it is not yet known whether they overlapped. */
  isStanding = false
  /** The broad phase that last said whether they may meet, and what it said. */
  judge: BroadPhase | undefined = undefined
  mayMeet = true

  constructor(mover: number, other: number, ids: Collision) {
    this.mover = mover
    this.other = other
    this.ids = ids
  }
}

/**
 * Keeps track of which pairs of parts collide while they move. An exact fit is the costly case, and a bolt has
 * several, so the pairs take turns: each frame goes on with those that have waited longest, and the rest keep their answer.
 */
export class CollisionWatch {
  readonly neighbourhood: Neighbourhood
  /** The same array for as long as the same pairs collide. */
  collisions: readonly Collision[] = []
  /** How many collisions have begun since pick-up. */
  strikes = 0
  private readonly pairs = new Map<number, Pair>()
  /** The first `count` are the pairs whose boxes meet, in the order of their turns. */
  private readonly near: Pair[] = []
  private count = 0
  private round = 0
  private broadPhase: BroadPhase | undefined = undefined
  private listedAt = -1
  private hasChanged = false

  constructor(neighbourhood: Neighbourhood) {
    this.neighbourhood = neighbourhood
  }

  /** Works through the pairs for as long as `allowance` lasts, and says whether every answer is for these very poses. */
  update(broadPhase: BroadPhase, allowance: Allowance): boolean {
    const { near } = this
    const { version } = this.neighbourhood
    if (broadPhase !== this.broadPhase || version !== this.listedAt) this.list(broadPhase)
    for (let turns = this.count; turns > 0 && allowance.left > 0; turns--) {
      const pair = near[0]!
      if (pair.knownAt !== version) this.examine(pair, allowance)
      for (let nth = 1; nth < this.count; nth++) near[nth - 1] = near[nth]!
      near[this.count - 1] = pair
    }
    if (this.hasChanged) this.collisions = this.colliding()
    this.hasChanged = false
    for (let nth = 0; nth < this.count; nth++) if (near[nth]!.knownAt !== version) return false
    return true
  }

  /** The record of two parts, unless the broad phase says to ignore them. */
  pairOf(broadPhase: BroadPhase, mover: number, other: number): Pair | undefined {
    const { parts } = this.neighbourhood
    const key = Math.min(mover, other) * parts.length + Math.max(mover, other)
    let pair = this.pairs.get(key)
    if (!pair) this.pairs.set(key, (pair = new Pair(mover, other, [parts[mover]!.id, parts[other]!.id])))
    if (pair.judge !== broadPhase) pair.mayMeet = broadPhase.mayMeet(parts[mover]!.id, parts[other]!.id)
    pair.judge = broadPhase
    return pair.mayMeet ? pair : undefined
  }

  private colliding(): Collision[] {
    return this.near.filter(({ collides }, nth) => collides && nth < this.count).map(({ ids }) => ids)
  }

  private list(broadPhase: BroadPhase): void {
    const { near } = this
    this.broadPhase = broadPhase
    this.listedAt = this.neighbourhood.version
    this.round++
    broadPhase.forPairs(this.neighbourhood.boxes, this.noteNear)
    let kept = 0
    for (let nth = 0; nth < this.count; nth++) {
      const pair = near[nth]!
      if (pair.nearIn === this.round) near[kept++] = pair
      else {
        pair.search.abandon()
        pair.knownAt = -1
        this.answer(pair, false)
      }
    }
    this.count = kept
  }

  /** A pair that has just come near goes first. */
  private readonly noteNear = (mover: number, other: number): void => {
    const { near } = this
    const pair = this.pairOf(this.broadPhase!, mover, other)
    if (!pair) return
    const isNew = pair.nearIn !== this.round - 1
    pair.nearIn = this.round
    if (!isNew) return
    pair.isStanding = this.round === 1
    near[this.count] = near[0] ?? pair
    near[0] = pair
    this.count++
  }

  private examine(pair: Pair, allowance: Allowance): void {
    const { parts, version } = this.neighbourhood
    if (!pair.search.isUnderWay) pair.begunAt = version
    allowance.left -= PAIR_COST
    const collides = collideWithin(parts[pair.mover]!, parts[pair.other]!, pair.search, allowance)
    if (collides === undefined) return
    // A crossing holds for the present poses.
    // A search that found none may have spanned moves, so it dates from its start.
    pair.knownAt = collides ? version : pair.begunAt
    this.answer(pair, collides)
  }

  private answer(pair: Pair, collides: boolean): void {
    if (collides && !pair.collides && !pair.isStanding) this.strikes++
    this.hasChanged ||= collides !== pair.collides
    pair.collides = collides
    pair.isStanding = false
  }
}
