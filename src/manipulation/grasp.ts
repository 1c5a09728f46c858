import type { Collision } from '../collision/collide.ts'
import { Neighbourhood } from '../collision/neighbourhood.ts'
import type { AllowableMotion } from '../constraints/allowable-motion.ts'
import { motionIn } from '../constraints/drag.ts'
import { buildLinkage } from '../constraints/linkage.ts'
import { stanceOf } from '../constraints/stance.ts'
import type { ConstraintSystem, PlacedPart, ResolvedConstraint } from '../constraints/system.ts'
import { compose, invert, isFinitePose, type Pose, toWorld } from '../geometry/pose.ts'
import type { Ray } from '../geometry/proximity.ts'
import { lengthToLine, pointOn } from '../geometry/proximity.ts'
import { turnBetween } from '../geometry/rotation.ts'
import { roundTo } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'
import { distance, norm } from '../geometry/vector.ts'
import { lookUp } from '../model/document.ts'
import { Refusal } from '../model/refusal.ts'
import { DEFAULT_SETTINGS, times, valueStep } from '../recognition/settings.ts'
import { acquireAllowableMotion } from './actions/acquire.ts'
import { confirmByDwell, confirmProposal } from './actions/confirm.ts'
import { catchUp, detectCollisions, noteStandingCollisions } from './actions/contact.ts'
import { enforceConstraints } from './actions/enforce.ts'
import { alongPlacement, keepDepth, releasePlacement, withinInsertion } from './actions/insertion.ts'
import {
  chooserOf,
  dwellProgress,
  isShowing,
  proposeNext,
  proposerOf,
  recogniseAtOnce,
  recogniseConstraints,
  recogniseIfBehind,
} from './actions/recognise.ts'
import { beginScrewing } from './actions/screwing.ts'
import { liveDistance, setLiveDistance } from './actions/set-value.ts'
import { validateConstraints } from './actions/validate.ts'
import { Hand } from './hand.ts'
import type { Choice, Held } from './held.ts'
import { type GraspOptions, type Hold, poseOfHeld, systemOf, withDefaults } from './hold.ts'
import { Seeker } from './seeker.ts'

type Action = (hold: Hold, ms: number) => void

/** A path keeps a pose for every few millimetres and degrees. */
function notePath(hold: Hold): void {
  if (!hold.options.maintenance) return
  const [last, pose] = [hold.path.at(-1), poseOfHeld(hold)]
  const isNew =
    !last ||
    distance(last.position, pose.position) > 2 * hold.hand.scale ||
    norm(turnBetween(last.rotation, pose.rotation)) > 0.1
  if (isNew) hold.path.push(pose)
}

/** The papers' basic interactive events, each with the actions that it sets off, in order. */
const ACTIONS = {
  grasp: [acquireAllowableMotion, releasePlacement, beginScrewing, noteStandingCollisions],
  move: [validateConstraints, enforceConstraints, recogniseConstraints, confirmByDwell, detectCollisions, notePath],
  trigger: [recogniseIfBehind, confirmProposal],
  next: [recogniseAtOnce, proposeNext],
  drop: [catchUp, validateConstraints, enforceConstraints, recogniseAtOnce, confirmProposal, keepDepth],
} satisfies Record<string, readonly Action[]>

/** One part in one hand, from pick-up to drop. Poses are in model coordinates. The given system is never changed. */
export class Grasp implements Held {
  private readonly hold: Hold

  constructor(system: ConstraintSystem, part: string, hand: Pose, newId: Hold['newId'], options: GraspOptions = {}) {
    if (lookUp(system.parts, part, 'part').fixed) throw new Refusal(`"${part}" is fixed. Unfix it to move it.`)
    if (!isFinitePose(hand)) throw new Refusal('The hand has no pose.')
    const settings = { ...DEFAULT_SETTINGS, ...options.settings }
    const linkage = buildLinkage(system, [], new Set())
    this.hold = {
      part,
      options: withDefaults(options),
      settings,
      newId,
      hand: new Hand(hand, times(settings.tolerance, 0.5), options),
      filters: [(candidates) => alongPlacement(this.hold, candidates), ...(options.filters ?? [])],
      seeker: new Seeker(),
      provisional: undefined,
      neighbourhood: new Neighbourhood([...system.parts.values()], options.hidden),
      pinned: new Set(),
      linkage,
      stance: stanceOf(linkage),
      anchors: [],
      made: [],
      path: [],
      resting: false,
      suspended: false,
      collisions: [],
      stopped: false,
    }
    this.fire('grasp')
  }

  move(hand: Pose, ms: number, suspended = false): void {
    this.hold.hand.follow(hand, ms)
    this.hold.suspended = suspended
    this.fire('move', ms)
  }

  confirm(): void {
    this.fire('trigger')
  }

  next(): void {
    this.fire('next')
  }

  get liveValue(): Held['liveValue'] {
    const { hold } = this
    const { screwing } = hold
    if (screwing) {
      const set = (amount: number) => {
        screwing.wound += amount - screwing.amount
        screwing.isWound = true
      }
      return { set, step: (steps) => set(screwing.amount + (steps * screwing.thread.coupling!.pitch!) / 2) }
    }
    const value = this.liveDistance?.value
    if (value === undefined) return undefined
    return {
      set: (typed) => setLiveDistance(hold, typed),
      step: (steps) => setLiveDistance(hold, Math.max(0, roundTo(value + steps * valueStep(hold.hand.scale), 1e-6))),
    }
  }

  /** Lets go, confirming any proposal, and returns the system as the grasp leaves it. */
  drop(): ConstraintSystem {
    this.hold.hand.release()
    this.fire('drop')
    return this.system
  }

  get part(): string {
    return this.hold.part
  }

  get system(): ConstraintSystem {
    return systemOf(this.hold)
  }

  get constraints(): readonly ResolvedConstraint[] {
    return this.hold.linkage.system.constraints
  }

  /** The constraints that this grasp has made. */
  get made(): readonly ResolvedConstraint[] {
    return this.hold.made
  }

  get motion(): AllowableMotion {
    return withinInsertion(this.hold, motionIn(this.hold.linkage, this.hold.stance, this.part))
  }

  /** What would be confirmed, where the part would then be, and how near the dwell is to doing it (0 to 1). */
  get proposal():
    | { constraints: readonly ResolvedConstraint[]; pose: Pose; progress: number; label?: string }
    | undefined {
    const proposer = proposerOf(this.hold)
    if (!proposer) return undefined
    const placement = proposer.recogniser.proposal!
    const { constraints, pose } = placement.ghostIn(proposer.situation!)
    return { constraints, pose, progress: dwellProgress(this.hold), label: placement.label }
  }

  get choice(): Choice | undefined {
    const { hold } = this
    const chooser = chooserOf(hold)
    if (!chooser || !isShowing(hold, chooser)) return undefined
    const { offers, proposal, isClose } = chooser.recogniser
    return { number: offers.indexOf(proposal!) + 1, of: offers.length, close: isClose }
  }

  /** The parts that are not where they were. */
  get moved(): Iterable<string> {
    return this.hold.neighbourhood.displaced
  }

  /** The parts that can move in this grasp. */
  get moving(): string[] {
    const { links, active } = this.hold.linkage
    const carried = new Set(active)
    for (const link of links) if (link.parent && carried.has(link.parent)) carried.add(link)
    return Array.from(carried, ({ id }) => id)
  }

  /** How far the part has gone along its thread, while it is on one. */
  get screwed(): number | undefined {
    return this.hold.screwing?.amount
  }

  /** The poses that the part has passed through, in maintenance. */
  get path(): readonly Pose[] {
    return this.hold.path
  }

  underRay(ray: Ray): Vec3 | undefined {
    const { screwing } = this.hold
    const length = screwing && lengthToLine(ray, screwing.hand, screwing.axis.direction)
    return screwing && (length === undefined ? this.hold.hand.pose.position : pointOn(ray, length))
  }

  get liveDistance(): ResolvedConstraint | undefined {
    return liveDistance(this.hold)
  }

  get collisions(): readonly Collision[] {
    return this.hold.collisions
  }

  /** Where the part would be if nothing held it and the hand were at `hand`. */
  wishedAt(hand: Pose): Pose {
    return compose(hand, this.hold.anchors.at(-1)!.offset)
  }

  /** The point of the part that the hand closed on, where it is now. */
  get gripPoint(): Vec3 {
    return toWorld(this.placed(this.part).pose, invert(this.hold.anchors.at(-1)!.offset).position)
  }

  /** Any part of the system, where it is in this frame. */
  placed(id: string): PlacedPart {
    return this.hold.neighbourhood.get(id)
  }

  private fire(event: keyof typeof ACTIONS, ms = 0): void {
    for (const action of ACTIONS[event] as readonly Action[]) action(this.hold, ms)
  }
}
