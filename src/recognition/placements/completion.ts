import { place, radiusMismatch } from '../../geometry/element.ts'
import { toLocal, toWorld } from '../../geometry/pose.ts'
import { type Twist, velocityAt } from '../../geometry/twist.ts'
import { areParallel, cross, dot, norm, subtract } from '../../geometry/vector.ts'
import { type Candidate, pointsAlong } from '../candidates.ts'
import { againstFaces } from '../rules/against.ts'
import { alignedFaces, coaxialAxes, LOOSEST_FIT } from '../rules/alignment.ts'
import { RANK } from '../rules/rule.ts'
import { HYSTERESIS, times } from '../settings.ts'
import {
  type Arrangement,
  arrangementOf,
  candidatesAt,
  isFree,
  placedIn,
  retestAt,
  type Situation,
} from '../situation.ts'
import { couldExtend, emptySolution, extend, freedomLeft, type Solution, startingAt } from '../solution.ts'
import { TOUCHING } from '../stops.ts'
import { COST, type Work } from '../work.ts'
import { likeAxes } from './like-axes.ts'
import type { Prospect } from './prospect.ts'

const MOST = { checks: 40, solves: 8 }
/** In millimetres, and as a cosine. */
const SAME = 1e-4

/**
 * Whether a part whose only turn is `spin` could meet a candidate. A spin changes neither an element's slope to its axis
 * nor its distance from it. This spares the solver all but a few of hundreds.
 */
function suitsFreedoms(
  situation: Situation,
  { held, moved }: Arrangement,
  freedoms: readonly Twist[],
  candidate: Candidate,
): boolean {
  const turns = freedoms.filter(({ turn }) => norm(turn) > 0)
  const slides = freedoms.length - turns.length
  if (turns.length > 1 || candidate.rule.directions === 'any' || candidate.rule.directions === 'square') return true
  const [spin] = turns
  const a = place(candidate.a, held.pose)
  if (!spin || areParallel(spin.turn, a.direction)) {
    if (candidate.angle > SAME) return false
    if (a.type === 'plane')
      return freedoms.some((twist) => Math.abs(dot(velocityAt(twist, a.origin), a.direction)) > SAME)
  }
  if (!spin) return true
  const b = place(candidate.b, placedIn(situation, moved, candidate.part).pose)
  const way = Math.sign(dot(a.direction, b.direction))
  if (Math.abs(dot(spin.turn, a.direction) - way * dot(spin.turn, b.direction)) > SAME) return false
  if (slides > 1) return true
  if (a.type !== 'plane')
    return (
      !areParallel(spin.turn, a.direction) ||
      Math.abs(norm(velocityAt(spin, a.origin)) - norm(velocityAt(spin, b.origin))) < SAME
    )
  const pivot = cross(spin.turn, spin.slide)
  const apart = dot(subtract(a.origin, pivot), a.direction) - way * dot(subtract(b.origin, pivot), b.direction)
  return Math.abs(apart) < SAME || Math.abs(dot(spin.turn, a.direction)) > SAME
}

/**
 * Whether a candidate is a coincidence: once a part is centred, some flat or fillet is nearly always almost aligned.
 */
export function isIncidental({ members }: Solution, { kind, a, rank }: Candidate): boolean {
  const centred = members.find(({ candidate }) => candidate.kind === 'coaxial')?.candidate
  if (!centred || rank <= RANK.contact) return false
  const alongAxis = a.type === 'plane' && pointsAlong(a.direction, centred.a.direction)
  return !alongAxis && (kind !== 'coaxial' || centred.rank < RANK.contact)
}

/**
 * Whether a candidate is another seat on the same line, or a pin that fits.
 * Those are separate prospects, not additions.
 */
function isRival({ members, along, hasRivalSeats }: Prospect, { kind, a, b }: Candidate): boolean {
  if (!hasRivalSeats || !pointsAlong(a.direction, along)) return false
  return (
    kind === 'against' || (members[0]!.kind === 'against' && kind === 'coaxial' && radiusMismatch(a, b) < LOOSEST_FIT)
  )
}

/** Whether making two faces flush would slide the part to a seat, or on past it. */
function overruns(
  situation: Situation,
  { held, moved }: Arrangement,
  { along, play }: Prospect,
  { kind, a, b, part }: Candidate,
): boolean {
  if (!play || kind !== 'aligned') return false
  const level = toLocal(held.pose, toWorld(placedIn(situation, moved, part).pose, b.origin))
  const slide = dot(subtract(level, a.origin), along)
  return slide < play[0] + TOUCHING || slide > play[1] - TOUCHING
}

/** The candidates that could join a solved prospect, best first. */
function* additionsTo(situation: Situation, prospect: Prospect, arrangement: Arrangement): Work<Candidate[]> {
  const { rules } = situation.operation
  const { members, along, target } = prospect
  if (members[0]!.rule !== likeAxes) return yield* candidatesAt(situation, arrangement, rules)
  const across = rules.filter((rule) => rule === againstFaces || rule === coaxialAxes)
  const flush = rules.filter((rule) => rule === alignedFaces && target.freedoms.some(({ turn }) => norm(turn) === 0))
  return [
    ...(yield* candidatesAt(situation, arrangement, across)),
    ...(yield* candidatesAt(situation, arrangement, flush, { along })),
  ]
}

/** Solves the prospect's own constraints. If a hole pattern is too inexact for both pins, the second is left out. */
export function* solved(situation: Situation, { members, target }: Prospect): Work<Solution | undefined> {
  const start = isFree(situation) ? startingAt(situation, target.pose) : emptySolution(situation)
  const whole = extend(situation, start, members)
  yield COST.solve
  if (whole || members[1]?.kind !== 'coaxial') return whole
  yield COST.solve
  return extend(situation, start, members.toSpliced(1, 1))
}

/**
 * Solves a prospect, and adds every other constraint that can then hold.
 * Those already `proposed` get a wider tolerance.
 */
export function* complete(
  situation: Situation,
  prospect: Prospect,
  proposed: readonly Candidate[],
): Work<Solution | undefined> {
  const initial = yield* solved(situation, prospect)
  if (!initial || freedomLeft(initial) === 0) return initial
  const arrangement = arrangementOf(situation, initial.configuration)
  const lagging = proposed.flatMap(
    (candidate) => retestAt(situation, arrangement, candidate, times(situation.gesture.tolerance, HYSTERESIS)) ?? [],
  )
  const isQuick = isFree(situation)
  let solution = initial
  let [checks, solves] = [0, 0]
  for (const candidate of [...lagging, ...(yield* additionsTo(situation, prospect, arrangement))]) {
    if (freedomLeft(solution) === 0 || checks === MOST.checks || solves === MOST.solves) break
    if (isRival(prospect, candidate) || isIncidental(solution, candidate)) continue
    if (overruns(situation, arrangement, prospect, candidate)) continue
    yield COST.check
    if (isQuick && !suitsFreedoms(situation, arrangement, prospect.target.freedoms, candidate)) continue
    checks++
    yield COST.firstOrder
    if (!couldExtend(situation, solution, candidate)) continue
    solves++
    solution = extend(situation, solution, [candidate]) ?? solution
    yield COST.solve
  }
  return solution
}
