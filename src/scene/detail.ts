import { worldBounds } from '../collision/neighbourhood.ts'
import type { PlacedInstance } from '../constraints/system.ts'
import type { Body } from '../geometry/body.ts'
import { diagonalOf, gapToPoint } from '../geometry/box.ts'
import { isEdge } from '../geometry/element.ts'
import { memoised } from '../geometry/memo.ts'
import { meshLinesOf } from '../geometry/mesh-lines.ts'
import { clamp, sum } from '../geometry/scalar.ts'
import type { Vec3 } from '../geometry/vector.ts'

/** Of the 750,000 triangles that an eye may have, the rest are left for the hands, the shadows and the cues. */
const TRIANGLE_BUDGET = 600_000
/** A part loses its silhouettes first, then triangles, and then its edges, which by then would only blacken it. */
export const LEVELS = { silhouettes: 0, whole: 1, edges: 2, coarsest: 7 }
const FEWEST_TRIANGLES = 24
const BISECTIONS = 16

const trianglesIn = ({ mesh }: Body): number => mesh.indices.length / 3
const segmentsIn = memoised(({ elements }: Body) =>
  sum(elements.filter(isEdge).flatMap(({ spans }) => spans.map(([, count]) => count))),
)

/** Each level past the whole has a quarter of the one before, but no fewer than it takes to look like something. */
export function faceTrianglesAt(body: Body, level: number): number {
  const share = Math.floor(trianglesIn(body) / 4 ** (level - LEVELS.whole))
  return Math.min(trianglesIn(body), Math.max(FEWEST_TRIANGLES, share))
}

/** A line takes two. */
export const trianglesAt = (body: Body, level: number): number =>
  faceTrianglesAt(body, level) +
  (level <= LEVELS.edges ? 2 * segmentsIn(body) : 0) +
  (level === LEVELS.silhouettes ? meshLinesOf(body).folds.length : 0)

/** A level of detail for each part, which shares the budget out by how large the parts look from `eye`. */
export function detailLevels(parts: readonly PlacedInstance[], eye: Vec3, budget = TRIANGLE_BUDGET): number[] {
  const fits = (levels: readonly number[]) =>
    sum(parts.map(({ body }, index) => trianglesAt(body, levels[index]!))) <= budget
  // Folds take time to find, so a model that has no room for them is not searched.
  const finest = fits(parts.map(() => LEVELS.whole)) ? LEVELS.silhouettes : LEVELS.whole
  if (fits(parts.map(() => finest))) return parts.map(() => finest)
  // The logarithm, to base 4, of a part's triangles for each unit of its apparent area.
  const crowding = parts.map((part) => {
    const size = diagonalOf(part.body.bounds)
    const apparent = size / (size + gapToPoint(worldBounds(part), eye))
    return trianglesIn(part.body) > 0 ? Math.log2(trianglesIn(part.body) / apparent ** 2) / 2 : 0
  })
  const coarsest = finest === LEVELS.silhouettes ? LEVELS.whole : LEVELS.coarsest
  const levelsAt = (allowed: number) => crowding.map((own) => clamp(Math.ceil(own - allowed), [finest, coarsest]))
  let [enough, tooMany] = [-LEVELS.coarsest, 40]
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (enough + tooMany) / 2
    if (fits(levelsAt(middle))) enough = middle
    else tooMany = middle
  }
  return levelsAt(enough)
}
