import { remainder } from '../geometry/linear-algebra.ts'
import { advance, type Configuration } from './configuration.ts'
import { arbitrary } from './joint.ts'
import type { Linkage } from './linkage.ts'
import { blockedBy, closedConfiguration } from './loop-closure.ts'
import { lengthOf } from './system.ts'

/** At a singular configuration Newton's method only halves the error with each iteration. */
const ITERATIONS = 40

/**
 * Takes a small finite step that the loops allow, by up to `radians` at any joint; `way` seeds its direction. At a dead
 * centre a joint or a part is still for an instant, and the Jacobian alone cannot tell that from being locked.
 */
export function stepAside(
  linkage: Linkage,
  configuration: Configuration,
  way: number,
  radians: number,
): Configuration | undefined {
  const lengths = configuration.coordinates.map(({ link }) => lengthOf(link.body))
  const step = remainder(
    lengths.map((length, i) => length * arbitrary(i, way)),
    blockedBy(linkage, configuration),
  )
  const largest = step.reduce((most, amount, i) => Math.max(most, Math.abs(amount) / lengths[i]!), 0)
  if (largest < 1e-9) return undefined
  const amounts = step.map((amount) => (amount * radians) / largest)
  return closedConfiguration(linkage, advance(linkage, configuration, amounts), ITERATIONS)
}
