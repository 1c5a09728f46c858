import type { Configuration } from '../constraints/configuration.ts'
import type { Linkage } from '../constraints/linkage.ts'
import { interpolate, invert, type Pose, toWorld } from '../geometry/pose.ts'
import { dynamicTolerance, reachOf } from '../recognition/dynamic-tolerance.ts'
import { type Gesture, strayed } from '../recognition/gesture.ts'
import { RECOGNITION_MODES } from '../recognition/modes.ts'
import { Recogniser } from '../recognition/recogniser.ts'
import { searchTrees } from '../recognition/search-trees.ts'
import { inModel, type Tolerance, valueStep } from '../recognition/settings.ts'
import { at, type Situation } from '../recognition/situation.ts'
import type { GraspState } from './grasp-state.ts'

/** A pose is averaged over about this long, but lags by no more than this many base tolerances. */
const STEADYING = { ms: 100, lag: 0.6 }

/** Errors are measured in base tolerances, so those cannot be zero, whatever the settings. */
const atLeastFinest = ({ linear, angular }: Tolerance): Tolerance => ({
  linear: Math.max(linear, 0.01),
  angular: Math.max(angular, 1e-3),
})

/** A part's linkage and configuration, and its pose relative to the hand. */
export interface Bearing {
  readonly linkage: Linkage
  readonly configuration: Configuration
  readonly offset: Pose
}

/** Feeds a `Recogniser` with the hand's gesture and the situation in each frame. */
export class Seeker {
  readonly recogniser = new Recogniser()
  /** As of the last frame. */
  situation: Situation | undefined
  /** How long the hand has lingered with nothing proposed. */
  lingeredMs = 0
  private tolerances: (Pick<Gesture, 'precision' | 'tolerance' | 'reach'> & { steps: number }) | undefined

  reset(): void {
    this.recogniser.reset()
    this.situation = undefined
    this.lingeredMs = 0
  }

  /** With `now`, it decides at once, however long that takes. */
  update(grasp: GraspState, { linkage, configuration, offset }: Bearing, ms: number, now: boolean): void {
    const { hand, part, options, neighbourhood } = grasp
    const held = linkage.system.instances.get(part)!
    this.situation = {
      linkage,
      configuration,
      part,
      gesture: this.gestureOf(grasp, configuration.poses.get(part) ?? held.pose, offset, ms, now),
      near: this.situation?.near ?? ((pose, reach) => neighbourhood.near(at(held, pose), reach)),
      operation: RECOGNITION_MODES[options.operation],
      filters: grasp.filters,
      search: searchTrees,
      snap: hand.hasMoved ? options.snap : undefined,
      isSolid: options.collisions === 'stop',
      step: this.situation?.step ?? valueStep(hand.scale),
    }
    // A grasp's two seekers share the frame's budget, unless the other is idle.
    const other = this === grasp.seeker ? grasp.provisional?.seeker : grasp.seeker
    this.recogniser.update(this.situation, ms, now ? Infinity : other?.recogniser.search.isBehind ? 0.5 : 1)
  }

  private gestureOf(
    { hand, settings, options }: GraspState,
    actual: Pose,
    offset: Pose,
    ms: number,
    now: boolean,
  ): Gesture {
    const last = this.situation?.gesture
    const grip = last?.grip ?? invert(offset).position
    const isRaw = !last || hand.steady || (now && hand.stillMs < 2 * STEADYING.ms)
    const pose = isRaw ? actual : steadied(last, actual, ms)
    const steps = Math.floor(this.lingeredMs / settings.growthMs)
    if (this.tolerances?.steps !== steps) {
      const tolerance = dynamicTolerance(settings, this.lingeredMs)
      const [precision, grown, reach] = [
        atLeastFinest(settings.tolerance),
        tolerance,
        options.isTool ? tolerance : reachOf(settings, tolerance),
      ].map((each) => inModel(each, hand.scale))
      this.tolerances = { steps, precision: precision!, tolerance: grown!, reach: reach! }
    }
    const { precision, tolerance, reach } = this.tolerances
    return {
      pose,
      grip,
      point: toWorld(pose, grip),
      wayIn: hand.wayIn,
      isTravelling: hand.isTravelling,
      precision,
      tolerance,
      reach,
    }
  }
}

function steadied(last: Gesture, actual: Pose, ms: number): Pose {
  const lag = strayed({ pose: actual, point: toWorld(actual, last.grip) }, last)
  return interpolate(last.pose, actual, Math.max(1 - Math.exp(-ms / STEADYING.ms), 1 - STEADYING.lag / lag))
}
