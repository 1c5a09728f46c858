import { sum } from '../geometry/scalar.ts'
import { stepAside } from './dead-centre.ts'
import { type Link, type Linkage, narrowed } from './linkage.ts'
import { blockedBy } from './loop-closure.ts'
import { LONGEST_TURN, type Stance, stanceOf } from './stance.ts'

/** With no more loops than this, solving them costs less than looking for the rigid ones. */
const FEW_LOOPS = 4
/** How many ways out of a change point are tried. Each leads on to just one of its branches. */
const WAYS = 6

/**
 * A bolted frame is a web of loops in which nothing can move. Joints that the loops lock are taken out of the
 * linkage once, so that turning a wheel does not solve its whole car in every frame.
 */
export function withoutLockedJoints(linkage: Linkage, movers: readonly string[]): Linkage {
  if (linkage.closures.length <= FEW_LOOPS) return linkage
  const free = new Set<Link>()
  /** Notes the joints that can move at a stance, and returns its number of freedoms. */
  const survey = (stance: Stance) => {
    const blocked = blockedBy(linkage, stance)
    stance.coordinates.forEach(({ link }, index) => {
      if (sum(blocked.map((row) => row[index]! ** 2)) < 1 - 1e-12) free.add(link)
    })
    return stance.coordinates.length - blocked.length
  }

  const start = stanceOf(linkage)
  const freedom = survey(start)
  // A joint that is still here may only be at dead centre. It is locked if it is still elsewhere too.
  for (let way = 0; way < WAYS && freedom > 0 && free.size < linkage.active.size; way++) {
    const aside = stepAside({ ...linkage, limited: [] }, start, way, LONGEST_TURN)
    if (!aside) return linkage
    if (survey(aside) === freedom) break
  }
  return narrowed(linkage, movers, free)
}
