import type { Collision } from '../collision/collide.ts'
import type { Neighbourhood } from '../collision/neighbourhood.ts'
import { type Configuration, configurationOf } from '../constraints/configuration.ts'
import { buildLinkage, type Linkage } from '../constraints/linkage.ts'
import { withoutLockedJoints } from '../constraints/rigidity.ts'
import { type ConstraintSystem, type Poses, type ResolvedConstraint, withPoses } from '../constraints/system.ts'
import { compose, type Pose, relativeTo } from '../geometry/pose.ts'
import type { NewId } from '../model/ids.ts'
import type { Filter } from '../recognition/filters.ts'
import type { RecognitionMode } from '../recognition/modes.ts'
import type { RecognitionSettings } from '../recognition/settings.ts'
import type { Snap } from '../recognition/situation.ts'
import type { Provisional } from './actions/revise.ts'
import type { Screwing } from './actions/screwing.ts'
import type { Hand, HandOptions } from './hand.ts'
import type { Seeker } from './seeker.ts'

/** What the designer should hear and feel. */
export type Cue = 'propose' | 'confirm' | 'break' | 'collide'

export interface GraspOptions extends HandOptions {
  /** Narrows what is recognised. Default: `automatic`, which is contact and alignment. */
  readonly operation?: RecognitionMode
  /** Lets the constraints that hold the part break, as if this grasp had made them. Default: false. */
  readonly loosen?: boolean
  /** Other parts that move with it as one rigid thing. Default: none. */
  readonly together?: readonly string[]
  /** Default: true. */
  readonly recognise?: boolean
  /** `detect` reports collisions, and `stop` also keeps the part out of others. Default: `detect`. */
  readonly collisions?: 'ignore' | 'detect' | 'stop'
  /** Applied to the candidates in this order. Default: none. */
  readonly filters?: readonly Filter[]
  /** Parts that are neither recognised against nor collided with. Default: none. */
  readonly hidden?: ReadonlySet<string>
  /** Offers whole connections. Default: none. */
  readonly snap?: Snap
  /** Everything else stands still, and the part comes off when it is pulled, but not through anything. Default: false. */
  readonly maintenance?: boolean
  /**
   * The part is a Boolean's tool, which belongs inside its stock: no placement beyond the tolerance competes.
   * Default: false.
   */
  readonly isTool?: boolean
  readonly settings?: Partial<RecognitionSettings>
  readonly onCue?: (cue: Cue) => void
}

/** The options that the actions read, with their defaults. One fixed object shape keeps V8 from deoptimising them. */
export const withDefaults = ({
  operation = 'automatic',
  loosen = false,
  recognise = true,
  collisions = 'detect',
  maintenance = false,
  isTool = false,
  snap,
  onCue,
}: GraspOptions) => ({ operation, loosen, recognise, collisions, maintenance, isTool, snap, onCue })

/** How the part sits in the hand, since the grasp or since a confirmation. */
export interface Anchor {
  /** The part's pose relative to the hand, and the hand's pose at that moment. */
  readonly offset: Pose
  readonly hand: Pose
  /** The offset before a port connection snapped the part ahead. A hand near either offset is not pulling. */
  readonly behind?: Pose
  /** The constraints that break when the hand strays from here. */
  readonly breakable: readonly ResolvedConstraint[]
}

/** The state of one grasp, which the actions of its events read and change. */
export interface GraspState {
  readonly part: string
  /** The part, and those that are tied to it. */
  readonly inHand: ReadonlySet<string>
  readonly options: Readonly<ReturnType<typeof withDefaults>>
  readonly settings: RecognitionSettings
  readonly newId: NewId
  readonly hand: Hand
  readonly filters: readonly Filter[]
  readonly neighbourhood: Neighbourhood
  /** Parts that stand still besides the fixed ones. */
  readonly pinned: Set<string>
  linkage: Linkage
  configuration: Configuration
  /** The last is the one in force. The first is never removed. */
  anchors: Anchor[]
  /** The constraints that this grasp has made and not broken. */
  made: ResolvedConstraint[]
  /** The placement that an insertion has released, and the part's pose then. */
  insertion?: { readonly placement: ResolvedConstraint; readonly from: Pose }
  screwing?: Screwing
  /** Looks for placements within the allowable motion. */
  seeker: Seeker
  provisional?: Provisional
  /** The poses that the part has passed through. */
  readonly path: Pose[]
  /**
   * Set after a confirmation, until the hand moves on. Nothing is recognised, so one dwell confirms only one placement.
   */
  resting: boolean
  suspended: boolean
  collisions: readonly Collision[]
  /** Whether it is being pressed against another part, with `collisions: 'stop'`. */
  stopped: boolean
}

export const poseOfHeld = (grasp: GraspState): Pose => grasp.neighbourhood.get(grasp.part).pose

/** Where the hand would have the part if it were unconstrained. */
export const wishedPose = (grasp: GraspState): Pose => compose(grasp.hand.pose, grasp.anchors.at(-1)!.offset)

export const anchorHere = (grasp: GraspState, breakable: readonly ResolvedConstraint[], behind?: Pose): Anchor => ({
  offset: relativeTo(grasp.hand.pose, poseOfHeld(grasp)),
  hand: grasp.hand.pose,
  behind,
  breakable,
})

export function takeConfiguration(grasp: GraspState, configuration: Configuration): void {
  grasp.configuration = configuration
  grasp.neighbourhood.move(configuration.poses)
}

/** The system as it stands in this frame. */
export const systemOf = (grasp: GraspState): ConstraintSystem =>
  withPoses(grasp.linkage.system, grasp.configuration.poses)

/** Derives the allowable motion afresh, once the constraints have changed. */
export function relink(grasp: GraspState, constraints: readonly ResolvedConstraint[], moved: Poses = new Map()): void {
  grasp.neighbourhood.move(moved)
  const whole = buildLinkage({ ...withPoses(systemOf(grasp), moved), constraints }, [grasp.part], grasp.pinned)
  grasp.linkage = withoutLockedJoints(whole, [grasp.part])
  takeConfiguration(grasp, configurationOf(grasp.linkage))
  grasp.seeker.reset()
}

/** Removes some constraints from the grasp's state, and returns the system's remaining ones, for `relink`. */
export function forgetConstraints(grasp: GraspState, gone: readonly ResolvedConstraint[]): ResolvedConstraint[] {
  const survives = (constraint: ResolvedConstraint) => !gone.includes(constraint)
  grasp.anchors = grasp.anchors
    .map((anchor) => ({ ...anchor, breakable: anchor.breakable.filter(survives) }))
    .filter(({ breakable }, index) => index === 0 || breakable.length > 0)
  grasp.made = grasp.made.filter(survives)
  if (grasp.screwing && !survives(grasp.screwing.thread)) grasp.screwing = undefined
  return grasp.linkage.system.constraints.filter(survives)
}

export const dropConstraints = (grasp: GraspState, gone: readonly ResolvedConstraint[], moved?: Poses): void =>
  relink(grasp, forgetConstraints(grasp, gone), moved)
