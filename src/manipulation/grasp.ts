import type { Collision } from '../collision/collide.ts'
import { Neighbourhood } from '../collision/neighbourhood.ts'
import type { AllowableMotion } from '../constraints/allowable-motion.ts'
import { configurationOf } from '../constraints/configuration.ts'
import { motionIn } from '../constraints/drag.ts'
import { buildLinkage } from '../constraints/linkage.ts'
import type { ConstraintSystem, PlacedInstance, ResolvedConstraint } from '../constraints/system.ts'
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
import { type GraspOptions, type GraspState, poseOfHeld, systemOf, withDefaults } from './grasp-state.ts'
import { Hand } from './hand.ts'
import type { Choice, Manipulator } from './manipulator.ts'
import { Seeker } from './seeker.ts'
import { withoutTies, withTies } from './ties.ts'

type Action = (state: GraspState, ms: number) => void

/** A path keeps a pose for every few millimetres and degrees. */
function notePath(state: GraspState): void {
  if (!state.options.maintenance) return
  const [last, pose] = [state.path.at(-1), poseOfHeld(state)]
  const isNew =
    !last ||
    distance(last.position, pose.position) > 2 * state.hand.scale ||
    norm(turnBetween(last.rotation, pose.rotation)) > 0.1
  if (isNew) state.path.push(pose)
}

/** The papers' basic interactive events, each with the actions that it sets off, in order. */
const ACTIONS = {
  grasp: [acquireAllowableMotion, releasePlacement, beginScrewing, noteStandingCollisions],
  move: [validateConstraints, enforceConstraints, recogniseConstraints, confirmByDwell, detectCollisions, notePath],
  trigger: [recogniseIfBehind, confirmProposal],
  next: [recogniseAtOnce, proposeNext],
  drop: [catchUp, validateConstraints, enforceConstraints, recogniseAtOnce, confirmProposal, keepDepth],
} satisfies Record<string, readonly Action[]>

/** A part in one hand, from pick-up to drop. Poses are in model coordinates. The given system is never changed. */
export class Grasp implements Manipulator {
  private readonly state: GraspState

  constructor(
    system: ConstraintSystem,
    part: string,
    hand: Pose,
    newId: GraspState['newId'],
    options: GraspOptions = {},
  ) {
    const inHand = new Set([part, ...(options.together ?? [])])
    for (const id of inHand)
      if (lookUp(system.instances, id, 'part').fixed)
        throw new Refusal(`"${id}" is fixed. Unfix it to move ${inHand.size > 1 ? 'these parts together' : 'it'}.`)
    if (inHand.size > 1 && options.operation === 'insertion') throw new Refusal('Insert one part at a time.')
    if (!isFinitePose(hand)) throw new Refusal('The hand has no pose.')
    const settings = { ...DEFAULT_SETTINGS, ...options.settings }
    const linkage = buildLinkage(withTies(system, part, [...inHand].slice(1)), [], new Set())
    this.state = {
      part,
      inHand,
      options: withDefaults(options),
      settings,
      newId,
      hand: new Hand(hand, times(settings.tolerance, 0.5), options),
      filters: [(candidates) => alongPlacement(this.state, candidates), ...(options.filters ?? [])],
      seeker: new Seeker(),
      provisional: undefined,
      neighbourhood: new Neighbourhood([...system.instances.values()], options.hidden),
      pinned: new Set(),
      linkage,
      configuration: configurationOf(linkage),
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
    this.state.hand.follow(hand, ms)
    this.state.suspended = suspended
    this.fire('move', ms)
  }

  confirm(): void {
    this.fire('trigger')
  }

  next(): void {
    this.fire('next')
  }

  get liveValue(): Manipulator['liveValue'] {
    const { state } = this
    const { screwing } = state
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
      set: (typed) => setLiveDistance(state, typed),
      step: (steps) => setLiveDistance(state, Math.max(0, roundTo(value + steps * valueStep(state.hand.scale), 1e-6))),
    }
  }

  /** Lets go, confirming any proposal, and returns the system as the grasp leaves it. */
  drop(): ConstraintSystem {
    this.state.hand.release()
    this.fire('drop')
    return this.system
  }

  get part(): string {
    return this.state.part
  }

  get system(): ConstraintSystem {
    const system = systemOf(this.state)
    return this.state.inHand.size > 1 ? { ...system, constraints: this.constraints } : system
  }

  get constraints(): readonly ResolvedConstraint[] {
    const { inHand, linkage } = this.state
    return inHand.size > 1 ? withoutTies(linkage.system.constraints) : linkage.system.constraints
  }

  /** The constraints that this grasp has made. */
  get made(): readonly ResolvedConstraint[] {
    return this.state.made
  }

  get motion(): AllowableMotion {
    return withinInsertion(this.state, motionIn(this.state.linkage, this.state.configuration, this.part))
  }

  /** What would be confirmed, where the part would then be, and how near the dwell is to doing it (0 to 1). */
  get proposal():
    | { constraints: readonly ResolvedConstraint[]; pose: Pose; progress: number; label?: string }
    | undefined {
    const proposer = proposerOf(this.state)
    if (!proposer) return undefined
    const placement = proposer.recogniser.proposal!
    const { constraints, pose } = placement.ghostIn(proposer.situation!)
    return { constraints, pose, progress: dwellProgress(this.state), label: placement.label }
  }

  get choice(): Choice | undefined {
    const { state } = this
    const chooser = chooserOf(state)
    if (!chooser || !isShowing(state, chooser)) return undefined
    const { offers, proposal, isClose } = chooser.recogniser
    return { number: offers.indexOf(proposal!) + 1, of: offers.length, close: isClose }
  }

  /** The parts that are not where they were. */
  get moved(): Iterable<string> {
    return this.state.neighbourhood.displaced
  }

  /** The parts that can move in this grasp. */
  get moving(): string[] {
    const { links, active } = this.state.linkage
    const carried = new Set(active)
    for (const link of links) if (link.parent && carried.has(link.parent)) carried.add(link)
    return Array.from(carried, ({ id }) => id)
  }

  /** How far the part has gone along its thread, while it is on one. */
  get screwed(): number | undefined {
    return this.state.screwing?.amount
  }

  /** The poses that the part has passed through, in maintenance. */
  get path(): readonly Pose[] {
    return this.state.path
  }

  underRay(ray: Ray): Vec3 | undefined {
    const { screwing } = this.state
    const length = screwing && lengthToLine(ray, screwing.hand, screwing.axis.direction)
    return screwing && (length === undefined ? this.state.hand.pose.position : pointOn(ray, length))
  }

  get liveDistance(): ResolvedConstraint | undefined {
    return liveDistance(this.state)
  }

  get collisions(): readonly Collision[] {
    return this.state.collisions
  }

  /** Where the part would be if it were unconstrained and the hand were at `hand`. */
  wishedAt(hand: Pose): Pose {
    return compose(hand, this.state.anchors.at(-1)!.offset)
  }

  /** The grasp point, where it is now in the model. */
  get graspPoint(): Vec3 {
    return toWorld(this.placed(this.part).pose, invert(this.state.anchors.at(-1)!.offset).position)
  }

  /** Any part of the system, where it is in this frame. */
  placed(id: string): PlacedInstance {
    return this.state.neighbourhood.get(id)
  }

  private fire(event: keyof typeof ACTIONS, ms = 0): void {
    for (const action of ACTIONS[event] as readonly Action[]) action(this.state, ms)
  }
}
