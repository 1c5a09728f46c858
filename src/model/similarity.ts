import { Matrix4 } from 'three'
import { addScaled, dot, lerp, subtract, type Vec3, WORLD_AXES, ZERO } from '../geometry/vector.ts'
import type { Operation, OperationOf } from './operation.ts'

/** An operation that carries the whole part by a map that keeps angles. */
export type Similarity = OperationOf<'scale' | 'reflect'>

function imageOf(operation: Similarity, point: Vec3): Vec3 {
  if (operation.type === 'scale') return lerp(operation.centre, point, operation.factor)
  const { origin, direction } = operation.plane
  return addScaled(point, direction, -2 * dot(subtract(point, origin), direction))
}

export function matrixOf(operation: Similarity): Matrix4 {
  const origin = imageOf(operation, ZERO)
  const columns = WORLD_AXES.flatMap((axis) => [...subtract(imageOf(operation, axis), origin), 0])
  return new Matrix4().fromArray([...columns, ...origin, 1])
}

/** How some operations carry the whole part, in their order. */
export const motionsIn = (operations: readonly Operation[]): Matrix4[] =>
  operations.flatMap((operation) =>
    operation.type === 'scale' || operation.type === 'reflect' ? [matrixOf(operation)] : [],
  )
