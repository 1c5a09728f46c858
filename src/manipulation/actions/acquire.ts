import { degreesOfFreedom } from '../../constraints/allowable-motion.ts'
import { holdersOf, lastingMotion } from '../../constraints/freedom.ts'
import { chainOf } from '../../constraints/linkage.ts'
import { ridersOf } from '../../constraints/riders.ts'
import { constraintsOn, otherPart } from '../../constraints/system.ts'
import { anchorHere, type Hold, relink } from '../hold.ts'

/** Decides who moves, and how the part may. */
export function acquireAllowableMotion(hold: Hold): void {
  const { system } = hold.linkage
  if (hold.options.maintenance) return acquireForMaintenance(hold)
  const holders = holdersOf(system, hold.part)
  for (const id of holders) hold.pinned.add(id)
  relink(hold, system.constraints)

  const { links } = hold.linkage
  const rides = (id: string) => chainOf(links, id).some((link) => link.id === hold.part)
  const holding = constraintsOn(system, hold.part).filter(
    (constraint) => constraint.a.instance === hold.part || !rides(otherPart(constraint, hold.part)),
  )
  hold.anchors = [anchorHere(hold, hold.options.loosen ? holding : [])]

  if (holders.size === 0 || hold.options.loosen || hold.options.operation === 'insertion') return
  if (degreesOfFreedom(lastingMotion(hold.linkage, hold.stance, hold.part)) === 0) {
    // A part with no freedom left carries the whole group, unless that has a fixed part.
    hold.pinned.clear()
    relink(hold, system.constraints)
  }
}

/** The part and what hangs on it alone move, and all that holds them can be pulled apart. */
function acquireForMaintenance(hold: Hold): void {
  const { system } = hold.linkage
  const riders = ridersOf(system, [hold.part])
  const holding = constraintsOn(system, hold.part).filter(
    (constraint) => !riders.includes(otherPart(constraint, hold.part)),
  )
  for (const constraint of holding) hold.pinned.add(otherPart(constraint, hold.part))
  relink(hold, system.constraints)
  hold.anchors = [anchorHere(hold, holding)]
}
