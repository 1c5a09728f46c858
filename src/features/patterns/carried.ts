import { Matrix4 } from 'three'
import { placeAt } from '../../geometry/places.ts'
import { carriedRay } from '../../geometry/pose-matrix.ts'
import type { Ray } from '../../geometry/proximity.ts'
import { scale } from '../../geometry/vector.ts'
import type { Operation, OperationOf } from '../../model/operation.ts'

export type Finish = OperationOf<'fillet' | 'chamfer' | 'draft'>

/** Where a motion takes one of a finish's places. A chamfer tells its faces by left and right, which a mirror swaps. */
export function carriedPlace<Place extends Ray>({ type }: Finish, motion: Matrix4, place: Place): Place {
  const { origin, direction } = carriedRay(motion, place)
  const sense = type === 'chamfer' ? Math.sign(motion.determinant()) : 1
  return { ...place, ...placeAt(origin, scale(direction, sense)) }
}

function carriedFinish(finish: Finish, motion: Matrix4): Finish {
  const places = finish.places?.map((place) => carriedPlace(finish, motion, place))
  const counterparts = finish.counterparts?.map((each) =>
    each.place ? { ...each, place: carriedPlace(finish, motion, each.place) } : each,
  )
  if (finish.type === 'draft') return { ...finish, places, counterparts, neutral: carriedRay(motion, finish.neutral) }
  const [factor, { size, second }] = [motion.getMaxScaleOnAxis(), finish]
  return { ...finish, places, counterparts, size: size * factor, ...(second && { second: second * factor }) }
}

/** What an operation amounts to once the whole part has been scaled or reflected. */
export function carriedOperation(operation: Operation, motion: Matrix4): Operation {
  if (operation.type === 'fillet' || operation.type === 'chamfer' || operation.type === 'draft')
    return carriedFinish(operation, motion)
  if (operation.type !== 'combine') return operation
  // A copy of the whole part is taken from the part as it is by then, which has had the motion already.
  const undone = operation.solid.type === 'stock' ? motion.clone().invert() : new Matrix4()
  const copies = operation.copies.map(({ name, matrix }) => {
    const own = matrix ? new Matrix4().fromArray(matrix) : new Matrix4()
    return { name, matrix: own.premultiply(motion).multiply(undone).toArray() }
  })
  return { ...operation, copies }
}
