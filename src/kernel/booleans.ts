import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { broughtInBy } from '../geometry/element-id.ts'
import type { BooleanFeature } from '../model/document.ts'
import { Refusal } from '../model/refusal.ts'
import { isValid } from './measures.ts'
import type { NamedShape } from './named-shape.ts'
import type { Scope } from './scope.ts'
import { drain, explore, indexShapes, listOf, moved } from './topology.ts'

const ALGORITHMS = { union: 'BRepAlgoAPI_Fuse', subtract: 'BRepAlgoAPI_Cut', intersect: 'BRepAlgoAPI_Common' } as const

const NOTHING_LEFT = {
  union: 'The union leaves no solid.',
  subtract: 'The tool covers the whole part, so subtracting it would leave nothing.',
  intersect: 'The parts do not overlap, so their intersection is empty.',
}

/** Solved constraints are exact to about 1e-9 mm and promised to 1e-6; faces that close are meant to be one. */
const FUZZ = 1e-6

/** Applies a Boolean, and carries the faces' ids through the kernel's history. */
export function applyBoolean(scope: Scope, feature: BooleanFeature, stock: NamedShape, tool: NamedShape): NamedShape {
  const { oc, keep } = scope
  const hasSolid = (shape: TopoDS_Shape) => explore(scope, shape, 'SOLID').length > 0
  if (!hasSolid(stock.shape) || !hasSolid(tool.shape))
    throw new Refusal('A Boolean needs two solids, and one of these is a surface.')

  const placedTool = moved(scope, tool.shape, feature.pose)
  const algorithm = keep(new oc[ALGORITHMS[feature.operation]](), (it) => it.Clear())
  algorithm.SetArguments(listOf(scope, stock.shape))
  algorithm.SetTools(listOf(scope, placedTool))
  algorithm.SetNonDestructive(true)
  algorithm.SetFuzzyValue(FUZZ)
  algorithm.Build(scope.progress())
  if (algorithm.HasErrors())
    throw new Refusal(`The kernel cannot compute this ${feature.operation}. Move the tool a little and try again.`)
  algorithm.SimplifyResult(true, true, 1e-8)

  const shape = keep(algorithm.Shape())
  if (!hasSolid(shape)) throw new Refusal(NOTHING_LEFT[feature.operation])
  if (!isValid(scope, shape) && isValid(scope, stock.shape) && isValid(scope, tool.shape)) {
    throw new Refusal(`This ${feature.operation} gives an invalid solid. Move the tool a little and try again.`)
  }

  const faces = indexShapes(scope, shape, 'FACE')
  const faceIds = faces.shapes.map((): string[] => [])
  const inherit = (source: TopoDS_Shape, ids: NamedShape['faceIds']) => {
    for (const [index, face] of indexShapes(scope, source, 'FACE').shapes.entries()) {
      for (const heir of [face, ...drain(scope, algorithm.Modified(face))])
        faceIds[faces.indexOf(heir)]?.push(...ids[index]!)
    }
  }
  inherit(stock.shape, stock.faceIds)
  inherit(
    placedTool,
    tool.faceIds.map((ids) => ids.map((id) => broughtInBy(feature.id, id))),
  )
  // A face with no history is named after this very result, so a reference to it is lost rather than misplaced.
  const orphan = (index: number) => `unnamed-${index}-of-${faceIds.length}-in-${feature.id}`
  return { shape, faceIds: faceIds.map((ids, index) => (ids.length > 0 ? [...new Set(ids)] : [orphan(index)])) }
}
