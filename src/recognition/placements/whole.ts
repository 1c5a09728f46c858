import { settleNear } from '../../constraints/satisfaction.ts'
import { metricOf } from '../../constraints/system.ts'
import { sortedBy } from '../../geometry/collections.ts'
import { norm } from '../../geometry/vector.ts'
import { HYSTERESIS } from '../settings.ts'
import { isFree, type PortOffer, placedIn, type Situation } from '../situation.ts'
import { emptySolution, freedomLeft, freedomsIn, keepsContact, type Solution } from '../solution.ts'
import { COST, type Work } from '../work.ts'
import { complete, solved } from './completion.ts'
import { nearestAllowed } from './hand-error.ts'
import { likeAxes } from './like-axes.ts'
import { areSame, type Placement, posesAfter, takenBy } from './placement.ts'
import { type Prospect, scoreOf } from './prospect.ts'
import { prospectsAround } from './prospects.ts'

const MOST = { offered: 4, tried: 10 }
/** A placement whose log-probability is this far below the best is not offered. */
const HOPELESS = 12
/** The log-probability penalty for offering a contact without the alignments that could go with it. */
const DECLINED = 3
/** The preview minimises its turn before its travel: a radian counts as this many times the part's size. */
const TURN_WEIGHT = 100

function placementOf(situation: Situation, prospect: Prospect, solution: Solution): Placement {
  const { part } = situation
  const { members, linkage, configuration } = solution
  const constraints = members.map(({ constraint }) => constraint)
  const held = placedIn(situation, configuration.poses, part)
  const { body, pose } = held
  const poseOf = posesAfter(situation, configuration.poses)
  // A hole pattern that is too inexact to constrain still fixes the spin.
  const keepsSpin = prospect.target.freedoms.every(({ turn }) => norm(turn) === 0)
  const isPlain = isFree(situation) && members.length <= prospect.members.length
  const freedoms = isPlain
    ? prospect.target.freedoms
    : freedomsIn(solution, part).filter(({ turn }) => !keepsSpin || norm(turn) === 0)
  const length = TURN_WEIGHT * metricOf(body, pose).length
  const ghostPose = (now: Situation) =>
    nearestAllowed({ pose, freedoms }, placedIn(now, now.configuration.poses, part).pose, body.centroid, length)
  return {
    constraints,
    poseOf,
    candidates: members.map(({ candidate }) => candidate),
    taken: takenBy(constraints, poseOf, held),
    sense: prospect.sense,
    scoreIn: ({ gesture }) => scoreOf(prospect, gesture),
    ghostIn: (now) => ({ constraints, pose: ghostPose(now) }),
    settleIn(now) {
      const wanted = keepsSpin ? ghostPose(now) : placedIn(now, now.configuration.poses, part).pose
      const settled = settleNear(linkage, configuration, part, wanted)
      return { constraints, poses: (keepsContact(situation, members, settled) ? settled : configuration).poses }
    },
  }
}

function* connected(situation: Situation, prospect: Prospect, ports: PortOffer): Work<Placement | undefined> {
  const connection = yield* ports.connect()
  if (!connection) return undefined
  const { label, constraints, poses } = connection
  const poseOf = posesAfter(situation, poses)
  const held = placedIn(situation, poses, situation.part)
  return {
    constraints,
    poseOf,
    candidates: [],
    ofPorts: true,
    label,
    taken: takenBy(constraints, poseOf, held),
    sense: prospect.sense,
    scoreIn: ({ gesture }) => scoreOf(prospect, gesture),
    ghostIn: () => ({ constraints, pose: held.pose }),
    settleIn: () => connection,
  }
}

/** The whole placements that the hand may mean, the likeliest first. Only those that can come on offer are solved. */
export function* wholePlacements(situation: Situation, proposed?: Placement): Work<Placement[]> {
  if (!isFree(situation) && freedomLeft(emptySolution(situation)) === 0) return []
  const prospects = yield* prospectsAround(situation, proposed ? HYSTERESIS : 1)
  const scored: { prospect: Prospect; score: number }[] = []
  for (const prospect of prospects) {
    scored.push({ prospect, score: scoreOf(prospect, situation.gesture) })
    yield COST.matching
  }

  const placements: Placement[] = []
  let least = -Infinity
  let hasAxisAlone = false
  for (const { prospect, score } of sortedBy(scored, (each) => -each.score).slice(0, MOST.tried)) {
    if (score === -Infinity || placements.length === MOST.offered) break
    // However good a seat, the designer can ask for the likeliest axis alone, and choose the depth by hand.
    const isAxisAlone = prospect.members[0]?.rule === likeAxes && prospect.seats.length === 0
    if (score < least && (!isAxisAlone || hasAxisAlone)) continue
    hasAxisAlone ||= isAxisAlone
    const solution = prospect.ports ? undefined : yield* complete(situation, prospect, proposed?.candidates ?? [])
    const placement = prospect.ports
      ? yield* connected(situation, prospect, prospect.ports)
      : solution && placementOf(situation, prospect, solution)
    if (!placement || placements.some((other) => areSame(other, placement))) continue
    placements.push(placement)
    least = Math.max(least, score - HOPELESS)
    const wasAddedTo =
      solution && solution.members.length > prospect.members.length && prospect.members[0]!.rule !== likeAxes
    const bare = wasAddedTo && placements.length < MOST.offered && (yield* solved(situation, prospect))
    if (bare) placements.push(placementOf(situation, { ...prospect, sense: prospect.sense - DECLINED }, bare))
    yield COST.solve
  }
  return placements
}
