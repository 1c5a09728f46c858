import { worldBounds } from '../collision/neighbourhood.ts'
import type { PlacedPart } from '../constraints/system.ts'
import { diagonalOf, gapToPoint } from '../geometry/box.ts'
import { clamp, sum } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'

/** Of the 750,000 triangles that an eye may have, the rest are left for the hands and the cues. */
const TRIANGLE_BUDGET = 600_000
/** Each level has a quarter of the triangles of the one before, but no fewer than it takes to look like something. */
const [COARSEST, FEWEST_TRIANGLES] = [6, 24]
const BISECTIONS = 16

export const trianglesAt = (triangles: number, level: number): number =>
  Math.min(triangles, Math.max(FEWEST_TRIANGLES, Math.floor(triangles / 4 ** level)))

const trianglesIn = ({ body }: PlacedPart): number => body.mesh.indices.length / 3

/** A level of detail for each part, which shares the budget out by how large the parts look from `eye`. */
export function detailLevels(parts: readonly PlacedPart[], eye: Vec3, budget = TRIANGLE_BUDGET): number[] {
  const counts = parts.map(trianglesIn)
  if (sum(counts) <= budget) return counts.map(() => 0)
  // The logarithm, to base 4, of a part's triangles for each unit of its apparent area.
  const crowding = parts.map((part, index) => {
    const size = diagonalOf(part.body.bounds)
    const apparent = size / (size + gapToPoint(worldBounds(part), eye))
    return counts[index]! > 0 ? Math.log2(counts[index]! / apparent ** 2) / 2 : 0
  })
  const levelsAt = (allowed: number) => crowding.map((own) => clamp(Math.ceil(own - allowed), [0, COARSEST]))
  let [fits, overflows] = [-COARSEST, 40]
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (fits + overflows) / 2
    if (sum(levelsAt(middle).map((level, index) => trianglesAt(counts[index]!, level))) <= budget) fits = middle
    else overflows = middle
  }
  return levelsAt(fits)
}
