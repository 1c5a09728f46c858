import type { PlacedPart } from '../../constraints/system.ts'
import { lineGap, place, radiusMismatch, spanAlong } from '../../geometry/element.ts'
import { Piercing } from '../../geometry/piercing.ts'
import { relativeTo, toLocal, toWorld } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import type { Range } from '../../geometry/scalar.ts'
import { across, addScaled, dot, negate, subtract, type Vec3, ZERO } from '../../geometry/vector.ts'
import type { Candidate } from '../candidates.ts'
import { overlapOf } from '../overlap.ts'
import { againstFaces } from '../rules/against.ts'
import { coaxialAxes, LOOSEST_FIT } from '../rules/alignment.ts'
import type { Rule } from '../rules/rule.ts'
import { gather, type Situation } from '../situation.ts'
import { TOUCHING } from '../stops.ts'
import { COST, type Work } from '../work.ts'
import { worthOf } from './axis-leads.ts'

/** Two flat faces that would meet if the part slid along a line. Lengths are along that line. */
export interface FacePair {
  readonly candidate: Candidate
  /** Where the held face is. */
  readonly level: number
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

function wallBehind({ body }: PlacedPart, point: Vec3, normal: Vec3, most: number): number {
  piercing.cast(body, point, negate(normal), 0, most)
  return piercing.exit
}

function facePairOf(
  candidate: Candidate,
  held: PlacedPart,
  other: PlacedPart,
  along: Vec3,
  most: number,
): FacePair | undefined {
  const { a, b } = candidate
  const relative = relativeTo(other.pose, held.pose)
  const overlap = overlapOf(held.body, a, other.body, b, relative)
  if (!overlap) return undefined
  const direction = rotate(relative.rotation, along)
  const slide = dot(subtract(b.origin, toWorld(relative, a.origin)), direction)
  const onHeld = toLocal(relative, addScaled(overlap.witness, direction, -slide))
  return {
    candidate,
    level: dot(a.origin, along),
    slide,
    inwards: Math.sign(dot(a.direction, along)),
    area: overlap.area,
    depth: wallBehind(other, overlap.witness, b.direction, most) + wallBehind(held, onHeld, a.direction, most),
  }
}

function roundPairOf(candidate: Candidate, held: PlacedPart, other: PlacedPart, along: Vec3): RoundPair {
  const { a, b } = candidate
  const line = { origin: ZERO, direction: along }
  return {
    candidate,
    held: spanAlong(a, line),
    other: spanAlong(place(b, relativeTo(held.pose, other.pose)), line),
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
  held: PlacedPart,
  others: readonly PlacedPart[],
  along: Vec3,
  { most, isCentred }: { most: number; isCentred: boolean },
): Work<Surroundings> {
  const rules = isCentred ? [againstFaces, axesInLine] : [againstFaces]
  const tolerance = { linear: most, angular: 1e-4 }
  const faces: FacePair[] = []
  const rounds: RoundPair[] = []
  for (const other of others) {
    for (const candidate of yield* gather(situation, held, [other], rules, tolerance, { along })) {
      if (candidate.rule === axesInLine) {
        rounds.push(roundPairOf(candidate, held, other, along))
        yield COST.pairing
        continue
      }
      const pair = facePairOf(candidate, held, other, along, most)
      if (pair) faces.push(pair)
      yield pair ? COST.overlap : COST.check
    }
  }
  return { faces, rounds }
}
