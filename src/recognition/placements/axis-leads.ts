import type { PlacedInstance } from '../../constraints/system.ts'
import { cluster, leastBy, sortedBy } from '../../geometry/collections.ts'
import { geometry, lineGap } from '../../geometry/element.ts'
import { memoised } from '../../geometry/memo.ts'
import { compose, toLocal, toWorld, turnAbout } from '../../geometry/pose.ts'
import { aboutAxis, aiming, multiply, type Quaternion, rotate } from '../../geometry/rotation.ts'
import { clamp, signOf, sum } from '../../geometry/scalar.ts'
import { twistAt } from '../../geometry/twist.ts'
import {
  across,
  add,
  addScaled,
  angleAbout,
  angleBetween,
  distance,
  dot,
  norm,
  scale,
  subtract,
  type Vec3,
  Z_AXIS,
  ZERO,
} from '../../geometry/vector.ts'
import type { Candidate } from '../candidates.ts'
import { swingOf } from '../probe.ts'
import { type Arrangement, at, filtered, gather, neighboursOf, type Situation } from '../situation.ts'
import { COST, type Work } from '../work.ts'
import { deviationsOf } from './hand-error.ts'
import type { Lead } from './lead.ts'
import { likeAxes, SAME_LINE, worthOf } from './like-axes.ts'

const MOST = { paired: 80, matched: 12 }

/** A candidate seen along its axis, once the part has been turned about the grasp point to make the axes parallel. */
interface Pairing {
  readonly candidate: Candidate
  readonly worth: number
  readonly direction: Vec3
  readonly aimed: Quaternion
  readonly tilt: number
  /** The perpendiculars from the grasp point to each of the two axes. */
  readonly own: Vec3
  readonly other: Vec3
}

/** Pairings that one spin about the grasp point, and then one shift, make coaxial all at once. */
interface Match {
  readonly pairings: readonly [Pairing, ...Pairing[]]
  /** A pairing on another axis, which fixes the spin. */
  readonly second?: Pairing
  readonly spin: number
  readonly shift: Vec3
  /** The hand's error, squared, in standard deviations. */
  readonly miss: number
}

function pairingOf(candidate: Candidate, held: PlacedInstance, other: PlacedInstance, graspPoint: Vec3): Pairing {
  const { a, b } = candidate
  const [from, to] = [rotate(held.pose.rotation, a.direction), rotate(other.pose.rotation, b.direction)]
  const direction = scale(to, signOf(dot(from, to)))
  const aimed = aiming(from, direction)
  return {
    candidate,
    worth: worthOf(held, a, other, b),
    direction,
    aimed,
    tilt: angleBetween(from, direction),
    own: across(rotate(aimed, subtract(toWorld(held.pose, a.origin), graspPoint)), direction),
    other: across(subtract(toWorld(other.pose, b.origin), graspPoint), direction),
  }
}

/** The point of the held axis that is nearest to the middle of the other. */
function spotOf({ a, b }: Candidate, held: PlacedInstance, other: PlacedInstance): Vec3 {
  const height = dot(subtract(toLocal(held.pose, toWorld(other.pose, b.origin)), a.origin), a.direction)
  return addScaled(a.origin, a.direction, clamp(height, [-a.length / 2, a.length / 2]))
}

function matchOf({ gesture }: Situation, pairings: Match['pairings'], spin: number, second?: Pairing): Match {
  const { linear, angular } = deviationsOf(gesture)
  const [{ own, other, direction, tilt }] = pairings
  const shift = subtract(other, rotate(aboutAxis(direction, spin), own))
  return { pairings, second, spin, shift, miss: (norm(shift) / linear) ** 2 + (tilt ** 2 + spin ** 2) / angular ** 2 }
}

/**
 * Matches one pairing. The gap is shared between a shift and a spin, with more spin the further off the grasp point is.
 */
function alone(situation: Situation, pairing: Pairing): Match {
  const { linear, angular } = deviationsOf(situation.gesture)
  const lever = (norm(pairing.own) * angular) ** 2
  const spin = (angleAbout(pairing.direction, pairing.own, pairing.other) * lever) / (lever + linear ** 2)
  return matchOf(situation, [pairing], spin)
}

/**
 * Matches for one axis: with the other pairings on that line, and then with each hole pattern that has the same
 * spacing.
 */
function matchesWith(situation: Situation, { pairings: [first], spin }: Match, all: readonly Pairing[]): Match[] {
  const spacedAlike = all.filter(
    (each) =>
      Math.abs(dot(each.direction, first.direction)) > 1 - 1e-10 &&
      Math.abs(each.tilt - first.tilt) < 1e-4 &&
      Math.abs(distance(each.own, first.own) - distance(each.other, first.other)) < SAME_LINE,
  )
  const apart = (pairing: Pairing) => distance(pairing.own, first.own)
  const inLine = sortedBy(
    spacedAlike.filter((each) => apart(each) < SAME_LINE),
    ({ worth }) => -worth,
  ) as [Pairing, ...Pairing[]]
  const spins = spacedAlike
    .filter((each) => apart(each) > first.candidate.a.radius / 10)
    .map((pairing) => ({
      pairing,
      spin: angleAbout(first.direction, subtract(pairing.own, first.own), subtract(pairing.other, first.other)),
    }))
    .filter((each) => Math.abs(each.spin) <= situation.gesture.reach.angular)
  const patterns = cluster(spins, (x, y) => Math.abs(x.spin - y.spin) * apart(y.pairing) < 20 * SAME_LINE).map(
    (group) => {
      const firmest = leastBy(group, ({ pairing }) => -pairing.worth * apart(pairing))!
      return matchOf(situation, [...inLine, ...group.map(({ pairing }) => pairing)], firmest.spin, firmest.pairing)
    },
  )
  return [matchOf(situation, inLine, spin), ...patterns]
}

/** A rough score, used only to choose which matches become leads. */
const promiseOf = ({ pairings, second, miss }: Match) =>
  2 * Math.log(sum(pairings.map(({ worth }) => worth))) + (second ? 1 + 3 * second.worth : 0) - miss / 2

function leadOf(
  { held, moved }: Arrangement,
  graspPoint: Vec3,
  { pairings: [first], second, spin, shift }: Match,
): Lead {
  const { direction, aimed, other, candidate } = first
  const motion = turnAbout(graspPoint, multiply(aboutAxis(direction, spin), aimed), shift)
  return {
    held: at(held, compose(motion, held.pose)),
    moved,
    worth: first.worth,
    members: second ? [candidate, second.candidate] : [candidate],
    along: candidate.a.direction,
    freedoms: second ? [] : [twistAt(add(graspPoint, other), ZERO, direction)],
    slides: true,
  }
}

/** Keeps the candidates worth pairing, by comparing the axes' distances from the grasp point, which no spin changes. */
function* likeliestOf(
  { gesture }: Situation,
  found: readonly Candidate[],
  held: PlacedInstance,
  others: ReadonlyMap<string, PlacedInstance>,
): Work<Candidate[]> {
  const graspPointIn = memoised(({ pose }: PlacedInstance) => geometry('point', toLocal(pose, gesture.point), Z_AXIS))
  const { linear, angular } = deviationsOf(gesture)
  const doubtOf = ({ a, b, part, angle }: Candidate) => {
    const other = others.get(part)!
    const radial = lineGap(graspPointIn(held), a) - lineGap(graspPointIn(other), b)
    return ((radial / linear) ** 2 + (angle / angular) ** 2) / 2 - 2 * Math.log(worthOf(held, a, other, b))
  }
  const doubts: number[] = []
  for (const candidate of found) if (doubts.push(doubtOf(candidate)) % 64 === 0) yield 64 * COST.perCandidate
  const limit = Float64Array.from(doubts).sort()[MOST.paired - 1] ?? Infinity
  return found.filter((_, index) => doubts[index]! <= limit)
}

/** The ways of centring the part on one axis or on a pattern of them, the most promising first. */
export function* axisLeads(situation: Situation, start: Arrangement): Work<Lead[]> {
  const { grip, point, reach, tolerance } = situation.gesture
  const { held } = start
  const near = neighboursOf(situation, start, reach.linear + swingOf(held.body.bounds, grip, reach))
  const others = new Map(near.map((other) => [other.id, other]))
  const found = filtered(situation, yield* gather(situation, held, near, likeAxes, reach, { grip }))
  const isInReach = ({ pairings, shift, spin }: Match) =>
    (norm(shift) <= reach.linear || pairings[0].candidate.gap <= tolerance.linear) && Math.abs(spin) <= reach.angular
  const singles: Match[] = []
  for (const candidate of yield* likeliestOf(situation, found, held, others)) {
    const single = alone(situation, pairingOf(candidate, held, others.get(candidate.part)!, point))
    if (isInReach(single)) singles.push(single)
    yield COST.pairing
  }

  const all = singles.map(({ pairings: [pairing] }) => pairing)
  const taken = new Set<Pairing>()
  const matches: Match[] = []
  for (const single of sortedBy(singles, (match) => -promiseOf(match))) {
    if (taken.has(single.pairings[0])) continue
    const best = leastBy(matchesWith(situation, single, all).filter(isInReach), (match) => -promiseOf(match))
    for (const pairing of best?.pairings ?? []) taken.add(pairing)
    yield COST.matching + all.length * COST.perPairingCompared
    if (best && matches.push(best) === MOST.matched) break
  }
  return sortedBy(matches, (match) => -promiseOf(match)).map((match) => {
    const { candidate } = match.pairings[0]
    return { ...leadOf(start, point, match), spot: spotOf(candidate, held, others.get(candidate.part)!) }
  })
}
