import { type AllowableMotion, degreesOfFreedom } from './allowable-motion.ts'
import { type Configuration, configurationOf } from './configuration.ts'
import { stepAside } from './dead-centre.ts'
import { motionIn } from './drag.ts'
import { buildLinkage, type Linkage } from './linkage.ts'
import { aggregateOf, type ConstraintSystem, hasFixedPart, supportsOf } from './system.ts'

/**
 * The parts to pin while `part` moves: none if its group has a fixed part, else the parts that it was placed on.
 * Parts that are `rigid` with it, itself among them, count as one.
 */
export function holdersOf(
  system: ConstraintSystem,
  part: string,
  rigid: ReadonlySet<string> = new Set([part]),
): Set<string> {
  if (hasFixedPart(system, aggregateOf(system, [part]))) return new Set()
  return new Set([...rigid].flatMap((id) => supportsOf(system, id)).filter((id) => !rigid.has(id)))
}

/** In radians: enough to leave a dead centre, and too little to see. */
const OFF_CENTRE = 0.01

/** As `motionIn`, but a part at a dead centre gets the freedom that it has just beside it. */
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
