import type { Condition } from './conditions.ts'
import { type Equation, reversed } from './equations.ts'
import { type Link, spanningTree } from './spanning-tree.ts'
import {
  type ConstraintSystem,
  conditionsOf,
  constraintsOn,
  equationsOf,
  type PoseOf,
  type ResolvedConstraint,
} from './system.ts'

export type { Link }

/** A constraint, with the links whose joints move its `a` (1) or its `b` (−1) relative to the other. */
export interface Loop {
  readonly constraint: ResolvedConstraint
  readonly conditions: readonly Condition[]
  readonly signs: ReadonlyMap<Link, number>
}

/**
 * A constrained group as a tree of joints, with the remaining constraints closing loops. The unknowns are the
 * joints' own freedoms, so a chain costs time in proportion to its length, rigid clusters cost nothing, and
 * whatever has no reason to move relative to its parent is simply carried.
 */
export interface Linkage {
  readonly system: ConstraintSystem
  /** Parents come before their children. */
  readonly links: readonly Link[]
  /** The links whose joints take part in the motion. The rest move rigidly with their parents. */
  readonly active: ReadonlySet<Link>
  readonly closures: readonly Loop[]
  /** The constraints with ranges that the active joints can run into. */
  readonly limited: readonly Loop[]
}

/** A joint's equations with `link` as the moving side. */
export const jointEquations = ({ id, joint }: Pick<Link, 'id' | 'joint'>, poseOf: PoseOf): Equation[] =>
  joint.flatMap((constraint) => {
    const equations = equationsOf(constraint, poseOf)
    return constraint.a.instance === id ? equations : reversed(equations)
  })

/** The links from `part` down to the ground. */
export function chainOf(links: readonly Link[], part: string): Link[] {
  const chain: Link[] = []
  for (let link = links.find(({ id }) => id === part); link; link = link.parent) chain.push(link)
  return chain
}

/** The linkage through which `movers` can move while the fixed and the `pinned` parts stand still. */
export function buildLinkage(
  system: ConstraintSystem,
  movers: readonly string[],
  pinned: ReadonlySet<string>,
): Linkage {
  const { links, spare } = spanningTree(system, movers, pinned)
  const active = new Set(movers.flatMap((id) => chainOf(links, id)).filter(({ freedom }) => freedom > 0))
  return closeLoops({ system, links, active, closures: [], limited: [] }, [], loopsOf(links, spare))
}

/** A linkage with every joint and loop active, for a group whose constraints may no longer hold. */
export function wholeLinkage(
  system: ConstraintSystem,
  members: readonly string[],
  pinned: ReadonlySet<string>,
): Linkage {
  const { links, spare } = spanningTree(system, members, pinned)
  return closeLoops({ system, links, active: new Set(links), closures: [], limited: [] }, loopsOf(links, spare), [])
}

/** The same linkage with more constraints to meet. */
export function withClosures(linkage: Linkage, added: readonly ResolvedConstraint[]): Linkage {
  const inJoints = new Set(linkage.links.flatMap(({ joint }) => joint))
  const touching = new Set(linkage.links.flatMap(({ id }) => constraintsOn(linkage.system, id)))
  const closed = new Set(linkage.closures.map(({ constraint }) => constraint))
  return closeLoops(
    linkage,
    loopsOf(linkage.links, added),
    loopsOf(
      linkage.links,
      [...touching].filter((constraint) => !inJoints.has(constraint) && !closed.has(constraint)),
    ),
  )
}

export function loopOf(links: readonly Link[], constraint: ResolvedConstraint): Loop {
  const signs = new Map(chainOf(links, constraint.a.instance).map((link) => [link, 1]))
  for (const link of chainOf(links, constraint.b.instance)) if (!signs.delete(link)) signs.set(link, -1)
  return { constraint, conditions: conditionsOf(constraint), signs }
}

/** Given some joints, a test of whether moving them would violate a loop's constraint. */
type Opening = (joints: ReadonlySet<Link>) => (loop: Loop) => boolean

const loopsOf = (links: readonly Link[], constraints: readonly ResolvedConstraint[]) =>
  constraints.map((constraint) => loopOf(links, constraint))

/** Adds the `needed` loops, then any `optional` one that an active joint would open, until there is none. */
function closeLoops(
  linkage: Linkage,
  needed: readonly Loop[],
  optional: readonly Loop[],
  canMove = (link: Link) => link.freedom > 0,
  openedBy?: Opening,
): Linkage {
  const { links } = linkage
  const active = new Set(linkage.active)
  const closures = [...linkage.closures]
  const waiting = new Set(optional)
  let next = needed
  do {
    for (const loop of next) {
      closures.push(loop)
      waiting.delete(loop)
      for (const link of loop.signs.keys()) if (canMove(link)) active.add(link)
    }
    next = [...waiting].filter(({ signs }) => [...signs.keys()].some((link) => active.has(link)))
    if (openedBy && next.length > 0) next = next.filter(openedBy(active))
  } while (next.length > 0)
  const limited = [...[...active].flatMap(({ joint }) => joint), ...closures.map(({ constraint }) => constraint)]
    .filter(({ ranges }) => ranges)
    .map((constraint) => loopOf(links, constraint))
  return { ...linkage, active, closures, limited }
}

/** The same linkage, in which none but the `free` joints take part, and no loops but those that they open. */
export function narrowed(
  linkage: Linkage,
  movers: readonly string[],
  free: ReadonlySet<Link>,
  openedBy: Opening,
): Linkage {
  const active = new Set(movers.flatMap((id) => chainOf(linkage.links, id)).filter((link) => free.has(link)))
  return closeLoops({ ...linkage, active, closures: [] }, [], linkage.closures, (link) => free.has(link), openedBy)
}
