import type { PlacedPart } from '../constraints/system.ts'
import { type Collision, collide } from './collide.ts'

/** Once a frame has compared this many pairs of triangles, it starts on no further pair of parts. */
const FRAME_BUDGET = 700

/**
 * Keeps track of which pairs of parts collide while they move. An exact fit is the costly case, and a bolt has
 * several, so the pairs take turns: each frame tests those that have waited longest, and the rest keep their answer.
 */
export class CollisionWatch {
  /** In the order in which they were last tested. */
  private readonly answers = new Map<string, boolean>()

  /** `pairs` are all those whose boxes meet. */
  update(pairs: readonly (readonly [PlacedPart, PlacedPart])[], budget = FRAME_BUDGET): Collision[] {
    const near = new Map(pairs.map((pair) => [JSON.stringify([pair[0].id, pair[1].id]), pair]))
    for (const key of this.answers.keys()) if (!near.has(key)) this.answers.delete(key)
    const effort = { triangles: 0 }
    for (const key of [...[...near.keys()].filter((other) => !this.answers.has(other)), ...this.answers.keys()]) {
      if (effort.triangles >= budget) break
      this.answers.delete(key)
      this.answers.set(key, collide(...near.get(key)!, effort))
    }
    return [...near].filter(([key]) => this.answers.get(key)).map(([, [a, b]]) => [a.id, b.id])
  }
}
