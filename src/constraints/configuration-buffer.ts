import { Matrix } from '../geometry/in-place/matrix.ts'
import {
  carried,
  composeInto,
  exponentialInto,
  invertInto,
  MOTION_SIZE,
  type Motion,
  newMotion,
  readMotion,
  setMotion,
} from '../geometry/in-place/motions.ts'
import { addCarriedTwist, TURN, TWIST_SIZE } from '../geometry/in-place/twists.ts'
import { addInto, dotOf, newVector, readVector, setVector } from '../geometry/in-place/vectors.ts'
import { compose, invert, type Pose } from '../geometry/pose.ts'
import { seat } from './joint.ts'
import { type Cluster, GROUND, type Skeleton } from './skeleton.ts'
import type { PoseOf } from './system.ts'

/** An immutable copy of a `ConfigurationBuffer`. */
export interface Snapshot {
  readonly skeleton: Skeleton
  readonly motions: Float64Array
  readonly twists: Float64Array
  readonly ends: readonly number[]
  readonly error: number
}

const STILL = newMotion()
const [spare, placed] = [newMotion(), newMotion()]
const [slide, turn, part] = [newVector(), newVector(), newVector()]

/** For each cluster, how the step that is being taken moves it. */
const steps: Motion[] = []

/**
 * A mutable configuration: where a skeleton's clusters are, and their joints' twists. Each solver step overwrites it.
 */
export class ConfigurationBuffer {
  skeleton!: Skeleton
  /** A row for each coordinate: one freedom of one joint. */
  readonly twists = new Matrix()
  /** The worst residual of any active joint. */
  error = 0
  /** For each cluster, its motion from rest, and where its coordinates end. */
  private readonly motions = new Matrix()
  private ends: readonly number[] = []

  /** The coordinates of a cluster run from its start to the next one's. */
  startOf(cluster: number): number {
    return cluster === 0 ? 0 : this.ends[cluster - 1]!
  }

  clusterOf(id: string): number {
    return this.skeleton.members.get(id)?.cluster ?? GROUND
  }

  /** Sets `out` to a part's pose. */
  place(out: Motion, id: string): Motion {
    return composeInto(out, this.motionOf(this.clusterOf(id)), setMotion(out, this.skeleton.restOf(id)))
  }

  readonly poseOf: PoseOf = (id) => carried(this.motionOf(this.clusterOf(id)), this.skeleton.restOf(id))

  /** The largest turn that a step asks of any one freedom. */
  largestTurn(step: Matrix): number {
    let most = 0
    for (let i = 0; i < this.twists.rows; i++) {
      readVector(turn, this.twists.data, i * TWIST_SIZE + TURN)
      most = Math.max(most, Math.abs(step.data[i]!) * Math.sqrt(dotOf(turn, turn)))
    }
    return most
  }

  rest(skeleton: Skeleton): this {
    const { clusters } = skeleton
    this.begin(skeleton, [])
    this.ends = clusters.map(({ freedoms, error }, index) => {
      this.setMotionOf(index, STILL)
      for (const twist of freedoms) addCarriedTwist(this.twists, twist, STILL)
      this.error = Math.max(this.error, error)
      return this.twists.rows
    })
    return this
  }

  /** Becomes `from` with each joint moved by a `share` of `step`. Each cluster carries those that hang from it. */
  advance(from: ConfigurationBuffer, step: Matrix, share: number): this {
    const { clusters } = from.skeleton
    this.begin(from.skeleton, from.ends)
    while (steps.length < clusters.length) steps.push(newMotion())
    for (let index = 0; index < clusters.length; index++) {
      const { parent, isLowerPair } = clusters[index]!
      setVector(slide, 0, 0, 0)
      setVector(turn, 0, 0, 0)
      for (let i = from.startOf(index); i < from.ends[index]!; i++) {
        const amount = share * step.data[i]!
        addInto(slide, slide, readVector(part, from.twists.data, i * TWIST_SIZE), amount)
        addInto(turn, turn, readVector(part, from.twists.data, i * TWIST_SIZE + TURN), amount)
      }
      const own = exponentialInto(steps[index]!, slide, turn)
      if (parent !== GROUND) composeInto(own, steps[parent]!, own)
      this.setMotionOf(index, composeInto(placed, own, from.motionOf(index)))
      if (isLowerPair) this.carryFreedoms(clusters[index]!, placed)
      else this.reseat(index, from)
      if (this.ends[index] !== this.twists.rows) this.ends = this.ends.with(index, this.twists.rows)
    }
    return this
  }

  /** Puts a part at a pose. Valid only if its cluster is the only one and is unconstrained (`isLoose`). */
  carry(id: string, pose: Pose): this {
    this.begin(this.skeleton, this.ends)
    composeInto(placed, setMotion(placed, pose), invertInto(spare, setMotion(spare, this.skeleton.restOf(id))))
    this.setMotionOf(0, placed)
    this.carryFreedoms(this.skeleton.clusters[0]!, placed)
    return this
  }

  copy(from: ConfigurationBuffer): this {
    this.begin(from.skeleton, from.ends)
    this.motions.copy(from.motions)
    this.twists.copy(from.twists)
    this.error = from.error
    return this
  }

  save(): Snapshot {
    const { skeleton, motions, twists, ends, error } = this
    return { skeleton, motions: motions.save(), twists: twists.save(), ends, error }
  }

  restore(from: Snapshot): this {
    this.begin(from.skeleton, from.ends)
    this.motions.restore(from.motions, MOTION_SIZE)
    this.twists.restore(from.twists, TWIST_SIZE)
    this.error = from.error
    return this
  }

  private begin(skeleton: Skeleton, ends: readonly number[]): void {
    this.skeleton = skeleton
    this.ends = ends
    this.error = 0
    this.motions.reset(skeleton.clusters.length, MOTION_SIZE)
    this.twists.reset(0, TWIST_SIZE)
  }

  /** The result is a shared buffer, valid until the next call. */
  private motionOf(cluster: number): Motion {
    return cluster === GROUND ? STILL : readMotion(spare, this.motions.data, cluster)
  }

  private setMotionOf(cluster: number, motion: Motion): void {
    for (let i = 0; i < MOTION_SIZE; i++) this.motions.data[cluster * MOTION_SIZE + i] = motion[i]!
  }

  private carryFreedoms({ freedoms, error }: Cluster, motion: Motion): void {
    for (let i = 0; i < freedoms.length; i++) addCarriedTwist(this.twists, freedoms[i]!, motion)
    this.error = Math.max(this.error, error)
  }

  /**
   * A joint that is not a lower pair drifts off its constraints as it moves. Corrects it, and finds its freedoms again.
   */
  private reseat(index: number, from: ConfigurationBuffer): void {
    const { link } = this.skeleton.clusters[index]!
    const start = this.poseOf(link.id)
    const { pose, freedoms, error } = seat(link, start, this.poseOf)
    if (pose !== start) {
      const motion = compose(pose, invert(this.skeleton.restOf(link.id)))
      this.setMotionOf(index, setMotion(placed, motion))
      composeInto(steps[index]!, placed, invertInto(spare, from.motionOf(index)))
    }
    for (const twist of freedoms) addCarriedTwist(this.twists, twist, STILL)
    this.error = Math.max(this.error, error)
  }
}
