import type { PlacedPart } from '../constraints/system.ts'
import { cluster, leastBy } from '../geometry/collections.ts'
import { bvhOf, castRay } from '../geometry/core.ts'
import { relativeTo, toLocal, toWorld } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { sum } from '../geometry/scalar.ts'
import { addScaled, dot, negate, subtract, type Vec3 } from '../geometry/vector.ts'
import { type Candidate, type Search, sameCandidate } from './candidates.ts'
import { overlapOf } from './overlap.ts'
import { holdsIn, type Proposal, placedIn, type Situation } from './proposal.ts'
import { endsMeet, isRoundPair, isShoulder, type RoundPair, roundPairOf } from './round-pair.ts'
import { againstFaces } from './rules/against.ts'
import { TOUCHING } from './stops.ts'
import { COST, type Work } from './work.ts'

/** Two faces that would meet if the part slid along the seating direction. */
interface FacePair {
  readonly candidate: Candidate
  /** Where the held face is along that direction. */
  readonly level: number
  /** The slide that brings them together, and the way (1 or −1) that would press them into each other. */
  readonly slide: number
  readonly inwards: number
  readonly area: number
  /** How far they can be pressed before the two walls have passed right through each other, once asked. */
  depth: number | undefined
  readonly measureDepth: () => number
}

/**
 * What counts against a seat, and what for it, in the units of a candidate's cost. Most weights are rounded from a
 * logistic regression over designed seats (see "Reassembly" in docs/performance.md); `atHand` is set higher, so that
 * the designer keeps the say.
 */
const AGAINST = { distanceSquared: 2, pressing: 2, pressingSupport: 0.7 }
const FOR = { atHand: 0.6, area: 0.25, shoulder: 0.65, meetingEnds: 0.33, incumbent: 0.3 }
/** Within about this many tolerances, a seat is where the hand is. */
const AT_HAND = 0.1
/** Pressing less than this share of the contact's area is put down to the facets. */
const GRAZE = 0.02

function wallBehind({ body }: PlacedPart, point: Vec3, normal: Vec3): number {
  const bvh = bvhOf(body)
  const entry = castRay(bvh, point, negate(normal))
  return (entry && castRay(bvh, point, negate(normal), entry.distance + 1e-4)?.distance) ?? 0
}

/** The faces that would meet if the part slid along `normal`. */
function* survey(situation: Situation, trial: Proposal, normal: Vec3, search: Search): Work<FacePair[]> {
  const held = placedIn(situation, trial.stance, situation.part)
  const tolerance = { linear: 2 * situation.tolerance.linear, angular: 1e-4 }
  const stops: FacePair[] = []
  for (const { id } of situation.neighbours) {
    const other = placedIn(situation, trial.stance, id)
    const relative = relativeTo(other.pose, held.pose)
    const direction = rotate(relative.rotation, normal)
    const pairs = search(held, other, [againstFaces], tolerance, normal)
    yield COST.search + pairs.length * COST.perCandidate
    for (const candidate of pairs) {
      const { a, b } = candidate
      const overlap = overlapOf(held.body, a, other.body, b, relative)
      yield overlap ? COST.overlap : COST.check
      if (!overlap) continue
      const slide = dot(subtract(b.origin, toWorld(relative, a.origin)), direction)
      const onHeld = toLocal(relative, addScaled(overlap.witness, direction, -slide))
      stops.push({
        candidate,
        level: dot(a.origin, normal),
        slide,
        inwards: Math.sign(dot(a.direction, normal)),
        area: overlap.area,
        depth: undefined,
        measureDepth: () => wallBehind(other, overlap.witness, b.direction) + wallBehind(held, onHeld, a.direction),
      })
    }
  }
  return stops
}

/** The faces that a slide to `seat` would press into solid material. */
function* pressedAt(seat: number, stops: readonly FacePair[]): Work<FacePair[]> {
  const pressed: FacePair[] = []
  for (const stop of stops) {
    const press = (seat - stop.slide) * stop.inwards
    if (press <= TOUCHING) continue
    if (stop.depth === undefined) yield COST.walls
    if (press < (stop.depth ??= stop.measureDepth())) pressed.push(stop)
  }
  return pressed
}

const areaOf = (pairs: readonly FacePair[]) => sum(pairs.map(({ area }) => area))

/** What a seat is weighed against. Slides are from where the trial puts the part. */
interface Surroundings {
  readonly rounds: readonly RoundPair[]
  readonly handSlide: number
  readonly tolerance: number
}

function costOf(
  meeting: readonly [FacePair, ...FacePair[]],
  pressed: readonly FacePair[],
  { rounds, handSlide, tolerance }: Surroundings,
) {
  const seat = meeting[0].slide
  const away = (seat - handSlide) / tolerance
  const contact = areaOf(meeting)
  // Files often let a part run into a bystander, but seldom into the part that it rests on.
  const intoSupport = pressed.filter((stop) => meeting.some(({ candidate }) => candidate.part === stop.candidate.part))
  const shouldered = meeting.some((faces) =>
    rounds.some((round) => round.part === faces.candidate.part && isShoulder(round, faces)),
  )
  // A part held right at a seat that has room for it is meant for that one, however good the next may look.
  const atHand = pressed.length === 0 ? Math.exp(-((away / AT_HAND) ** 2)) : 0
  return (
    AGAINST.distanceSquared * away ** 2 +
    (AGAINST.pressing * areaOf(pressed)) / (areaOf(pressed) + contact) +
    AGAINST.pressingSupport * Number(areaOf(intoSupport) > GRAZE * contact) -
    FOR.atHand * atHand -
    FOR.area * Math.log(contact / tolerance ** 2) -
    FOR.shoulder * Number(shouldered) -
    FOR.meetingEnds * Math.log2(1 + rounds.filter((round) => endsMeet(round, seat)).length)
  )
}

export interface Seating {
  /** The pairs of faces to choose from. */
  readonly rivals: readonly Candidate[]
  /** A proposal that has the part square on any one of them. */
  readonly trial: Proposal
  readonly incumbents: readonly Candidate[]
  /** Everything within the tolerance, of which the pins and holes tell seats apart. */
  readonly candidates: readonly Candidate[]
}

/**
 * Real parts have several parallel faces within one tolerance: a washer, a step, a recess. Closeness alone often
 * picks the wrong pair, so this also weighs each slide at which some pair meets by how much else would then be
 * pressed into solid material, how large the contact is, and how far home it puts the pins in their holes.
 */
export function* chooseSeat(
  situation: Situation,
  { rivals, trial, incumbents, candidates }: Seating,
  search: Search,
): Work<{ candidate: Candidate; cost: number } | undefined> {
  const normal = rivals[0]!.a.direction
  const stops = yield* survey(situation, trial, normal, search)
  const held = placedIn(situation, trial.stance, situation.part)
  const rounds = candidates
    .filter((candidate) => isRoundPair(candidate, normal) && holdsIn(situation, trial, candidate))
    .map((candidate) => roundPairOf(candidate, held, placedIn(situation, trial.stance, candidate.part), normal))
  const { centroid } = held.body
  const inHand = toLocal(held.pose, toWorld(placedIn(situation, situation.stance, situation.part).pose, centroid))
  const handSlide = dot(subtract(inHand, centroid), normal)
  const surroundings = { rounds, handSlide, tolerance: situation.tolerance.linear }
  const isAmong = (some: readonly Candidate[], { candidate }: FacePair) =>
    some.some((other) => sameCandidate(other, candidate))

  const seats: { candidate: Candidate; cost: number }[] = []
  for (const meeting of cluster(stops, (x, y) => Math.abs(x.slide - y.slide) < TOUCHING)) {
    const chosen = leastBy(
      meeting.filter((stop) => isAmong(rivals, stop)),
      ({ area }) => -area,
    )
    if (!chosen) continue
    const pressed = yield* pressedAt(meeting[0].slide, stops)
    const lead = meeting.some((stop) => isAmong(incumbents, stop)) ? FOR.incumbent : 0
    seats.push({ candidate: chosen.candidate, cost: costOf(meeting, pressed, surroundings) - lead })
  }
  return leastBy(seats, ({ cost }) => cost)
}
