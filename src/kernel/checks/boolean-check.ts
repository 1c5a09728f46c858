import type { Matrix4 } from 'three'
import { carried } from '../../geometry/pose-matrix.ts'
import type { BooleanOperation } from '../../model/operations/combine.ts'
import { type Change, type Flaw, firstFlaw } from './probes.ts'
import type { ToolVolume } from './tool-volume.ts'

/** One use of a tool. */
export interface PlacedVolume {
  readonly volume: ToolVolume
  readonly matrix: Matrix4
}

/** How many places are sampled on the tools in all, and at least how many on each. */
const [TOOL_SPOTS, LEAST_SPOTS] = [12, 3]

/**
 * Checks a Boolean at sample points: whether one is in the result follows from whether it is in the stock and tools.
 */
export function booleanFlaw(
  mode: BooleanOperation,
  { before, after, probes }: Change,
  tools: readonly PlacedVolume[],
  leastSpots = LEAST_SPOTS,
): Flaw | undefined {
  const count = Math.max(leastSpots, Math.ceil(TOOL_SPOTS / tools.length))
  const gap = 3 * (after.mesh.deflection + after.precision)
  const onTools = tools.flatMap(({ volume, matrix }) =>
    volume.probes(count, gap).map((point) => carried(matrix, point)),
  )
  const inverses = tools.map(({ matrix }) => matrix.clone().invert())
  return firstFlaw([...probes, ...onTools], (point, holds) => {
    const inTools = tools.map(({ volume }, i) => volume.holds(carried(inverses[i]!, point), holds))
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
