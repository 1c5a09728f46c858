import { carried, newMotion, readMotion } from '../geometry/in-place/motions.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Snapshot } from './configuration-buffer.ts'
import { GROUND, type Member } from './skeleton.ts'
import type { Poses } from './system.ts'

const motion = newMotion()

/**
 * The poses of a linkage's links, each computed on first use, since many configurations are only trials. Iterating
 * builds a real map, so per-frame code should use `get` and `forEach`.
 */
export class LinkPoses implements Poses {
  private readonly motions: Float64Array
  private readonly members: ReadonlyMap<string, Member>
  private known: (Pose | undefined)[] | undefined

  constructor({ motions, skeleton }: Snapshot) {
    this.motions = motions
    this.members = skeleton.members
  }

  get size(): number {
    return this.members.size
  }

  has(id: string): boolean {
    return this.members.has(id)
  }

  get(id: string): Pose | undefined {
    const member = this.members.get(id)
    return member && this.poseOf(member)
  }

  forEach(visit: (pose: Pose, id: string, poses: Poses) => void): void {
    this.members.forEach((member, id) => visit(this.poseOf(member), id, this))
  }

  keys(): MapIterator<string> {
    return this.members.keys()
  }

  values(): MapIterator<Pose> {
    return this.toMap().values()
  }

  entries(): MapIterator<[string, Pose]> {
    return this.toMap().entries()
  }

  [Symbol.iterator](): MapIterator<[string, Pose]> {
    return this.entries()
  }

  private toMap(): Map<string, Pose> {
    const poses = new Map<string, Pose>()
    this.forEach((pose, id) => poses.set(id, pose))
    return poses
  }

  private poseOf({ index, cluster, rest }: Member): Pose {
    if (cluster === GROUND) return rest
    this.known ??= Array<Pose | undefined>(this.size)
    return (this.known[index] ??= carried(readMotion(motion, this.motions, cluster), rest))
  }
}
