import type { Linkage } from '../constraints/linkage.ts'
import type { Stance } from '../constraints/stance.ts'
import { interpolate, invert, type Pose } from '../geometry/pose.ts'
import { searchTrees } from '../recognition/candidates.ts'
import { dynamicTolerance, reachOf } from '../recognition/dynamic-tolerance.ts'
import { OPERATIONS } from '../recognition/operations.ts'
import { Recogniser, strayed } from '../recognition/recogniser.ts'
import { inModel, valueStep } from '../recognition/settings.ts'
import { at, type Situation } from '../recognition/situation.ts'
import type { Hold } from './hold.ts'

/** A pose is averaged over about this long, but lags by no more than this many base tolerances. */
const STEADYING = { ms: 100, lag: 0.6 }

/** How the part can move and where it is, and how it sits in the hand. */
export interface Bearing {
  readonly linkage: Linkage
  readonly stance: Stance
  readonly offset: Pose
}

/** A recogniser, and what tells it of the hand in each frame. */
export class Seeker {
  readonly recogniser = new Recogniser()
  /** As of the last frame. */
  situation: Situation | undefined
  /** How long the hand has lingered with nothing proposed. */
  lingeredMs = 0

  reset(): void {
    this.recogniser.reset()
    this.situation = undefined
    this.lingeredMs = 0
  }

  /** `budget` is in the microseconds of `Work`. Infinity is for a decision that cannot wait. */
  update(hold: Hold, bearing: Bearing, ms: number, budget: number): void {
    this.situation = this.situationOf(hold, bearing, ms, budget === Infinity)
    this.recogniser.update(this.situation, ms, budget)
  }

  private situationOf(hold: Hold, { linkage, stance, offset }: Bearing, ms: number, isFinal: boolean): Situation {
    const { hand, part, options, settings, neighbourhood } = hold
    const held = linkage.system.parts.get(part)!
    const pose = stance.poses.get(part) ?? held.pose
    const last = this.situation
    const isRaw = !last || hand.steady || (isFinal && hand.stillMs < 2 * STEADYING.ms)
    const share = isRaw
      ? 1
      : Math.max(1 - Math.exp(-ms / STEADYING.ms), 1 - STEADYING.lag / strayed(pose, last.gesture))
    const tolerance = dynamicTolerance(settings, this.lingeredMs)
    return {
      linkage,
      stance,
      part,
      gesture: {
        pose: isRaw ? pose : interpolate(last.gesture.pose, pose, share),
        grip: last?.gesture.grip ?? invert(offset).position,
        wayIn: hand.wayIn,
        precision: inModel(settings.tolerance, hand.scale),
        tolerance: inModel(tolerance, hand.scale),
        reach: inModel(reachOf(settings, tolerance), hand.scale),
      },
      near: last?.near ?? ((where, reach) => neighbourhood.near(at(held, where), reach)),
      operation: OPERATIONS[options.operation ?? 'automatic'],
      filters: hold.filters,
      search: searchTrees,
      snap: hand.hasMoved ? options.snap : undefined,
      step: valueStep(hand.scale),
    }
  }
}
