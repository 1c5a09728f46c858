import { distinct, leastBy, sortedBy } from '../../geometry/collections.ts'
import { dot, subtract, unit } from '../../geometry/vector.ts'
import { type Border, type Facet, type Facets, lengthOf } from './facets.ts'
import type { RoundType } from './round-surface.ts'

/** How many facets a surface is first fitted to. Any three of a symmetric outline lie on a circle, so it takes four. */
export const SEED_FACETS = { cylinder: 4, cone: 7, sphere: 10 }
const WAYS_OUT = 3

const headingOf = ({ from, to }: Border) => unit(subtract(to, from))

/** Small groups of free facets, from `start`, that may lie on a surface: rows side by side, or for a sphere a patch. */
export function* seedsAt(
  { bordersOf }: Facets,
  type: RoundType,
  start: Facet,
  isFree: (facet: Facet) => boolean,
): Generator<Facet[]> {
  const exitsOf = (facet: Facet, seed: readonly Facet[]) =>
    bordersOf(facet).filter(({ beyond }) => beyond && isFree(beyond) && !seed.includes(beyond))
  const wanted = SEED_FACETS[type]
  if (type === 'sphere') {
    const patch = [start]
    for (const facet of patch)
      if (patch.length < wanted)
        patch.push(...distinct(exitsOf(facet, patch).map(({ beyond }) => beyond!)).slice(0, wanted))
    if (patch.length >= wanted) yield patch
    return
  }
  for (const first of sortedBy(exitsOf(start, []), (border) => -lengthOf(border)).slice(0, WAYS_OUT)) {
    const row = [start]
    // The rulings of a cylinder or a cone run nearly the same way, so a row leaves each facet opposite where it came in.
    for (let exit: Border | undefined = first; exit && row.length < wanted; ) {
      row.push(exit.beyond!)
      const heading = headingOf(exit)
      exit = leastBy<Border>(exitsOf(exit.beyond!, row), (border) => -Math.abs(dot(headingOf(border), heading)))
    }
    if (row.length === wanted) yield row
  }
}
