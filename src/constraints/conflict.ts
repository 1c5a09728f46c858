import type { Constraint } from '../model/constraint.ts'
import { Refusal } from '../model/refusal.ts'

/** Shrinks a set of constraints that cannot be solved until each one left is needed for the conflict. */
export function conflictAmong<Item>(suspects: readonly Item[], solvable: (subset: readonly Item[]) => boolean): Item[] {
  let culprits = [...suspects]
  // Remove large runs first, since in a large assembly few constraints are part of the conflict.
  for (let run = Math.ceil(culprits.length / 2); run >= 1; run = run === 1 ? 0 : Math.ceil(run / 2)) {
    for (let start = 0; start < culprits.length; ) {
      const rest = culprits.toSpliced(start, run)
      if (solvable(rest)) start += run
      else culprits = rest
    }
  }
  return culprits
}

export const describeConstraint = ({ id, kind, a, b, feature }: Constraint): string =>
  `${kind} "${id}" (${feature === undefined ? `"${a.instance}" on "${b.instance}"` : `in feature "${feature}"`})`

/** Constraints that cannot all hold, by their ids. */
export class Conflict extends Refusal {
  readonly constraints: readonly string[]

  constructor(message: string, constraints: readonly string[]) {
    super(message)
    this.constraints = constraints
  }
}

/**
 * A constraint whose solve did not converge. It is a `Conflict` so that code which sets conflicts aside handles it too.
 */
export class Unconverged extends Conflict {}
