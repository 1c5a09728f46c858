import type { Body } from '../geometry/body.ts'
import { append, leastBy } from '../geometry/collections.ts'
import { type Row, rankOf } from '../geometry/linear-algebra.ts'
import { jacobianRow, RANK_TOLERANCE } from './dof-analysis.ts'
import { impliedOn } from './implied.ts'
import {
  aggregateOf,
  type ConstraintSystem,
  constraintsOn,
  equationsOf,
  metricOf,
  otherPart,
  posesIn,
  type ResolvedConstraint,
} from './system.ts'

/** A part that can move, hung from one that is nearer to the ground. */
export interface Link {
  readonly id: string
  readonly body: Body
  /** None where it hangs from the ground, or floats. */
  readonly parent: Link | undefined
  /** The constraints that tie it to its parent and to whatever is rigid with the parent. */
  readonly joint: readonly ResolvedConstraint[]
  readonly freedom: number
}

/** A candidate joint for a part. It gains constraints as parts join the rigid cluster of `parent`. */
interface Offer {
  readonly id: string
  readonly parent: Link | undefined
  readonly joint: ResolvedConstraint[]
  /** The Jacobian of those of its constraints that took some freedom away. */
  rows: readonly Row[]
  freedom: number
  isOnlyImplied: boolean
}

const noJoint = (id: string, parent?: Link): Offer => ({
  id,
  parent,
  joint: [],
  rows: [],
  freedom: 6,
  isOnlyImplied: true,
})

/** Lower is better. Of two joints with equal freedom, one with a real constraint beats one that is only implied. */
const looseness = ({ freedom, isOnlyImplied }: Offer) => freedom + (isOnlyImplied ? 0.5 : 0)

function tighten(system: ConstraintSystem, offer: Offer, constraint: ResolvedConstraint): void {
  offer.joint.push(constraint)
  if (offer.freedom === 0) return
  const { body, pose } = system.instances.get(offer.id)!
  const metric = metricOf(body, pose)
  const rows = offer.rows.concat(equationsOf(constraint, posesIn(system)).map((each) => jacobianRow(each, metric)))
  const freedom = 6 - rankOf(rows, RANK_TOLERANCE)
  if (freedom >= offer.freedom) return
  offer.rows = rows
  offer.freedom = freedom
}

/** Grows a tree from the ground by the tightest joint first, so that rigid clusters form and loops stay few. */
export function spanningTree(system: ConstraintSystem, starts: readonly string[], pinned: ReadonlySet<string>) {
  const group = [...aggregateOf(system, starts, pinned)]
  const unplaced = new Set(group.filter((id) => !system.instances.get(id)!.fixed && !pinned.has(id)))
  const spare = new Set([...unplaced].flatMap((id) => constraintsOn(system, id)))
  const links: Link[] = []
  const offers = new Set<Offer>()
  const offersTo = new Map<string, Offer[]>()

  const offerTo = (id: string, parent: Link | undefined) => {
    const standing = offersTo.get(id)?.find((offer) => offer.parent === parent)
    if (standing) return standing
    const offer = noJoint(id, parent)
    offers.add(offer)
    append(offersTo, id, offer)
    return offer
  }
  /** Offers each unplaced neighbour of `id` a joint with the rigid cluster that `cluster` heads. */
  const reachFrom = (id: string, cluster: Link | undefined) => {
    for (const constraint of constraintsOn(system, id).concat(impliedOn(system, id))) {
      const other = otherPart(constraint, id)
      if (!unplaced.has(other)) continue
      const offer = offerTo(other, cluster)
      offer.isOnlyImplied &&= !spare.has(constraint)
      tighten(system, offer, constraint)
    }
  }

  for (const id of group) if (!unplaced.has(id)) reachFrom(id, undefined)
  while (unplaced.size > 0) {
    const [first] = unplaced
    const { id, parent, joint, freedom } = leastBy(offers, looseness) ?? noJoint(first!)
    const link: Link = { id, body: system.instances.get(id)!.body, parent, joint, freedom }
    links.push(link)
    unplaced.delete(id)
    for (const offer of offersTo.get(id) ?? []) offers.delete(offer)
    for (const constraint of joint) spare.delete(constraint)
    reachFrom(id, freedom === 0 ? parent : link)
  }
  return { links, spare: [...spare] }
}
