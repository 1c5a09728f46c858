import type { Configuration } from '../constraints/configuration.ts'
import { chainOf, type Linkage } from '../constraints/linkage.ts'
import type { PlacedInstance, Poses, ResolvedConstraint } from '../constraints/system.ts'
import { sortedBy } from '../geometry/collections.ts'
import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Twist } from '../geometry/twist.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { type Candidate, costOf, retest, type Search, type SearchOptions } from './candidates.ts'
import type { Filter } from './filters.ts'
import type { Gesture } from './gesture.ts'
import type { ModeRules } from './modes.ts'
import type { Rule } from './rules/rule.ts'
import type { Tolerance } from './settings.ts'
import { COST, type Work } from './work.ts'

/**
 * A connection between two ports. The hand brings them mouth to mouth, and the insertion is completed automatically.
 */
export interface PortOffer {
  /** The held part's pose at the mouth, the motions that it is free in there, and its pose when it is right in. */
  readonly mouth: Pose
  readonly freedoms: readonly Twist[]
  readonly home: Pose
  /** The end that leads and the way in, in the part's coordinates. */
  readonly tip: Vec3
  readonly along: Vec3
  /** Checks that there is room, and makes the constraints. */
  readonly connect: () => Work<{ label: string; constraints: readonly ResolvedConstraint[]; poses: Poses } | undefined>
}

export type Snap = (situation: Situation) => Work<PortOffer[]>

/** The inputs of one search: the held part and its surroundings, as they are when it begins. */
export interface Situation {
  readonly linkage: Linkage
  readonly configuration: Configuration
  readonly part: string
  readonly gesture: Gesture
  /** The parts that can be seen, within `reach` of the held one at `pose`. */
  readonly near: (pose: Pose, reach: number) => readonly PlacedInstance[]
  readonly operation: ModeRules
  readonly filters: readonly Filter[]
  readonly search: Search
  /** Offers whole connections of ports. */
  readonly snap?: Snap
  /** Whether the part can neither pass through others nor end inside them. */
  readonly isSolid?: boolean
  /** What a distance is rounded to. */
  readonly step: number
}

/** Where the held part is, and with it whatever else has had to move. */
export interface Arrangement {
  readonly held: PlacedInstance
  readonly moved: Poses
}

export const at = ({ id, body, fixed }: PlacedInstance, pose: Pose): PlacedInstance => ({ id, body, pose, fixed })

/** A part of the situation, where `moved` puts it. */
export function placedIn({ linkage }: Situation, moved: Poses, id: string): PlacedInstance {
  const [part, pose] = [linkage.system.instances.get(id)!, moved.get(id)]
  return pose ? at(part, pose) : part
}

export const arrangementOf = (situation: Situation, { poses }: Configuration): Arrangement => ({
  held: placedIn(situation, poses, situation.part),
  moved: poses,
})

/** The part where the gesture has it. */
export const inHand = ({ linkage, configuration, part, gesture }: Situation): Arrangement => ({
  held: at(linkage.system.instances.get(part)!, gesture.pose),
  moved: configuration.poses,
})

/** Whether the part is unconstrained, so that it and its dependents move as one rigid body. */
export const isFree = ({ linkage, configuration }: Pick<Situation, 'linkage' | 'configuration'>): boolean =>
  configuration.size === 6 && linkage.active.size === 1

const carriersOf = memoised(
  ({ links, active }: Linkage) =>
    new Map(links.map(({ id }) => [id, chainOf(links, id).find((link) => active.has(link))])),
)

/** The parts within `reach` of the held one that do not move with it. */
export function neighboursOf(situation: Situation, { held, moved }: Arrangement, reach: number): PlacedInstance[] {
  const carriers = carriersOf(situation.linkage)
  return situation
    .near(held.pose, reach)
    .filter(({ id }) => id !== held.id && carriers.get(id) !== carriers.get(held.id))
    .map(({ id }) => placedIn(situation, moved, id))
}

export const filtered = ({ filters }: Situation, found: readonly Candidate[]): readonly Candidate[] =>
  filters.reduce((rest, filter) => filter(rest), found)

const compareText = (x: string, y: string) => (x === y ? 0 : x < y ? -1 : 1)
const byName = (x: Candidate, y: Candidate) =>
  compareText(x.part, y.part) || compareText(x.a.id, y.a.id) || compareText(x.b.id, y.b.id)

/** Searches, and sorts by name, so that ties (common in symmetric parts) do not depend on the order of the search. */
export function* gather({ search }: Situation, ...query: Parameters<Search>): Work<Candidate[]> {
  const found = (yield* search(...query)).sort(byName)
  yield found.length * COST.perCandidate
  return found
}

/** The candidates of `rules` that are within the tolerance and pass the filters, best first. */
export function* candidatesAt(
  situation: Situation,
  arrangement: Arrangement,
  rules: readonly Rule[],
  options?: SearchOptions,
): Work<Candidate[]> {
  const { tolerance } = situation.gesture
  const others = neighboursOf(
    situation,
    arrangement,
    tolerance.linear * Math.max(0, ...rules.map(({ reach = 1 }) => reach)),
  )
  let found: Candidate[] = []
  for (const rule of rules)
    found = found.concat(yield* gather(situation, arrangement.held, others, rule, tolerance, options))
  return sortedBy(filtered(situation, found), (candidate) => costOf(candidate, tolerance))
}

/** A candidate as it stands in another arrangement, if it meets its rule there. */
export const retestAt = (
  situation: Situation,
  { held, moved }: Arrangement,
  candidate: Candidate,
  tolerance: Tolerance,
) => retest(candidate, held, placedIn(situation, moved, candidate.part), tolerance)
