import { sum } from '../geometry/scalar.ts'
import type { Linkage } from './linkage.ts'
import { narrowed } from './linkage.ts'
import { blockedBy } from './loop-closure.ts'
import { stanceOf } from './stance.ts'

/** With no more loops than this, solving them costs less than looking for the rigid ones. */
const FEW_LOOPS = 4

/**
 * A bolted frame is a web of loops in which nothing can move. Joints that the loops lock are taken out of the
 * linkage once, so that turning a wheel does not solve its whole car in every frame.
 */
export function withoutLockedJoints(linkage: Linkage, movers: readonly string[]): Linkage {
  if (linkage.closures.length <= FEW_LOOPS) return linkage
  const stance = stanceOf(linkage)
  const blocked = blockedBy(linkage, stance)
  const isFree = (index: number) => sum(blocked.map((row) => row[index]! ** 2)) < 1 - 1e-12
  const free = new Set(stance.coordinates.flatMap(({ link }, index) => (isFree(index) ? link : [])))
  return narrowed(linkage, movers, free)
}
