import { sum } from '../geometry/scalar.ts'
import { advance, type Configuration, configurationOf } from './configuration.ts'
import { stepAside } from './dead-centre.ts'
import { LONGEST_TURN, longWay, SLACK } from './joint.ts'
import { type Link, type Linkage, type Loop, narrowed } from './linkage.ts'
import { blockedBy } from './loop-closure.ts'
import { errorOf, HOLDS } from './system.ts'

/** How many ways out of a change point are tried. Each leads on to just one of its branches. */
const WAYS = 6

/**
 * A bolted frame is a web of loops in which nothing can move. Joints that the loops lock are taken out of the
 * linkage once, and so are loops that hold by themselves, so that turning a wheel does not solve its whole car.
 */
export function withoutLockedJoints(whole: Linkage, movers: readonly string[]): Linkage {
  if (whole.closures.length === 0) return whole
  const start = configurationOf(whole)
  const openedBy = (joints: ReadonlySet<Link>) => opening(whole, start, joints)
  const linkage = narrowed(whole, movers, whole.active, openedBy)
  const free = linkage.closures.length > 0 ? freeJoints(linkage) : linkage.active
  return free.size < linkage.active.size ? narrowed(linkage, movers, free, openedBy) : linkage
}

/**
 * Tests which loops these joints can open; a washer's on a turning bolt, say, never opens. A residual is analytic in
 * the coordinates, so if it stays zero after large random motions, it does after any.
 */
function opening(linkage: Linkage, start: Configuration, joints: ReadonlySet<Link>): (loop: Loop) => boolean {
  const shake = (configuration: Configuration, way: number) =>
    advance(
      linkage,
      configuration,
      configuration.coordinates.map(({ link, twist }, i) => (joints.has(link) ? longWay(twist, i, way) : 0)),
    )
  const shaken = shake(shake(start, 0), 1)
  return ({ constraint }) =>
    constraint.ranges !== undefined || shaken.error > HOLDS || errorOf(constraint, (id) => shaken.poseOf(id)) > SLACK
}

/** The joints that can move. One that cannot may only be at a dead centre, so nearby configurations are tried too. */
function freeJoints(linkage: Linkage): ReadonlySet<Link> {
  const free = new Set<Link>()
  /** Adds the joints that can move at a configuration to `free`, and returns its degrees of freedom. */
  const noteFreeJoints = (configuration: Configuration) => {
    const blocked = blockedBy(linkage, configuration)
    configuration.coordinates.forEach(({ link }, index) => {
      if (sum(blocked.map((row) => row[index]! ** 2)) < 1 - 1e-12) free.add(link)
    })
    return configuration.coordinates.length - blocked.length
  }

  const start = configurationOf(linkage)
  const freedom = noteFreeJoints(start)
  for (let way = 0; way < WAYS && freedom > 0 && free.size < linkage.active.size; way++) {
    const aside = stepAside({ ...linkage, limited: [] }, start, way, LONGEST_TURN)
    if (!aside) return linkage.active
    if (noteFreeJoints(aside) === freedom) break
  }
  return free
}
