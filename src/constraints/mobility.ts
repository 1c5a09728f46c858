import { orthonormalise, removeSpan } from '../geometry/in-place/elimination.ts'
import { Matrix } from '../geometry/in-place/matrix.ts'
import { carryPoint, newMotion } from '../geometry/in-place/motions.ts'
import { remeasure, TWIST_SIZE } from '../geometry/in-place/twists.ts'
import { newVector, toVec3 } from '../geometry/in-place/vectors.ts'
import { type AllowableMotion, motionSpannedBy } from './allowable-motion.ts'
import type { ConfigurationBuffer } from './configuration-buffer.ts'
import { RANK_TOLERANCE } from './dof-analysis.ts'
import { reversed } from './equations.ts'
import { chainOf, type Linkage } from './linkage.ts'
import { LoopGaps } from './loop-gaps.ts'
import { type Limit, limitsOf } from './ranges.ts'
import { GROUND } from './skeleton.ts'
import { lengthOf, type PoseOf } from './system.ts'

const [gaps, flipped, pose] = [new LoopGaps(), new Matrix(), newMotion()]

/** How one part of a linkage can move while the loops stay closed. Each `measure` overwrites the last. */
export class Mobility {
  /** The part's own metric, in which the twists here are measured. */
  readonly centre = newVector()
  length = 1
  /** For each coordinate, the twist that it gives the part. */
  readonly twists = new Matrix()
  /** An orthonormal basis of their span. */
  readonly basis = new Matrix()
  /** An orthonormal basis of the motions of the joints that would open a loop. */
  readonly blocked = new Matrix()

  measure(linkage: Linkage, at: ConfigurationBuffer, part: string): this {
    const { twists, blocked } = this
    const { body } = linkage.system.instances.get(part)!
    const { clusters } = at.skeleton
    const { data } = twists.reset(at.twists.rows, TWIST_SIZE)
    for (let cluster = at.clusterOf(part); cluster !== GROUND; cluster = clusters[cluster]!.parent) {
      const end = at.startOf(cluster + 1) * TWIST_SIZE
      for (let i = at.startOf(cluster) * TWIST_SIZE; i < end; i++) data[i] = at.twists.data[i]!
    }
    this.length = lengthOf(body)
    remeasure(twists, carryPoint(this.centre, at.place(pose, part), body.centroid), 1, this.length)
    gaps.measure(linkage, at).blocked(blocked, at)
    if (blocked.rows > 0) twists.transposeOf(removeSpan(flipped.transposeOf(twists), blocked))
    orthonormalise(this.basis.copy(twists), RANK_TOLERANCE)
    return this
  }

  /** The allowable-motion matrix, as of the last `measure`. */
  motion(limits: readonly Limit[]): AllowableMotion {
    return motionSpannedBy(this.basis, { centre: toVec3(this.centre), length: this.length }, limits)
  }
}

/**
 * The ranges for a part's allowable-motion matrix, if it has a single active joint.
 * Otherwise loop closure enforces them.
 */
export function limitsOn({ links, active, limited }: Linkage, part: string, poseOf: PoseOf): Limit[] {
  if (limited.length === 0) return []
  const [only, another] = chainOf(links, part).filter((link) => active.has(link))
  if (!only || another) return []
  return limited.flatMap(({ constraint, signs }) => {
    if (!signs.has(only) || [...signs.keys()].some((link) => link !== only && active.has(link))) return []
    return limitsOf(constraint, poseOf).map(({ equation, range }) => ({
      range,
      equation: signs.get(only)! > 0 ? equation : reversed([equation])[0]!,
    }))
  })
}

/** Whether the part is in the only cluster that moves, and that cluster is unconstrained. */
export function isLoose({ closures }: Linkage, at: ConfigurationBuffer, part: string): boolean {
  const { clusters } = at.skeleton
  return clusters.length === 1 && clusters[0]!.link.joint.length + closures.length === 0 && at.clusterOf(part) === 0
}
