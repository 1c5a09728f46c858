import { Piercing } from '../../collision/piercing.ts'
import type { PlacedInstance } from '../../constraints/system.ts'
import { lineGap, radiusMismatch } from '../../geometry/element.ts'
import { memoised } from '../../geometry/memo.ts'
import { invert, type Pose, relativeTo, toWorld } from '../../geometry/pose.ts'
import type { Range } from '../../geometry/scalar.ts'
import { across, addScaled, dot, negate, type Vec3 } from '../../geometry/vector.ts'
import type { Candidate } from '../candidates.ts'
import { overlapOf } from '../overlap.ts'
import { againstFaces } from '../rules/against.ts'
import { coaxialAxes, LOOSEST_FIT } from '../rules/alignment.ts'
import type { Rule } from '../rules/rule.ts'
import { gather, type Situation } from '../situation.ts'
import { TOUCHING } from '../stops.ts'
import { COST, type Work } from '../work.ts'
import { worthOf } from './like-axes.ts'

/** Two flat faces that would meet if the part slid along a line. Lengths are along that line. */
export interface FacePair {
  readonly candidate: Candidate
  /** A point of the held face that would touch. */
  readonly spot: Vec3
  /** The slide that brings them together, and the way (1 or −1) that would press them into each other. */
  readonly slide: number
  readonly inwards: number
  readonly area: number
  /** How far they can be pressed before the two walls have passed right through each other. */
  readonly depth: number
}

export const areaOf = (pairs: readonly FacePair[]): number => pairs.reduce((total, { area }) => total + area, 0)

/** Whether a slide would press two faces into each other's material. */
export function isPressed(pair: FacePair, slide: number): boolean {
  const press = (slide - pair.slide) * pair.inwards
  return press > TOUCHING && press < pair.depth
}

/** Two round faces of about one size on one axis: a pin and its hole, or two holes or pins in line. */
export interface RoundPair {
  readonly candidate: Candidate
  /** Where each begins and ends along the axis. */
  readonly held: Range
  readonly other: Range
  /** Where that axis is, square to it. */
  readonly across: Vec3
  readonly worth: number
}

/** What the part would meet if it slid along a line. */
export interface Surroundings {
  readonly faces: readonly FacePair[]
  readonly rounds: readonly RoundPair[]
}

/** Axes are in line if they are this near in millimetres, or if a pin clears its hole. */
const IN_LINE = 0.01
const axesInLine: Rule = {
  ...coaxialAxes,
  gap(a, b) {
    if (radiusMismatch(a, b) >= LOOSEST_FIT + 0.1) return Infinity
    const gap = lineGap(a, b)
    return gap <= IN_LINE + Math.abs(a.radius - b.radius) ? gap : Infinity
  },
}

const piercing = new Piercing()

/** A neighbour, and where the two parts are as each sees the other. */
interface Neighbour {
  readonly other: PlacedInstance
  readonly heldInOther: Pose
  readonly otherInHeld: Pose
}

function wallBehind({ body }: PlacedInstance, point: Vec3, normal: Vec3, range: Range): number {
  piercing.cast(body, point, negate(normal), range)
  return piercing.exit
}

function facePairOf(
  candidate: Candidate,
  held: PlacedInstance,
  { other, heldInOther, otherInHeld }: Neighbour,
  along: Vec3,
  range: Range,
): FacePair | undefined {
  const { a, b } = candidate
  const overlap = overlapOf(held.body, a, other.body, b, heldInOther)
  if (!overlap) return undefined
  const witness = toWorld(otherInHeld, overlap.witness)
  const level = dot(a.origin, along)
  const slide = dot(witness, along) - level
  const spot = addScaled(witness, along, -slide)
  const depth = wallBehind(other, overlap.witness, b.direction, range) + wallBehind(held, spot, a.direction, range)
  return { candidate, spot, slide, inwards: Math.sign(dot(a.direction, along)), area: overlap.area, depth }
}

function roundPairOf(
  candidate: Candidate,
  held: PlacedInstance,
  { other, otherInHeld }: Neighbour,
  along: Vec3,
): RoundPair {
  const { a, b } = candidate
  const span = (origin: Vec3, length: number): Range => [
    dot(origin, along) - length / 2,
    dot(origin, along) + length / 2,
  ]
  return {
    candidate,
    held: span(a.origin, a.length),
    other: span(toWorld(otherInHeld, b.origin), b.length),
    across: across(a.origin, along),
    worth: worthOf(held, a, other, b),
  }
}

/**
 * `along` is in the held part's coordinates, and `most` is the longest slide either way. Unless the part is centred,
 * its axes are in line with others only by chance.
 */
export function* surroundingsOf(
  situation: Situation,
  held: PlacedInstance,
  others: readonly PlacedInstance[],
  along: Vec3,
  { most, isCentred }: { most: number; isCentred: boolean },
): Work<Surroundings> {
  const tolerance = { linear: most, angular: 1e-4 }
  const range: Range = [0, most]
  const neighbourOf = memoised((other: PlacedInstance): Neighbour => {
    const heldInOther = relativeTo(other.pose, held.pose)
    return { other, heldInOther, otherInHeld: invert(heldInOther) }
  })
  const byId = new Map(others.map((other) => [other.id, other]))
  const faces: FacePair[] = []
  for (const candidate of yield* gather(situation, held, others, againstFaces, tolerance, { along, swept: true })) {
    const pair = facePairOf(candidate, held, neighbourOf(byId.get(candidate.part)!), along, range)
    if (pair) faces.push(pair)
    yield pair ? COST.overlap : COST.check
  }
  const inLine = isCentred ? yield* gather(situation, held, others, axesInLine, tolerance, { along }) : []
  const rounds = inLine.map((candidate) => roundPairOf(candidate, held, neighbourOf(byId.get(candidate.part)!), along))
  yield rounds.length * COST.perCandidate
  return { faces, rounds }
}
