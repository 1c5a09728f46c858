import type { PlacedPart } from '../../constraints/system.ts'
import { Piercing } from '../../geometry/piercing.ts'
import { relativeTo, toWorld } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import { surfaceOf } from '../../geometry/surface-samples.ts'
import { negate, type Vec3 } from '../../geometry/vector.ts'
import { COST, type Work } from '../work.ts'

/** How far a placement lacks room. */
export interface Crowding {
  /** The share of the held part's surface that is inside other parts. */
  buried: number
  /** The same, with what is only just inside counting for less. */
  deep: number
  /** How many small parts' worth of surface is inside the held part. */
  swallowed: number
}

/** A neighbour with less than this share of the held part's surface could lie between its samples, so its own are used. */
const SMALL = 0.25
const FEW_SAMPLES = 12

const piercing = new Piercing()

/**
 * The crowding after each of some `slides` along a line of the held part. One line through each sample serves for
 * them all. A sample is fully `deep` once it is `depth` inside.
 */
export function* crowdingAfter(
  held: PlacedPart,
  others: readonly PlacedPart[],
  along: Vec3,
  slides: readonly number[],
  depth: number,
): Work<Crowding[]> {
  const crowding = slides.map(() => ({ buried: 0, deep: 0, swallowed: 0 }))
  const [from, to] = [Math.min(...slides) - depth, Math.max(...slides) + depth]
  for (const other of others) {
    const isSmall = surfaceOf(other.body).area < SMALL * surfaceOf(held.body).area
    const [sampled, solid] = isSmall ? [other, held] : [held, other]
    const relative = relativeTo(solid.pose, sampled.pose)
    const direction = isSmall ? negate(along) : rotate(relative.rotation, along)
    const { points } = surfaceOf(sampled.body)
    const count = Math.min(points.length, isSmall ? FEW_SAMPLES : Infinity)
    let effort = 0
    for (let n = 0; n < count; n++) {
      piercing.cast(solid.body, toWorld(relative, points[n]!), direction, from, to)
      effort += 2 + piercing.effort
      for (let i = 0; i < slides.length; i++) {
        const inside = piercing.depthAt(slides[i]!)
        if (inside === 0) continue
        if (isSmall) crowding[i]!.swallowed += 1 / count
        else {
          crowding[i]!.buried += 1 / count
          crowding[i]!.deep += Math.min(1, inside / depth) / count
        }
      }
    }
    yield COST.check + effort * COST.perNodePierced
  }
  return crowding
}
