import { settleNear } from '../../constraints/satisfaction.ts'
import { type Candidate, costOf } from '../candidates.ts'
import { HYSTERESIS, times } from '../settings.ts'
import { candidatesAt, inHand, placedIn, retestAt, type Situation } from '../situation.ts'
import { couldExtend, emptySolution, extend, freedomLeft, type Solution } from '../solution.ts'
import { COST, type Work } from '../work.ts'
import { areSame, type Placement, posesAfter, takenBy } from './placement.ts'

const MOST = { offered: 4, checks: 600, solves: 24 }
/** What one tolerance of closeness is worth, in log-probability. */
const PER_TOLERANCE = 2

function placementOf(situation: Situation, candidate: Candidate, first: Solution): Placement {
  let last = { situation, solution: first }
  /** A distance follows the hand, so it is solved again from wherever the part is. */
  const solvedIn = (now: Situation) => {
    if (now !== last.situation)
      last = { situation: now, solution: extend(now, emptySolution(now), [candidate]) ?? last.solution }
    return last.solution
  }
  const constraintsOf = ({ members }: Solution) => members.map(({ constraint }) => constraint)
  const poseOf = posesAfter(situation, first.configuration.poses)
  return {
    constraints: constraintsOf(first),
    poseOf,
    candidates: [candidate],
    taken: takenBy(constraintsOf(first), poseOf, inHand(situation).held),
    sense: 0,
    scoreIn(now) {
      const { tolerance } = now.gesture
      const standing = retestAt(now, inHand(now), candidate, times(tolerance, HYSTERESIS))
      return standing ? -PER_TOLERANCE * costOf(standing, tolerance) : -Infinity
    },
    ghostIn(now) {
      const solution = solvedIn(now)
      return { constraints: constraintsOf(solution), pose: placedIn(now, solution.configuration.poses, now.part).pose }
    },
    settleIn(now) {
      const solution = solvedIn(now)
      const was = placedIn(now, now.configuration.poses, now.part).pose
      return {
        constraints: constraintsOf(solution),
        poses: settleNear(solution.linkage, solution.configuration, now.part, was).poses,
      }
    },
  }
}

/** For rules that almost any pose meets: the nearest few constraints, each as a placement by itself. */
export function* singlePlacements(situation: Situation): Work<Placement[]> {
  const start = emptySolution(situation)
  if (freedomLeft(start) === 0) return []
  const placements: Placement[] = []
  let solves = 0
  for (const candidate of (yield* candidatesAt(situation, inHand(situation), situation.operation.rules)).slice(
    0,
    MOST.checks,
  )) {
    yield COST.firstOrder
    if (!couldExtend(situation, start, candidate)) continue
    const solution = extend(situation, start, [candidate])
    const placement = solution && placementOf(situation, candidate, solution)
    if (placement && !placements.some((other) => areSame(other, placement))) placements.push(placement)
    if (placements.length === MOST.offered || ++solves === MOST.solves) break
    yield COST.solve
  }
  return placements
}
