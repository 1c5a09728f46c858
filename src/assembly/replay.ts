import type { Poses } from '../constraints/system.ts'
import { memoised } from '../geometry/memo.ts'
import type { Pose } from '../geometry/pose.ts'
import { compose, IDENTITY, interpolate, toWorld } from '../geometry/pose.ts'
import { turnBetween } from '../geometry/rotation.ts'
import type { Range } from '../geometry/scalar.ts'
import { clamp, legAt, milestones } from '../geometry/scalar.ts'
import { distance, norm } from '../geometry/vector.ts'
import type { Removal } from '../model/document.ts'

/** A removal is replayed at this many millimetres a second, but takes no less and no more than these seconds. */
const SPEED = 60
const SECONDS: Range = [0.8, 6]

const marksOf = memoised(({ parts: [first], path }: Removal) => {
  const motions = [IDENTITY, ...path]
  const at = (motion: Pose) => toWorld(motion, first!.pose.position)
  return milestones(
    path.map((to, i) => distance(at(motions[i]!), at(to)) + 10 * norm(turnBetween(motions[i]!.rotation, to.rotation))),
  )
})

export const lengthOfRemoval = (removal: Removal): number => marksOf(removal).at(-1)!

export const secondsOf = (removal: Removal): number => clamp(lengthOfRemoval(removal) / SPEED, SECONDS)

/** Where a removal has its parts once `share` of its way is done. */
export function posesAlong(removal: Removal, share: number): [string, Pose][] {
  const motions = [IDENTITY, ...removal.path]
  const { next, share: between } = legAt(marksOf(removal), clamp(share, [0, 1]) * lengthOfRemoval(removal))
  return removal.parts.map(({ instance, pose }) => [
    instance,
    interpolate(compose(motions[next - 1]!, pose), compose(motions[next]!, pose), between),
  ])
}

/** Where parts are `seconds` into a replay of removals, one after another. Those yet to come off are still in place. */
export function replayed(removals: readonly Removal[], seconds: number): Poses {
  const poses = new Map(removals.toReversed().flatMap((removal) => posesAlong(removal, 0)))
  let left = seconds
  for (const removal of removals) {
    if (left <= 0) break
    for (const [id, pose] of posesAlong(removal, left / secondsOf(removal))) poses.set(id, pose)
    left -= secondsOf(removal)
  }
  return poses
}
