import { centreOf, diagonalOf } from '../../../geometry/box.ts'
import { FULL_TURN } from '../../../geometry/scalar.ts'
import { addScaled } from '../../../geometry/vector.ts'
import type { OperationOf } from '../../../model/operation.ts'
import { Refusal } from '../../../model/refusal.ts'
import { changeOf, eitherSide, firstFlaw } from '../../checks/probes.ts'
import { boundsOf } from '../../measures.ts'
import { type NamedShape, shapesNamed, weigh } from '../../named-shape.ts'
import { namedAlike } from '../../naming.ts'
import { squareAbout } from '../../offset-sheet.ts'
import type { Scope } from '../../scope.ts'
import { hasSolid, indexShapes } from '../../topology.ts'
import { inEachManner, namedBoolean, UNMERGED } from '../boolean.ts'
import { Obstacle, type Task } from '../ways.ts'
import { cellsAround, liesBehind, OUTSIDE } from './cells.ts'
import { planeField } from './distance-field.ts'
import { carrierOf, extended } from './extended-surface.ts'

const SPOTS = 16
const MISSES = 'it does not pass through the part, so there is nothing to split'

function knifeOf(scope: Scope, { by, offset }: OperationOf<'split'>, stock: NamedShape) {
  const box = boundsOf(scope, stock.shape, 'quick')
  const [centre, reach] = [centreOf(box), 1.7 * diagonalOf(box)]
  if (typeof by !== 'string') {
    const field = planeField(by)
    const middle = addScaled(centre, by.direction, offset - field(centre).height)
    return { box, field, sheet: squareAbout(scope, middle, by.direction, reach) }
  }
  const carrier = carrierOf(scope, shapesNamed(scope, stock, 'FACE', [by])[0]!)
  const margin = reach + Math.abs(offset) + FULL_TURN * carrier.form.radius
  const sheet = extended(scope, carrier, offset, [centre], margin)
  if (!sheet) throw new Refusal('The offset takes this round face past its centre.')
  return { box, field: carrier.field, sheet }
}

/** Cuts away all that is on one side of a surface. The new face is called `NAME/cut`. */
export function splitting(scope: Scope, operation: OperationOf<'split'>, stock: NamedShape): Task {
  const { name, offset, keep } = operation
  if (!hasSolid(scope, stock.shape)) throw new Refusal('A split needs a solid, and this part is a surface.')
  const { box, field, sheet } = knifeOf(scope, operation, stock)
  const keepsBehind = keep === 'behind'
  function waste(): NamedShape[] {
    const { cells } = cellsAround(scope, box, [namedAlike(scope, sheet, [`${name}/cut`])], UNMERGED.fuzz)
    if (cells.length < 2) throw new Obstacle(MISSES)
    return cells.filter(({ shape, faceIds }) =>
      indexShapes(scope, shape, 'FACE').shapes.some(
        (face, index) => !faceIds[index]!.includes(OUTSIDE) && liesBehind(scope, face, field) !== keepsBehind,
      ),
    )
  }
  return {
    inputs: [stock],
    ways: inEachManner('split', waste, (tools, manner) => {
      const { named } = namedBoolean(scope, 'subtract', stock, tools, `${name}/`, manner)
      const share = hasSolid(scope, named.shape) ? weigh(scope, named).volume / weigh(scope, stock).volume : 0
      if (share === 0 || Math.abs(share - 1) < 1e-9) throw new Obstacle(MISSES)
      return named
    }),
    check(result) {
      const { before, after, probes } = changeOf(scope, stock, result)
      return firstFlaw([...probes, ...before.spots(SPOTS).flatMap(eitherSide)], (point, holds) => {
        const [height, was] = [field(point).height - offset, holds(before, point)]
        if (was === undefined || Math.abs(height) < after.precision) return false
        const belongs = was && height < 0 === keepsBehind
        return (
          holds(after, point) === !belongs && `material would ${belongs ? 'go missing' : 'be left on the wrong side'}`
        )
      })
    },
  }
}
