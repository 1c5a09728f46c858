import type { PlacedPart, Poses } from '../constraints/system.ts'
import { type Box, gapBetween, placeBox } from '../geometry/box.ts'
import { type BoxTree, buildBoxTree, itemsNear } from '../geometry/box-tree.ts'
import { memoised } from '../geometry/memo.ts'

export const worldBounds = memoised(({ body, pose }: PlacedPart): Box => placeBox(body.bounds, pose))

/** Finds the parts near a part: those at rest through a tree that is built once, the few that move one by one. */
export class Neighbourhood {
  private readonly parts: Map<string, PlacedPart>
  private readonly resting: BoxTree<PlacedPart> | undefined
  private readonly hidden: ReadonlySet<string>
  private readonly moved = new Map<string, PlacedPart>()

  constructor(parts: readonly PlacedPart[], hidden: ReadonlySet<string> = new Set()) {
    this.hidden = hidden
    this.parts = new Map(parts.map((part) => [part.id, part]))
    this.resting = buildBoxTree(parts, worldBounds)
  }

  /** The part where it is now. */
  get(id: string): PlacedPart {
    return this.moved.get(id) ?? this.parts.get(id)!
  }

  get displaced(): Iterable<string> {
    return this.moved.keys()
  }

  move(poses: Poses): void {
    for (const [id, pose] of poses) if (pose !== this.get(id).pose) this.moved.set(id, { ...this.get(id), pose })
  }

  near(part: PlacedPart, reach: number): PlacedPart[] {
    const bounds = worldBounds(part)
    const found = itemsNear(this.resting, bounds, reach).filter(({ id }) => id !== part.id && !this.moved.has(id))
    for (const other of this.moved.values()) {
      if (other.id !== part.id && gapBetween(bounds, worldBounds(other)) <= reach) found.push(other)
    }
    return found.filter(({ id }) => !this.hidden.has(id))
  }
}
