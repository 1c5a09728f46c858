import type { Object3D } from 'three'
import type { Pose } from '../geometry/pose.ts'

/** Objects that are handed out afresh each frame. Those that a frame does not ask for are hidden. */
export class Pool<Item extends Object3D> {
  private readonly items: Item[] = []
  private readonly parent: Object3D
  private readonly make: () => Item
  private taken = 0

  constructor(parent: Object3D, make: () => Item) {
    this.parent = parent
    this.make = make
  }

  get count(): number {
    return this.taken
  }

  get handedOut(): Item[] {
    return this.items.slice(0, this.taken)
  }

  take(): Item {
    if (this.taken === this.items.length) this.parent.add(this.items[this.items.push(this.make()) - 1]!)
    return this.items[this.taken++]!
  }

  finish(): void {
    for (let index = 0; index < this.items.length; index++) this.items[index]!.visible = index < this.taken
    this.taken = 0
  }
}

export function setPose(object: Object3D, { position, rotation }: Pose): void {
  object.position.fromArray(position)
  object.quaternion.fromArray(rotation)
}
