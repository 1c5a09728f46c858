import type { PlacedPart } from '../constraints/system.ts'
import { type Collision, collideWithin } from './collide.ts'
import { CrossingSearch } from './crossing.ts'

/** A frame compares about this many pairs of boxes, or their worth in triangles. */
const FRAME_BUDGET = 2000

/**
 * Keeps track of which pairs of parts collide while they move. An exact fit is the costly case, and a bolt has
 * several, so the pairs take turns: each frame goes on with those that have waited longest, and the rest keep their answer.
 */
export class CollisionWatch {
  /** In the order in which they were last worked on. */
  private readonly watched = new Map<string, { readonly search: CrossingSearch; readonly collides: boolean }>()

  /** `pairs` are all those whose boxes meet. With a `budget` of Infinity, every answer is for this very pose. */
  update(pairs: readonly (readonly [PlacedPart, PlacedPart])[], budget = FRAME_BUDGET): Collision[] {
    const { watched } = this
    const near = new Map(pairs.map((pair) => [JSON.stringify([pair[0].id, pair[1].id]), pair]))
    for (const key of watched.keys()) if (!near.has(key) || budget === Infinity) watched.delete(key)
    const allowance = { left: budget }
    for (const key of [...[...near.keys()].filter((other) => !watched.has(other)), ...watched.keys()]) {
      if (allowance.left <= 0) break
      const { search = new CrossingSearch(), collides = false } = watched.get(key) ?? {}
      watched.delete(key)
      watched.set(key, { search, collides: collideWithin(...near.get(key)!, search, allowance) ?? collides })
    }
    return [...near].filter(([key]) => watched.get(key)?.collides).map(([, [a, b]]) => [a.id, b.id])
  }
}
