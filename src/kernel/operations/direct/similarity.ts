import { Matrix4 } from 'three'
import { carried } from '../../../geometry/pose-matrix.ts'
import { addScaled, dot, lerp, subtract, type Vec3, WORLD_AXES, ZERO } from '../../../geometry/vector.ts'
import type { OperationOf } from '../../../model/operation.ts'
import { eitherSide, firstFlaw, meshOf } from '../../checks/probes.ts'
import { type NamedShape, transformed, weigh } from '../../named-shape.ts'
import type { Scope } from '../../scope.ts'
import type { Task } from '../ways.ts'

const SPOTS = 24

export const scaling = (scope: Scope, { centre, factor }: OperationOf<'scale'>, stock: NamedShape): Task =>
  mapping(scope, stock, (point) => lerp(centre, point, factor))

export const reflecting = (scope: Scope, { plane }: OperationOf<'reflect'>, stock: NamedShape): Task =>
  mapping(scope, stock, (point) =>
    addScaled(point, plane.direction, -2 * dot(subtract(point, plane.origin), plane.direction)),
  )

/** Carries a shape by a map that keeps angles. Its faces keep their ids. */
function mapping(scope: Scope, stock: NamedShape, imageOf: (point: Vec3) => Vec3): Task {
  const origin = imageOf(ZERO)
  const columns = WORLD_AXES.flatMap((axis) => [...subtract(imageOf(axis), origin), 0])
  const matrix = new Matrix4().fromArray([...columns, ...origin, 1])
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
