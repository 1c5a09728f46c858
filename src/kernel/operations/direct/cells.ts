import type { TopoDS_Shape } from 'replicad-opencascadejs'
import { type Box, centreOf, diagonalOf } from '../../../geometry/box.ts'
import { translation } from '../../../geometry/pose.ts'
import { dot, subtract } from '../../../geometry/vector.ts'
import type { NamedShape } from '../../named-shape.ts'
import { namedAlike, solidsOf } from '../../naming.ts'
import { makePrimitive } from '../../primitives.ts'
import type { Scope } from '../../scope.ts'
import { surfaceOf } from '../../surface.ts'
import { indexShapes, moved } from '../../topology.ts'
import { namedBoolean } from '../boolean.ts'
import { type Field, uvAt } from './distance-field.ts'

export const OUTSIDE = 'outside'

/** The cells that some sheets split a cube round a box into. The cube's own faces are called `OUTSIDE`. */
export function cellsAround(scope: Scope, box: Box, sheets: readonly NamedShape[], fuzz: number) {
  const size = 1.13 * diagonalOf(box)
  const cube = makePrimitive(scope, { shape: 'block', size: [size, size, size] })
  const space = namedAlike(scope, moved(scope, cube, translation(subtract(centreOf(box), [0, 0, size / 2]))), [OUTSIDE])
  const { named } = namedBoolean(scope, 'split', space, sheets, '', { fuzz, merges: 'nothing' })
  return { faces: indexShapes(scope, named.shape, 'FACE'), cells: solidsOf(scope, named) }
}

/** Whether a cell lies behind the surface that one of its faces is on. */
export function liesBehind(scope: Scope, face: TopoDS_Shape, field: Field): boolean {
  const surface = surfaceOf(scope, face)
  const { point, normal } = surface.at(uvAt(surface, 0.47, 0.53))
  return dot(normal, field(point).normal) > 0
}
