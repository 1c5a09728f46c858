import type { PlacedInstance, Poses } from '../constraints/system.ts'
import { type Box, placeBox, writePlacedBox } from '../geometry/box.ts'
import { type BoxTree, buildBoxTree, itemsNear } from '../geometry/box-tree.ts'
import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'

export const worldBounds = memoised(({ body, pose }: PlacedInstance): Box => placeBox(body.bounds, pose))

/** Finds the parts near a part: those at rest through a tree that is built once, the few that move one by one. */
export class Neighbourhood {
  /** The parts where they are now, and their boxes, six numbers to each. */
  readonly parts: PlacedInstance[]
  readonly boxes: Float64Array
  /** It grows whenever a part moves. */
  version = 0
  readonly hidden: ReadonlySet<string>
  /** The parts that are not where they were. */
  readonly displaced: string[] = []
  private readonly indices = new Map<string, number>()
  private readonly hasMoved: Uint8Array
  private readonly resting: BoxTree<number> | undefined

  constructor(parts: readonly PlacedInstance[], hidden: ReadonlySet<string> = new Set()) {
    this.hidden = hidden
    this.parts = [...parts]
    this.boxes = new Float64Array(6 * parts.length)
    this.hasMoved = new Uint8Array(parts.length)
    this.resting = buildBoxTree(parts.keys(), (index) => worldBounds(parts[index]!))
    parts.forEach((part, index) => {
      this.indices.set(part.id, index)
      this.boxes.set(worldBounds(part).min, 6 * index)
      this.boxes.set(worldBounds(part).max, 6 * index + 3)
    })
  }

  /** The part where it is now. */
  get(id: string): PlacedInstance {
    return this.parts[this.indexOf(id)]!
  }

  indexOf(id: string): number {
    return this.indices.get(id)!
  }

  move(poses: Poses): void {
    poses.forEach(this.place)
  }

  near(part: PlacedInstance, reach: number): PlacedInstance[] {
    const { parts, displaced, hidden } = this
    const bounds = placeBox(part.body.bounds, part.pose)
    const found: PlacedInstance[] = []
    const note = (index: number) => {
      const other = parts[index]!
      if (other.id !== part.id && !hidden.has(other.id)) found.push(other)
    }
    for (const index of itemsNear(this.resting, bounds, reach)) if (!this.hasMoved[index]) note(index)
    for (const id of displaced) if (this.isWithin(this.indexOf(id), bounds, reach)) note(this.indexOf(id))
    return found
  }

  private isWithin(index: number, { min, max }: Box, reach: number): boolean {
    const { boxes } = this
    let squared = 0
    for (let k = 0; k < 3; k++) {
      const gap = Math.max(0, min[k]! - boxes[6 * index + 3 + k]!, boxes[6 * index + k]! - max[k]!)
      squared += gap * gap
    }
    return Math.sqrt(squared) <= reach
  }

  private readonly place = (pose: Pose, id: string): void => {
    const index = this.indexOf(id)
    const { body, fixed, pose: before } = this.parts[index]!
    if (pose === before) return
    this.parts[index] = { id, body, pose, fixed }
    writePlacedBox(body.bounds, pose, this.boxes, 6 * index)
    if (!this.hasMoved[index]) this.displaced.push(id)
    this.hasMoved[index] = 1
    this.version++
  }
}
