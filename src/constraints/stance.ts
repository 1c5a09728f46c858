import { Matrix } from '../geometry/in-place/matrix.ts'
import type { Pose } from '../geometry/pose.ts'
import type { Twist } from '../geometry/twist.ts'
import { pointAt } from '../geometry/vector.ts'
import { Configuration, type Snapshot } from './configuration.ts'
import type { Link, Linkage } from './linkage.ts'
import { skeletonOf } from './skeleton.ts'
import type { Poses } from './system.ts'

/** One freedom of one joint: an unknown of the linkage. */
export interface Coordinate {
  readonly link: Link
  readonly twist: Twist
}

/** The last step by which a linkage with loops came to a stance, and the rank that its loops had then. */
export interface Heading {
  readonly step: readonly number[]
  readonly rank: number
}

const [reader, source, result, step] = [new Configuration(), new Configuration(), new Configuration(), new Matrix()]

/** Where a linkage's parts are, and how its joints can move from there. It never changes. */
export class Stance {
  readonly snapshot: Snapshot
  readonly heading: Heading | undefined
  private knownPoses: Poses | undefined
  private knownCoordinates: readonly Coordinate[] | undefined

  constructor(configuration: Configuration, heading?: Heading) {
    this.snapshot = configuration.save()
    this.heading = heading
  }

  /** Of every link. They are worked out when first asked for, since many a stance is only a trial. */
  get poses(): Poses {
    if (this.knownPoses) return this.knownPoses
    const { poseOf, skeleton } = reader.restore(this.snapshot)
    const poses = new Map<string, Pose>()
    skeleton.clusterOf.forEach((_, id) => poses.set(id, poseOf(id)))
    return (this.knownPoses = poses)
  }

  /** Of any one part, which costs less than `poses`. */
  poseOf(id: string): Pose {
    return this.knownPoses?.get(id) ?? reader.restore(this.snapshot).poseOf(id)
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

/** A linkage at the system's poses, or at `poses`, with any joint that does not hold drawn together. */
export const stanceOf = (linkage: Linkage, poses?: Poses): Stance => new Stance(result.rest(skeletonOf(linkage, poses)))

/** Sets `out` to a stance, which may be that of a linkage with other active joints. */
export const configure = (out: Configuration, linkage: Linkage, stance: Stance): Configuration =>
  stance.snapshot.skeleton.active === linkage.active
    ? out.restore(stance.snapshot)
    : out.rest(skeletonOf(linkage, stance.poses))

/** Moves each joint by its `amounts`, whatever that does to the loops. */
export const advance = (linkage: Linkage, from: Stance, amounts: readonly number[]): Stance =>
  new Stance(result.advance(configure(source, linkage, from), step.load([amounts]), 1))
