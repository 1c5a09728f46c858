import { degreesOfFreedom } from '../../constraints/allowable-motion.ts'
import { dependentsOf } from '../../constraints/dependents.ts'
import { holdersOf, lastingMotion } from '../../constraints/freedom.ts'
import { chainOf } from '../../constraints/linkage.ts'
import { anchorHere, type GraspState, relink } from '../grasp-state.ts'
import { leaving } from '../ties.ts'

/** Decides which parts move and which are pinned, and builds the linkage for that. */
export function acquireAllowableMotion(grasp: GraspState): void {
  const { system } = grasp.linkage
  const { inHand } = grasp
  if (grasp.options.maintenance) return acquireForMaintenance(grasp)
  const holders = holdersOf(system, grasp.part, inHand)
  for (const id of holders) grasp.pinned.add(id)
  relink(grasp, system.constraints)

  const { links } = grasp.linkage
  const isCarried = (id: string) => chainOf(links, id).some((link) => inHand.has(link.id))
  const restraints = leaving(system, inHand)
    .filter(({ constraint, other }) => inHand.has(constraint.a.instance) || !isCarried(other))
    .map(({ constraint }) => constraint)
  grasp.anchors = [anchorHere(grasp, grasp.options.loosen ? restraints : [])]

  if (holders.size === 0 || grasp.options.loosen || grasp.options.operation === 'insertion') return
  if (degreesOfFreedom(lastingMotion(grasp.linkage, grasp.configuration, grasp.part)) === 0) {
    // A part with no freedom left carries the whole group, unless that has a fixed part.
    grasp.pinned.clear()
    relink(grasp, system.constraints)
  }
}

/** In maintenance only the part and its dependents move, and every constraint to the rest can be pulled apart. */
function acquireForMaintenance(grasp: GraspState): void {
  const { system } = grasp.linkage
  const dependents = dependentsOf(system, [...grasp.inHand])
  const restraints = leaving(system, grasp.inHand).filter(({ other }) => !dependents.includes(other))
  for (const { other } of restraints) grasp.pinned.add(other)
  relink(grasp, system.constraints)
  const breakable = restraints.map(({ constraint }) => constraint)
  grasp.anchors = [anchorHere(grasp, breakable)]
}
