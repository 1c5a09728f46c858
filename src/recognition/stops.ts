import { worldBounds } from '../collision/neighbourhood.ts'
import type { PlacedInstance } from '../constraints/system.ts'
import { elementsOfType } from '../geometry/body.ts'
import { centreOf, diagonalOf, gapBetween, placeBox, uniteAll } from '../geometry/box.ts'
import type { Element } from '../geometry/element.ts'
import type { Pose } from '../geometry/pose.ts'
import { compose, relativeTo, toWorld, translation } from '../geometry/pose.ts'
import { conjugate, rotate } from '../geometry/rotation.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { across, dot, negate, norm, subtract } from '../geometry/vector.ts'
import { overlapOf } from './overlap.ts'

export type PartPair = readonly [mover: PlacedInstance, other: PlacedInstance]

export interface Stop {
  readonly travel: number
  /** The part that is in the way. */
  readonly part: string
}

/** Faces or rims that are less than this apart, or past each other, in millimetres, are touching. */
export const TOUCHING = 2e-3

export const displaced = (part: PlacedInstance, motion: Pose): PlacedInstance => ({
  ...part,
  pose: compose(motion, part.pose),
})

/** Each of `movers` with each other part whose box it would meet on its way along `by`. */
export function pairsAlong(
  parts: Iterable<PlacedInstance>,
  movers: readonly PlacedInstance[],
  by: Vec3,
  reach = 0.01,
): PartPair[] {
  const swept = movers.map((mover) => uniteAll([worldBounds(mover), placeBox(worldBounds(mover), translation(by))]))
  const [whole, moving] = [uniteAll(swept), new Set(movers.map(({ id }) => id))]
  const pairs: PartPair[] = []
  for (const other of parts) {
    const bounds = worldBounds(other)
    if (gapBetween(whole, bounds) > reach || moving.has(other.id)) continue
    for (const [index, mover] of movers.entries())
      if (gapBetween(swept[index]!, bounds) <= reach) pairs.push([mover, other])
  }
  return pairs
}

function facing({ body, pose }: PlacedInstance, direction: Vec3): Element[] {
  const local = rotate(conjugate(pose.rotation), direction)
  return elementsOfType(body, 'plane').filter((face) => dot(face.direction, local) > 1 - 1e-8)
}

/**
 * The first two flat faces that meet on a slide of at most `most`, exactly. A screw that cuts its own thread overlaps
 * its hole by design, so with that thread's `radius`, faces no larger than the screw's tip are passed over.
 */
export function flatStop(pairs: readonly PartPair[], direction: Vec3, most: number, radius = 0): Stop | undefined {
  const counts = ({ bounds }: Element) => diagonalOf(bounds) > 2.9 * radius
  const meetings = pairs.flatMap(([mover, other]) => {
    const relative = relativeTo(other.pose, mover.pose)
    const targets = facing(other, negate(direction)).filter(counts)
    return facing(mover, direction)
      .filter(counts)
      .flatMap((a) => {
        const [origin, middle] = [toWorld(relative, a.origin), toWorld(relative, centreOf(a.bounds))]
        return targets.flatMap((b) => {
          const travel = dot(subtract(origin, b.origin), b.direction)
          const aside = norm(across(subtract(middle, centreOf(b.bounds)), b.direction))
          if (travel < -TOUCHING || travel > most || 2 * aside > diagonalOf(a.bounds) + diagonalOf(b.bounds)) return []
          return { travel, part: other.id, meets: () => overlapOf(mover.body, a, other.body, b, relative) }
        })
      })
  })
  return meetings.sort((x, y) => x.travel - y.travel).find(({ meets }) => meets())
}
