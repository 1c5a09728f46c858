import { sum } from '../../geometry/scalar.ts'
import type { BooleanOperation } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { FaceNamer, type NamedShape } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { drain, hasSolid, listOf } from '../topology.ts'

const ALGORITHMS = { union: 'BRepAlgoAPI_Fuse', subtract: 'BRepAlgoAPI_Cut', intersect: 'BRepAlgoAPI_Common' } as const

const NOTHING_LEFT = {
  union: 'The union leaves no solid.',
  subtract: 'The tool covers the whole part, so subtracting it would leave nothing.',
  intersect: 'The parts do not overlap, so their intersection is empty.',
}

/** Solved constraints are exact to about 1e-9 mm and promised to 1e-6; faces that close are meant to be one. */
const FUZZ = 1e-6

/** Applies all the tools in one Boolean, and carries the faces' ids through the kernel's history. */
export function applyBoolean(
  scope: Scope,
  mode: BooleanOperation,
  stock: NamedShape,
  tools: readonly NamedShape[],
  prefix: string,
): NamedShape {
  const { oc, keep } = scope
  if (!hasSolid(scope, stock.shape) || !hasSolid(scope, tools[0]!.shape))
    throw new Refusal('A Boolean needs two solids, and one of these is a surface.')
  const algorithm = keep(new oc[ALGORITHMS[mode]](), (it) => it.Clear())
  algorithm.SetArguments(listOf(scope, [stock.shape]))
  algorithm.SetTools(
    listOf(
      scope,
      tools.map(({ shape }) => shape),
    ),
  )
  algorithm.SetNonDestructive(true)
  algorithm.SetFuzzyValue(FUZZ)
  algorithm.Build(scope.progress())
  if (algorithm.HasErrors())
    throw new Refusal(`The kernel cannot compute this ${mode}. Move the tool a little and try again.`)
  algorithm.SimplifyResult(true, true, 1e-8)

  const shape = keep(algorithm.Shape())
  if (!hasSolid(scope, shape)) throw new Refusal(NOTHING_LEFT[mode])
  const namer = new FaceNamer(scope, shape)
  const inherit = (source: NamedShape) => namer.inherit(source, (face) => drain(scope, algorithm.Modified(face)))
  inherit(stock)
  if (sum(tools.map(inherit)) === 0 && mode === 'subtract')
    throw new Refusal('The tool does not reach into the part, so it would cut nothing.')
  return namer.finish(prefix)
}
