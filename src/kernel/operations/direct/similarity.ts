import { carried } from '../../../geometry/pose-matrix.ts'
import { matrixOf, type Similarity } from '../../../model/similarity.ts'
import { eitherSide, firstFlaw, meshOf } from '../../checks/probes.ts'
import { transformed } from '../../face-namer.ts'
import { type NamedShape, weigh } from '../../named-shape.ts'
import type { Scope } from '../../scope.ts'
import type { Task } from '../ways.ts'

const SPOTS = 24

/** Scales or reflects a shape. Its faces keep their ids. */
export function mapping(scope: Scope, operation: Similarity, stock: NamedShape): Task {
  const matrix = matrixOf(operation)
  return {
    inputs: [stock],
    ways: [{ name: 'transform', make: () => transformed(scope, stock, matrix), effort: 3 }],
    check(result) {
      const ratio = weigh(scope, result).volume / weigh(scope, stock).volume / Math.abs(matrix.determinant())
      if (Math.abs(ratio - 1) > 1e-3) return { what: 'the volume would come out wrong' }
      const [before, after, inverse] = [meshOf(scope, stock), meshOf(scope, result), matrix.clone().invert()]
      return firstFlaw(after.spots(SPOTS).flatMap(eitherSide), (point, holds) => {
        const was = holds(before, carried(inverse, point))
        return was !== undefined && holds(after, point) === !was && 'the shape would not be the same'
      })
    },
  }
}
