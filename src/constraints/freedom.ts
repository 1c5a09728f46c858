import { type AllowableMotion, degreesOfFreedom } from './allowable-motion.ts'
import { type Configuration, configurationOf } from './configuration.ts'
import { stepAside } from './dead-centre.ts'
import { motionIn } from './drag.ts'
import { buildLinkage, type Linkage } from './linkage.ts'
import { aggregateOf, type ConstraintSystem, hasFixedPart, supportsOf } from './system.ts'

/** What holds a part besides fixed parts: nothing in a group that has one, else the parts that it was placed on. */
export const holdersOf = (system: ConstraintSystem, part: string): Set<string> =>
  new Set(hasFixedPart(system, aggregateOf(system, [part])) ? [] : supportsOf(system, part))

/** In radians: enough to leave a dead centre, and too little to see. */
const OFF_CENTRE = 0.01

/** As `motionIn`, but a part that is only still for an instant has the freedom that it has on either side. */
export function lastingMotion(linkage: Linkage, configuration: Configuration, part: string): AllowableMotion {
  const motion = motionIn(linkage, configuration, part)
  if (degreesOfFreedom(motion) > 0) return motion
  const aside = stepAside({ ...linkage, limited: [] }, configuration, 0, OFF_CENTRE)
  return aside ? motionIn(linkage, aside, part) : motion
}

/** A part's freedom relative to whatever holds it. */
export function motionOf(system: ConstraintSystem, part: string): AllowableMotion {
  const linkage = buildLinkage(system, [part], holdersOf(system, part))
  return lastingMotion(linkage, configurationOf(linkage), part)
}
