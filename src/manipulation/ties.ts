import { withCoupling } from '../constraints/coupling.ts'
import {
  type ConstraintSystem,
  constraintsOn,
  otherPart,
  posesIn,
  type ResolvedConstraint,
  withConstraints,
} from '../constraints/system.ts'
import type { Element } from '../geometry/element.ts'
import { Z_AXIS, ZERO } from '../geometry/vector.ts'

/** Several parts in one hand are tied to the grasped one by welds, which last only as long as the grasp. */

/** A part may have no elements yet, so a tie holds it by its origin. */
const ORIGIN: Element = {
  id: 'tie',
  type: 'point',
  origin: ZERO,
  direction: Z_AXIS,
  radius: 0,
  length: 0,
  hollow: false,
  aliases: [],
  bounds: { min: ZERO, max: ZERO },
  spans: [],
}

export function withTies(system: ConstraintSystem, part: string, others: readonly string[]): ConstraintSystem {
  const end = (instance: string) => ({ instance, element: ORIGIN.id })
  const tie = (other: string) =>
    withCoupling(
      {
        id: `tie ${other}`,
        kind: 'welded',
        a: end(other),
        b: end(part),
        sense: 1,
        side: 1,
        elements: [ORIGIN, ORIGIN],
      },
      posesIn(system),
    )
  return withConstraints(system, others.map(tie))
}

export const withoutTies = (constraints: readonly ResolvedConstraint[]): readonly ResolvedConstraint[] =>
  constraints.filter(({ elements }) => elements[0] !== ORIGIN)

/** The constraints between some parts and the rest, each with the part at its far end. */
export const leaving = (system: ConstraintSystem, parts: ReadonlySet<string>) =>
  [...parts].flatMap((part) =>
    constraintsOn(system, part)
      .map((constraint) => ({ constraint, other: otherPart(constraint, part) }))
      .filter(({ other }) => !parts.has(other)),
  )
