import { BroadPhase } from '../../collision/broad-phase.ts'
import { Passage, PRESSED } from '../../collision/passage.ts'
import { CollisionWatch } from '../../collision/watch.ts'
import type { Configuration } from '../../constraints/configuration.ts'
import { type DragPoint, drag } from '../../constraints/drag.ts'
import type { Link, Linkage } from '../../constraints/linkage.ts'
import { areThreaded, otherPart } from '../../constraints/system.ts'
import { append } from '../../geometry/collections.ts'
import { memoised } from '../../geometry/memo.ts'
import { compose, interpolate, type Pose, translation } from '../../geometry/pose.ts'
import { negate } from '../../geometry/vector.ts'
import { type GraspState, poseOfHeld, takeConfiguration } from '../grasp-state.ts'

/** Budgets for one frame, in box comparisons: for detecting collisions, and for stopping a part at contact. */
const WATCH_BUDGET = 2000
const STOP_BUDGET = 6000
/** A drop cannot wait for later frames, so it may do the work of this many. */
const FRAMES_IN_A_DROP = 100
/** A frame solves for at most this many moves. */
const MOVES_IN_A_FRAME = 2
/** In radians: the largest turn that is swept at once, and one so small that its sweep is as exact as a slide's. */
const LONGEST_TURN = 0.25
const SLIGHT_TURN = 0.01
/** A part stops this many millimetres short of a contact. */
const SHORT_OF = PRESSED / 4

/** A move that is being swept: `share` of the way from where the part is to `goal`. */
interface Move {
  readonly from: Configuration
  readonly dragPoint: DragPoint
  readonly goal: Pose
  share: number
  /** None until it has been solved for. */
  to: Configuration | undefined
  isCutShort: boolean
}

/** The collision state of one grasp. */
interface Contact {
  readonly watch: CollisionWatch
  readonly passage: Passage
  readonly allowance: { left: number }
  among: { readonly linkage: Linkage; readonly broadPhase: BroadPhase } | undefined
  move: Move | undefined
  /** How many frames' work the next advance may do. */
  frames: number
  /** How many of the watch's strikes have been announced. */
  announced: number
}

const contactOf = memoised(({ neighbourhood }: GraspState): Contact => {
  const watch = new CollisionWatch(neighbourhood)
  const passage = new Passage(watch)
  return { watch, passage, allowance: { left: 0 }, among: undefined, move: undefined, frames: 1, announced: 0 }
})

/** The parts that move, by the joint that they move with. Parts with the same one cannot run into each other. */
function clustersOf({ links, active }: Linkage): string[][] {
  const carriers = new Map<Link | undefined, Link | undefined>()
  const clusters = new Map<Link, string[]>()
  for (const link of links) {
    const carrier = active.has(link) ? link : carriers.get(link.parent)
    carriers.set(link, carrier)
    if (carrier) append(clusters, carrier, link.id)
  }
  return [...clusters.values()]
}

/** An insertion overlaps its support on purpose, as threaded parts do each other, so those pairs are ignored. */
function broadPhaseFor({ linkage, neighbourhood, insertion, part }: GraspState): BroadPhase {
  const support = insertion && otherPart(insertion.placement, part)
  const mayMeet = (mover: string, other: string) => other !== support && !areThreaded(linkage.system, mover, other)
  return new BroadPhase(neighbourhood, clustersOf(linkage), mayMeet)
}

function broadPhaseOf(grasp: GraspState, contact: Contact): BroadPhase {
  if (contact.among?.linkage !== grasp.linkage)
    contact.among = { linkage: grasp.linkage, broadPhase: broadPhaseFor(grasp) }
  return contact.among.broadPhase
}

export function detectCollisions(grasp: GraspState): void {
  if (grasp.options.collisions === 'ignore') return
  const contact = contactOf(grasp)
  const { watch, allowance } = contact
  // In `stop` mode the sweep has already examined most pairs, so the watch gets only what is left of its budget.
  allowance.left = grasp.options.collisions === 'stop' && !grasp.screwing ? allowance.left : WATCH_BUDGET
  watch.update(broadPhaseOf(grasp, contact), allowance)
  if (watch.strikes > contact.announced) grasp.options.onCue?.('collide')
  contact.announced = watch.strikes
  grasp.collisions = watch.collisions
}

/**
 * Parts that overlap from the start are noted without a sound, and do not stop the hand from parting them. What a
 * frame's budget does not reach is found in the next frames.
 */
export function noteStandingCollisions(grasp: GraspState): void {
  contactOf(grasp).allowance.left = WATCH_BUDGET
  detectCollisions(grasp)
}

/** Lets the next advance make up for any lag. */
export function catchUp(grasp: GraspState): void {
  contactOf(grasp).frames = FRAMES_IN_A_DROP
}

/** Interpolates the pose about the drag point, since the part's own origin may be far away and would swing it. */
function partWay(from: Pose, { goal, dragPoint, share }: Move): Pose {
  const toDragPoint = translation(dragPoint.point)
  return compose(
    interpolate(compose(from, toDragPoint), compose(goal, toDragPoint), share),
    translation(negate(dragPoint.point)),
  )
}

function shorten(move: Move, factor: number): void {
  move.share *= factor
  move.to = undefined
}

/** Acts on a finished sweep, and says whether the part has gone as far as it can. */
function conclude(grasp: GraspState, contact: Contact, move: Move): boolean {
  const { passage } = contact
  if (passage.isFree) {
    takeConfiguration(grasp, move.to!)
    passage.noteMade()
    contact.move = undefined
    grasp.stopped &&= move.isCutShort
    return move.share === 1
  }
  move.isCutShort = true
  if (!passage.isPressed) shorten(move, passage.contact - SHORT_OF / passage.travel)
  // Sweeping a large turn can report a false contact, so try a small turn before stopping.
  else if (passage.turn > SLIGHT_TURN) shorten(move, SLIGHT_TURN / passage.turn / 2)
  else {
    if (!grasp.stopped) grasp.options.onCue?.('collide')
    grasp.stopped = true
    contact.move = undefined
  }
  return contact.move === undefined
}

/**
 * Moves towards `target` and stops short of any new collision. The part makes no move until the whole of it is known to
 * be free, so where that takes more than a frame's budget, it waits.
 */
export function advanceToContact(grasp: GraspState, dragPoint: DragPoint, target: Pose): void {
  const contact = contactOf(grasp)
  const { watch, passage, allowance, frames } = contact
  const broadPhase = broadPhaseOf(grasp, contact)
  let moves = frames * MOVES_IN_A_FRAME
  allowance.left = frames * STOP_BUDGET
  contact.frames = 1
  if (contact.move?.from !== grasp.configuration || frames > 1) contact.move = undefined
  const earlier = contact.move

  while (allowance.left > 0 && watch.update(broadPhase, allowance)) {
    const { linkage, configuration: from } = grasp
    if (!contact.move?.to) {
      if (moves-- === 0) return
      const to = drag(linkage, from, dragPoint, contact.move ? partWay(poseOfHeld(grasp), contact.move) : target)
      const goal = to.poses.get(grasp.part) ?? poseOfHeld(grasp)
      contact.move ??= { from, dragPoint, goal, share: 1, to, isCutShort: false }
      contact.move.to = to
      passage.begin(broadPhase, to.poses)
    }
    const { move } = contact
    if (passage.turn > LONGEST_TURN) shorten(move, (0.9 * LONGEST_TURN) / passage.turn)
    else if (!passage.proceed(allowance)) return
    else if (conclude(grasp, contact, move) && move !== earlier) return
  }
}
