import { withCoupling } from './coupling.ts'
import { type RequestedRanges, withRanges } from './ranges.ts'
import { type Relation, relate } from './relate.ts'
import { satisfy } from './satisfaction.ts'
import { type ConstraintSystem, posesIn, withPoses } from './system.ts'

/** The system with one more constraint, met by the least motion. A conflict is refused. */
export function constrain(
  system: ConstraintSystem,
  request: Relation & RequestedRanges & { pitch?: number },
): ConstraintSystem {
  const constraint = relate(request, posesIn(system))
  const moved = withPoses(system, satisfy(system, constraint))
  const limited = withRanges(constraint, posesIn(moved), request)
  const made = request.pitch === undefined ? limited : withCoupling(limited, posesIn(moved), request.pitch)
  return { ...moved, constraints: [...system.constraints, made] }
}
