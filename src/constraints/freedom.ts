import type { AllowableMotion } from './allowable-motion.ts'
import { motionIn } from './drag.ts'
import { buildLinkage } from './linkage.ts'
import { stanceOf } from './stance.ts'
import { aggregateOf, type ConstraintSystem, hasFixedPart, supportsOf } from './system.ts'

/** What holds a part besides fixed parts: nothing in a group that has one, else the parts that it was placed on. */
export const holdersOf = (system: ConstraintSystem, part: string): Set<string> =>
  new Set(hasFixedPart(system, aggregateOf(system, [part])) ? [] : supportsOf(system, part))

/** A part's freedom relative to whatever holds it. */
export function motionOf(system: ConstraintSystem, part: string): AllowableMotion {
  const linkage = buildLinkage(system, [part], holdersOf(system, part))
  return motionIn(linkage, stanceOf(linkage), part)
}
