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

/** The index that stands for everything that no joint moves. */
export const GROUND = -1

/** What is worked out once for a linkage, so that a step costs as much as its active joints and no more. */
export interface Skeleton {
  readonly active: Linkage['active']
  /** Parents come before their children. */
  readonly clusters: readonly Cluster[]
  /** The index of the cluster that each link is in. */
  readonly clusterOf: ReadonlyMap<string, number>
  /** The poses from which the clusters' motions are measured. */
  readonly restOf: PoseOf
}

/** At rest at the system's poses, or at `poses`, with any joint that does not hold drawn together. */
export function skeletonOf({ system, links, active }: Linkage, poses?: Poses): Skeleton {
  const before = posesIn(system, poses)
  const rest = new Map<string, Pose>()
  const restOf = posesIn(system, rest)
  const corrections = new Map<Link | undefined, Pose | undefined>()
  const clusters: Cluster[] = []
  const clusterOf = new Map<string, number>()
  for (const link of links) {
    const { id, joint } = link
    const parent = link.parent ? clusterOf.get(link.parent.id)! : GROUND
    const carried = corrections.get(link.parent)
    const start = carried ? compose(carried, before(id)) : before(id)
    const seated = active.has(link) ? seat(link, start, restOf) : undefined
    const pose = seated?.pose ?? start
    rest.set(id, pose)
    corrections.set(link, pose === start ? carried : compose(pose, invert(before(id))))
    clusterOf.set(id, parent)
    if (!seated) continue

    const { freedoms, error } = seated
    const isOnParent = joint.every((constraint) => (clusterOf.get(otherPart(constraint, id)) ?? GROUND) === parent)
    const cluster = { link, parent, freedoms, error, isLowerPair: isOnParent && isLowerPair(link, seated, restOf) }
    if (freedoms.length > 0 || !cluster.isLowerPair) clusterOf.set(id, clusters.push(cluster) - 1)
  }
  return { active, clusters, clusterOf, restOf }
}
