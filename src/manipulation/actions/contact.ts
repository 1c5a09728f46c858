import type { Collision } from '../../collision/collide.ts'
import { drag, type Grip } from '../../constraints/drag.ts'
import type { Linkage } from '../../constraints/linkage.ts'
import { chainOf } from '../../constraints/linkage.ts'
import { areThreaded, metricOf, otherPart } from '../../constraints/system.ts'
import { memoised } from '../../geometry/memo.ts'
import { interpolate, type Pose } from '../../geometry/pose.ts'
import { turnBetween } from '../../geometry/rotation.ts'
import { distance, norm } from '../../geometry/vector.ts'
import { type Hold, poseOfHeld, takeStance } from '../hold.ts'

/** For each part that moves, the joint that it moves with. Parts with the same one cannot run into each other. */
const carriersOf = memoised(({ links, active }: Linkage) => {
  const carriers = links.map(({ id }) => [id, chainOf(links, id).find((link) => active.has(link))] as const)
  return new Map(carriers.filter(([, carrier]) => carrier))
})

/** With no `budget`, as many pairs are tested as a frame can afford. An insertion runs into its support on purpose. */
function findCollisions({ linkage, neighbourhood, watch, insertion, part: held }: Hold, budget?: number): Collision[] {
  const carriers = carriersOf(linkage)
  const done = new Set(insertion ? [otherPart(insertion.placement, held)] : [])
  const pairs = [...carriers].flatMap(([id, carrier]) => {
    const part = neighbourhood.get(id)
    done.add(id)
    return neighbourhood
      .near(part, 0)
      .filter(
        (other) =>
          !done.has(other.id) && carriers.get(other.id) !== carrier && !areThreaded(linkage.system, id, other.id),
      )
      .map((other) => [part, other] as const)
  })
  return watch.update(pairs, budget)
}

const isAmong = (collisions: readonly Collision[], [a, b]: Collision) =>
  collisions.some((pair) => pair.includes(a) && pair.includes(b))

export function detectCollisions(hold: Hold): void {
  if (hold.options.collisions === 'ignore') return
  const found = findCollisions(hold, hold.options.collisions === 'stop' ? Infinity : undefined)
  if (found.some((collision) => !isAmong(hold.collisions, collision))) hold.options.onCue?.('collide')
  hold.collisions = found
}

/** Parts that overlap from the start are noted without a sound, and do not stop the hand from parting them. */
export function noteStandingCollisions(hold: Hold): void {
  if (hold.options.collisions !== 'ignore') hold.collisions = findCollisions(hold, Infinity)
}

/** Strides are short against the part's own size, so that it cannot jump a wall; a frame takes only so many. */
const STRIDE = 0.25
const MOST_STRIDES = 6
const HALVINGS = 6

/** Moves towards `target` and stops short of any new collision. */
export function advanceToContact(hold: Hold, grip: Grip, target: Pose): void {
  const from = poseOfHeld(hold)
  const goal = drag(hold.linkage, hold.stance, grip, target).poses.get(hold.part) ?? from
  const { length } = metricOf(hold.neighbourhood.get(hold.part).body, from)
  const travel = distance(from.position, goal.position) + length * norm(turnBetween(from.rotation, goal.rotation))
  const tryShare = (share: number) => {
    const clear = hold.stance
    takeStance(hold, drag(hold.linkage, clear, grip, interpolate(from, goal, share)))
    const blocked = findCollisions(hold, Infinity).some((collision) => !isAmong(hold.collisions, collision))
    if (blocked) takeStance(hold, clear)
    return !blocked
  }

  let reached = 0
  let stride = Math.min(1, (STRIDE * length) / travel)
  for (let i = 0; i < MOST_STRIDES && reached < 1; i++) {
    if (tryShare(Math.min(1, reached + stride))) {
      reached += stride
      continue
    }
    for (let halving = 0; halving < HALVINGS; halving++) {
      stride /= 2
      if (tryShare(Math.min(1, reached + stride))) reached += stride
    }
    if (!hold.stopped) hold.options.onCue?.('collide')
    hold.stopped = true
    return
  }
  hold.stopped = false
}
