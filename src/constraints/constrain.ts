import { type RequestedRanges, withRanges } from './ranges.ts'
import { type Relation, relate } from './relate.ts'
import { satisfy } from './satisfaction.ts'
import { type ConstraintSystem, posesIn, withPoses } from './system.ts'

/** The system with one more constraint, met by the least motion. A conflict is refused. */
export function constrain(system: ConstraintSystem, request: Relation & RequestedRanges): ConstraintSystem {
  const constraint = relate(request, posesIn(system))
  const moved = withPoses(system, satisfy(system, constraint))
  return { ...moved, constraints: [...system.constraints, withRanges(constraint, posesIn(moved), request)] }
}
