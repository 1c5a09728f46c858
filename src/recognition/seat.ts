import type { PlacedPart } from '../constraints/system.ts'
import { cluster, leastBy } from '../geometry/collections.ts'
import { bvhOf, castRay } from '../geometry/core.ts'
import { relativeTo, toLocal, toWorld } from '../geometry/pose.ts'
import { rotate } from '../geometry/rotation.ts'
import { sum } from '../geometry/scalar.ts'
import { addScaled, dot, negate, subtract, type Vec3 } from '../geometry/vector.ts'
import { type Candidate, type Search, sameCandidate } from './candidates.ts'
import { overlapOf } from './overlap.ts'
import { type Proposal, placedIn, type Situation } from './proposal.ts'
import { againstFaces } from './rules/against.ts'
import { alignedFaces } from './rules/alignment.ts'
import { COST, type Work } from './work.ts'

/** Two faces that would meet if the part slid along the seating direction. */
interface FacePair {
  readonly candidate: Candidate
  /** The slide that brings them together, and the way (1 or −1) that would press them into each other. */
  readonly slide: number
  readonly inwards: number
  readonly area: number
  /** How far they can be pressed before the two walls have passed right through each other. */
  readonly depth: number
}

/** Faces closer than this, in millimetres, meet at the same slide. */
const SAME_SLIDE = 2e-3

/** What counts against a seat, and what for it. */
const AGAINST = { distanceSquared: 2, pressingMate: 1.5, pressingOther: 1 }
const FOR = { area: 0.12, flushFaces: 0.12, onFittedPart: 0.2, incumbent: 0.3 }

function wallBehind({ body }: PlacedPart, point: Vec3, normal: Vec3): number {
  const bvh = bvhOf(body)
  const entry = castRay(bvh, point, negate(normal))
  return (entry && castRay(bvh, point, negate(normal), entry.distance + 1e-4)?.distance) ?? 0
}

/** The faces that would meet, and the slides at which faces would come flush, if the part slid along `normal`. */
function* survey(
  situation: Situation,
  trial: Proposal,
  normal: Vec3,
  search: Search,
): Work<{ stops: FacePair[]; flushes: number[] }> {
  const held = placedIn(situation, trial.stance, situation.part)
  const tolerance = { linear: 2 * situation.tolerance.linear, angular: 1e-4 }
  const stops: FacePair[] = []
  const flushes: number[] = []
  for (const { id } of situation.neighbours) {
    const other = placedIn(situation, trial.stance, id)
    const relative = relativeTo(other.pose, held.pose)
    const direction = rotate(relative.rotation, normal)
    const pairs = search(held, other, [againstFaces, alignedFaces], tolerance, normal)
    yield COST.search + pairs.length * COST.perCandidate
    for (const candidate of pairs) {
      const { a, b, kind } = candidate
      const slide = dot(subtract(b.origin, toWorld(relative, a.origin)), direction)
      if (kind === 'aligned') {
        flushes.push(slide)
        continue
      }
      const overlap = overlapOf(held.body, a, other.body, b, relative)
      yield overlap ? COST.overlap : COST.check
      if (!overlap) continue
      const onHeld = toLocal(relative, addScaled(overlap.witness, direction, -slide))
      const depth = wallBehind(other, overlap.witness, b.direction) + wallBehind(held, onHeld, a.direction)
      stops.push({ candidate, slide, inwards: Math.sign(dot(a.direction, normal)), area: overlap.area, depth })
    }
  }
  return { stops, flushes }
}

export interface Seating {
  /** The pairs of faces to choose from. */
  readonly rivals: readonly Candidate[]
  /** A proposal that has the part square on any one of them. */
  readonly trial: Proposal
  readonly incumbents: readonly Candidate[]
  /** The parts whose pins or holes the held part fits. */
  readonly fitted: ReadonlySet<string>
}

/**
 * Real parts have several parallel faces within one tolerance: a washer, a step, a recess. Closeness alone often
 * picks the wrong pair, so this also weighs each slide at which some pair meets by how much else would then be
 * pressed into solid material, how large the contact is, and how many other faces come out flush.
 */
export function* chooseSeat(
  situation: Situation,
  { rivals, trial, incumbents, fitted }: Seating,
  search: Search,
): Work<{ candidate: Candidate; cost: number } | undefined> {
  const normal = rivals[0]!.a.direction
  const { stops, flushes } = yield* survey(situation, trial, normal, search)
  const { body, pose } = placedIn(situation, trial.stance, situation.part)
  const inHand = toLocal(pose, toWorld(placedIn(situation, situation.stance, situation.part).pose, body.centroid))
  const handSlide = dot(subtract(inHand, body.centroid), normal)
  const { linear } = situation.tolerance
  const isAmong = (candidates: readonly Candidate[], { candidate }: FacePair) =>
    candidates.some((other) => sameCandidate(other, candidate))
  const areaOf = (some: readonly FacePair[]) => sum(some.map(({ area }) => area))

  const seats = cluster(stops, (x, y) => Math.abs(x.slide - y.slide) < SAME_SLIDE).flatMap((meeting) => {
    const chosen = leastBy(
      meeting.filter((stop) => isAmong(rivals, stop)),
      ({ area }) => -area,
    )
    if (!chosen) return []
    const parts = meeting.map(({ candidate }) => candidate.part)
    const pressed = stops.filter(({ slide, inwards, depth }) => {
      const press = (chosen.slide - slide) * inwards
      return press > SAME_SLIDE && press < depth
    })
    // Files often let a part run into a bystander, but seldom into the part that it is mated with.
    const intoMates = areaOf(
      pressed.filter(({ candidate }) => fitted.has(candidate.part) || parts.includes(candidate.part)),
    )
    const intoOthers = areaOf(pressed) - intoMates
    const contact = areaOf(meeting)
    const flush = flushes.filter((slide) => Math.abs(slide - chosen.slide) < SAME_SLIDE).length
    const cost =
      AGAINST.distanceSquared * ((chosen.slide - handSlide) / linear) ** 2 +
      (AGAINST.pressingMate * intoMates) / (intoMates + contact) +
      (AGAINST.pressingOther * intoOthers) / (intoOthers + contact) -
      FOR.area * Math.log(contact / linear ** 2) -
      FOR.flushFaces * Math.log2(1 + flush) -
      FOR.onFittedPart * Number(parts.some((part) => fitted.has(part))) -
      FOR.incumbent * Number(meeting.some((stop) => isAmong(incumbents, stop)))
    return { candidate: chosen.candidate, cost }
  })
  return leastBy(seats, ({ cost }) => cost)
}
