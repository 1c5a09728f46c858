import { buildLinkage } from '../constraints/linkage.ts'
import { stanceOf } from '../constraints/stance.ts'
import type { ConstraintSystem, ResolvedConstraint } from '../constraints/system.ts'
import { deliberate } from './deliberation.ts'
import type { Filter } from './filters.ts'
import { OPERATIONS } from './operations.ts'
import { finish } from './work.ts'

/** Bounds come from single-precision triangles, so the search is wider than the match that it asks for. */
const SEARCH = { linear: 0.05, angular: 1e-6 }
const exactOnly: Filter = (candidates) => candidates.filter(({ gap, angle }) => gap < 1e-7 && angle < 1e-9)

/** The contacts and alignments that `part` already has with `other`, as far as they add to its constraints. */
export function alreadySatisfied(system: ConstraintSystem, part: string, other: string): ResolvedConstraint[] {
  const linkage = buildLinkage(system, [part], new Set([other]))
  const situation = {
    linkage,
    stance: stanceOf(linkage),
    part,
    neighbours: [system.parts.get(other)!],
    tolerance: SEARCH,
    step: 1,
  }
  const proposal = finish(deliberate(situation, { operation: OPERATIONS.automatic, filters: [exactOnly] }))
  return proposal?.members.map(({ constraint }) => constraint) ?? []
}
