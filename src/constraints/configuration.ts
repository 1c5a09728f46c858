import { Matrix } from '../geometry/in-place/matrix.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Twist } from '../geometry/twist.ts'
import { pointAt } from '../geometry/vector.ts'
import { ConfigurationBuffer, type Snapshot } from './configuration-buffer.ts'
import { LinkPoses } from './link-poses.ts'
import type { Link, Linkage } from './linkage.ts'
import { skeletonOf } from './skeleton.ts'
import type { Poses } from './system.ts'

/** One freedom of one joint: an unknown of the linkage. */
export interface Coordinate {
  readonly link: Link
  readonly twist: Twist
}

/**
 * The last step that a linkage with loops took, and its loop Jacobian's rank then.
 * It picks the branch at a change point.
 */
export interface Heading {
  readonly step: Float64Array
  readonly rank: number
}

const [source, result, step] = [new ConfigurationBuffer(), new ConfigurationBuffer(), new Matrix()]

/** Where a linkage's parts are, and how its joints can move from there. It is immutable. */
export class Configuration {
  readonly snapshot: Snapshot
  readonly heading: Heading | undefined
  /** Of every link. */
  readonly poses: Poses
  private knownCoordinates: readonly Coordinate[] | undefined

  constructor(buffer: ConfigurationBuffer, heading?: Heading) {
    this.snapshot = buffer.save()
    this.heading = heading
    this.poses = new LinkPoses(this.snapshot)
  }

  /** Of any part of the system. */
  poseOf(id: string): Pose {
    return this.poses.get(id) ?? this.snapshot.skeleton.restOf(id)
  }

  /** The number of `coordinates`, without listing them. */
  get size(): number {
    return this.snapshot.ends.at(-1) ?? 0
  }

  get coordinates(): readonly Coordinate[] {
    if (this.knownCoordinates) return this.knownCoordinates
    const { skeleton, twists, ends } = this.snapshot
    const coordinates: Coordinate[] = []
    skeleton.clusters.forEach(({ link }, index) => {
      for (let i = coordinates.length; i < ends[index]!; i++)
        coordinates.push({ link, twist: { slide: pointAt(twists, 2 * i), turn: pointAt(twists, 2 * i + 1) } })
    })
    return (this.knownCoordinates = coordinates)
  }

  /** The worst residual of any active joint. */
  get error(): number {
    return this.snapshot.error
  }
}

/** A linkage at the system's poses, or at `poses`, with any violated joint corrected. */
export const configurationOf = (linkage: Linkage, poses?: Poses): Configuration =>
  new Configuration(result.rest(skeletonOf(linkage, poses)))

/** Loads a configuration into a buffer. The configuration may be that of a linkage with other active joints. */
export const configure = (
  out: ConfigurationBuffer,
  linkage: Linkage,
  configuration: Configuration,
): ConfigurationBuffer =>
  configuration.snapshot.skeleton.active === linkage.active
    ? out.restore(configuration.snapshot)
    : out.rest(skeletonOf(linkage, configuration.poses))

/** Moves each joint by its `amounts`, whatever that does to the loops. */
export const advance = (linkage: Linkage, from: Configuration, amounts: readonly number[]): Configuration =>
  new Configuration(result.advance(configure(source, linkage, from), step.load([amounts]), 1))
