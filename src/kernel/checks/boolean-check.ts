import type { Matrix4 } from 'three'
import { type Box, boxAround, gapToPoint } from '../../geometry/box.ts'
import { memoised } from '../../geometry/memo.ts'
import { carried } from '../../geometry/pose-matrix.ts'
import { pointAt } from '../../geometry/vector.ts'
import type { BooleanOperation } from '../../model/operation.ts'
import { type Change, eitherSide, type Flaw, firstFlaw } from './probes.ts'
import type { SolidMesh } from './solid-mesh.ts'

/** One use of a tool's mesh. */
export interface PlacedMesh {
  readonly solid: SolidMesh
  readonly matrix: Matrix4
}

/** Spots on the tools: this many in all, and at least the second number on each. */
const [TOOL_SPOTS, LEAST_SPOTS] = [16, 3]

const boundsOf = memoised(
  ({ mesh: { positions } }: SolidMesh): Box =>
    boxAround(Array.from({ length: positions.length / 3 }, (_, index) => pointAt(positions, index))),
)

/** A Boolean decides for each point by the stock and the tools alone, so any point can be tried. */
export function booleanFlaw(
  mode: BooleanOperation,
  { before, after, probes }: Change,
  tools: readonly PlacedMesh[],
): Flaw | undefined {
  const count = Math.max(LEAST_SPOTS, Math.ceil(TOOL_SPOTS / tools.length))
  const onTools = tools.flatMap(({ solid, matrix }) =>
    solid
      .spots(count)
      .flatMap(eitherSide)
      .map((point) => carried(matrix, point)),
  )
  const inverses = tools.map(({ matrix }) => matrix.clone().invert())
  return firstFlaw([...probes, ...onTools], (point, holds) => {
    const inTools = tools.map(({ solid }, i) => {
      const local = carried(inverses[i]!, point)
      return gapToPoint(boundsOf(solid), local) <= 4 * solid.mesh.deflection + solid.precision && holds(solid, local)
    })
    const inTool = inTools.includes(true) || (inTools.includes(undefined) ? undefined : false)
    const [inStock, inResult] = [holds(before, point), holds(after, point)]
    const outcomes = (inStock === undefined ? [true, false] : [inStock]).flatMap((stock) =>
      (inTool === undefined ? [true, false] : [inTool]).map((tool) =>
        mode === 'union' ? stock || tool : stock && tool === (mode === 'intersect'),
      ),
    )
    if (inResult === undefined || outcomes.includes(inResult)) return undefined
    return inResult ? 'material would be left where none belongs' : 'material would go missing'
  })
}
