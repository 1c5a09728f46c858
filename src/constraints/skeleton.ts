import { compose, invert, type Pose } from '../geometry/pose.ts'
import type { Twist } from '../geometry/twist.ts'
import { isLowerPair, seat } from './joint.ts'
import type { Link, Linkage } from './linkage.ts'
import { otherPart, type PoseOf, type Poses, posesIn } from './system.ts'

/** The parts that one active joint moves as one. */
export interface Cluster {
  readonly link: Link
  /** The index of the cluster that it hangs from. */
  readonly parent: number
  /** The joint's freedoms at rest. */
  readonly freedoms: readonly Twist[]
  readonly isLowerPair: boolean
  /** The joint's worst residual at rest. */
  readonly error: number
}

/** A link, with the index of the cluster that it is in. */
export interface Member {
  readonly index: number
  readonly cluster: number
  readonly rest: Pose
}

/** The index that stands for everything that no joint moves. */
export const GROUND = -1

/** A linkage's rigid clusters, computed once so that the cost of a step depends only on the active joints. */
export interface Skeleton {
  readonly active: Linkage['active']
  /** Parents come before their children. */
  readonly clusters: readonly Cluster[]
  readonly members: ReadonlyMap<string, Member>
  /** The poses from which the clusters' motions are measured. */
  readonly restOf: PoseOf
}

/** The skeleton at the system's poses, or at `poses`, with any violated joint corrected. */
export function skeletonOf({ system, links, active }: Linkage, poses?: Poses): Skeleton {
  const before = posesIn(system, poses)
  const members = new Map<string, Member>()
  const restOf: PoseOf = (id) => members.get(id)?.rest ?? system.instances.get(id)!.pose
  const clusterOf = (id: string) => members.get(id)?.cluster ?? GROUND
  const corrections = new Map<Link | undefined, Pose | undefined>()
  const clusters: Cluster[] = []
  for (const link of links) {
    const { id, joint } = link
    const parent = link.parent ? clusterOf(link.parent.id) : GROUND
    const carried = corrections.get(link.parent)
    const start = carried ? compose(carried, before(id)) : before(id)
    const seated = active.has(link) ? seat(link, start, restOf) : undefined
    const pose = seated?.pose ?? start
    corrections.set(link, pose === start ? carried : compose(pose, invert(before(id))))
    const member = { index: members.size, cluster: parent, rest: pose }
    members.set(id, member)
    if (!seated) continue

    const { freedoms, error } = seated
    const isOnParent = joint.every((constraint) => clusterOf(otherPart(constraint, id)) === parent)
    const cluster = { link, parent, freedoms, error, isLowerPair: isOnParent && isLowerPair(link, seated, restOf) }
    if (freedoms.length > 0 || !cluster.isLowerPair) member.cluster = clusters.push(cluster) - 1
  }
  return { active, clusters, members, restOf }
}
