import { configurationOf } from '../constraints/configuration.ts'
import { buildLinkage } from '../constraints/linkage.ts'
import type { ConstraintSystem, ResolvedConstraint } from '../constraints/system.ts'
import { ZERO } from '../geometry/vector.ts'
import type { Filter } from './filters.ts'
import { RECOGNITION_MODES } from './modes.ts'
import { isIncidental } from './placements/completion.ts'
import { searchTrees } from './search-trees.ts'
import { candidatesAt, inHand, type Situation } from './situation.ts'
import { couldExtend, emptySolution, extend, freedomLeft } from './solution.ts'
import { finish } from './work.ts'

/** Bounds come from single-precision triangles, so the search is wider than the match that it asks for. */
const SEARCH = { linear: 0.05, angular: 1e-6 }
const exactOnly: Filter = (candidates) => candidates.filter(({ gap, angle }) => gap < 1e-7 && angle < 1e-9)

/** The contacts and alignments that `part` already has with `other`, as far as they add to its constraints. */
export function alreadySatisfied(system: ConstraintSystem, part: string, other: string): ResolvedConstraint[] {
  const linkage = buildLinkage(system, [part], new Set([other]))
  const { pose } = system.instances.get(part)!
  const situation: Situation = {
    linkage,
    configuration: configurationOf(linkage),
    part,
    gesture: {
      pose,
      grip: ZERO,
      point: pose.position,
      wayIn: ZERO,
      isTravelling: false,
      precision: SEARCH,
      tolerance: SEARCH,
      reach: SEARCH,
    },
    near: () => [system.instances.get(other)!],
    operation: RECOGNITION_MODES.automatic,
    filters: [exactOnly],
    search: searchTrees,
    step: 1,
  }
  let solution = emptySolution(situation)
  for (const candidate of finish(candidatesAt(situation, inHand(situation), situation.operation.rules))) {
    if (freedomLeft(solution) === 0) break
    if (isIncidental(solution, candidate) || !couldExtend(situation, solution, candidate)) continue
    solution = extend(situation, solution, [candidate]) ?? solution
  }
  return solution.members.map(({ constraint }) => constraint)
}
