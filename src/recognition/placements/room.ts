import { Piercing } from '../../collision/piercing.ts'
import { surfaceOf } from '../../collision/surface-samples.ts'
import type { PlacedInstance } from '../../constraints/system.ts'
import { scratchVector, writeMoved, writeRelative, writeTurned } from '../../geometry/relative-matrix.ts'
import type { Range } from '../../geometry/scalar.ts'
import type { Vec3 } from '../../geometry/vector.ts'
import { COST, type Work } from '../work.ts'

/** The interference of a placement with other parts. */
export interface Crowding {
  /** The share of the held part's surface that is inside other parts. */
  buried: number
  /** The same, with what is only just inside counting for less. */
  deep: number
  /** The sum, over small neighbours, of the share of each one's surface that is inside the held part. */
  swallowed: number
}

/** A neighbour with less than this share of the held part's surface could lie between its samples, so its own are used. */
const SMALL = 0.25
const FEW_SAMPLES = 12

const piercing = new Piercing()
const matrix = new Float64Array(12)
const [point, direction] = [scratchVector(), scratchVector()]

interface Tally {
  readonly slides: readonly number[]
  /** The stretch of each line that matters, and how far inside a sample is fully deep. */
  readonly range: Range
  readonly depth: number
  readonly depths: Float64Array
  readonly crowding: readonly Crowding[]
}

/**
 * Adds the interference of two parts to a tally, by casting a line through each surface sample. Returns the work done.
 */
function count(
  held: PlacedInstance,
  other: PlacedInstance,
  along: Vec3,
  { slides, range, depth, depths, crowding }: Tally,
): number {
  const isSmall = surfaceOf(other.body).area < SMALL * surfaceOf(held.body).area
  const [sampled, solid] = isSmall ? [other, held] : [held, other]
  const { points } = surfaceOf(sampled.body)
  const samples = Math.min(points.length, isSmall ? FEW_SAMPLES : points.length)
  writeRelative(solid.pose, sampled.pose, matrix)
  writeTurned(matrix, along, direction)
  if (isSmall) for (let k = 0; k < 3; k++) direction[k] = -along[k]!
  let effort = 0
  for (let n = 0; n < samples; n++) {
    writeMoved(matrix, points[n]!, point)
    piercing.cast(solid.body, point, direction, range)
    piercing.writeDepths(slides, depths)
    effort += 2 + piercing.effort
    for (let i = 0; i < slides.length; i++) {
      if (depths[i] === 0) continue
      if (isSmall) crowding[i]!.swallowed += 1 / samples
      else {
        crowding[i]!.buried += 1 / samples
        crowding[i]!.deep += Math.min(1, depths[i]! / depth) / samples
      }
    }
  }
  return effort
}

/** The crowding after each of some `slides` along a line of the held part. One line through a sample serves them all. */
export function* crowdingAfter(
  held: PlacedInstance,
  others: readonly PlacedInstance[],
  along: Vec3,
  slides: readonly number[],
  depth: number,
): Work<readonly Crowding[]> {
  const tally: Tally = {
    slides,
    range: [Math.min(...slides) - depth, Math.max(...slides) + depth],
    depth,
    depths: new Float64Array(slides.length),
    crowding: slides.map(() => ({ buried: 0, deep: 0, swallowed: 0 })),
  }
  for (const other of others) yield 1 + count(held, other, along, tally) * COST.perNodePierced
  return tally.crowding
}
