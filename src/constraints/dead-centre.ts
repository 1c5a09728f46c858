import { remainder } from '../geometry/linear-algebra.ts'
import { arbitrary } from './joint.ts'
import type { Linkage } from './linkage.ts'
import { blockedBy, closeStance } from './loop-closure.ts'
import { advance, type Stance } from './stance.ts'
import { lengthOf } from './system.ts'

/** At a singular stance Newton's method only halves the error with each iteration. */
const ITERATIONS = 40

/**
 * At a dead centre a joint or a part is still for an instant, and no Jacobian tells that from being locked. A finite
 * motion does. This takes the `way`th of many arbitrary ones that the loops allow, by up to `radians` at any joint.
 */
export function stepAside(linkage: Linkage, stance: Stance, way: number, radians: number): Stance | undefined {
  const lengths = stance.coordinates.map(({ link }) => lengthOf(link.body))
  const step = remainder(
    lengths.map((length, i) => length * arbitrary(i, way)),
    blockedBy(linkage, stance),
  )
  const largest = step.reduce((most, amount, i) => Math.max(most, Math.abs(amount) / lengths[i]!), 0)
  if (largest < 1e-9) return undefined
  const amounts = step.map((amount) => (amount * radians) / largest)
  return closeStance(linkage, advance(linkage, stance, amounts), ITERATIONS)
}
