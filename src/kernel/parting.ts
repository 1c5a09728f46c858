import { distinct } from '../geometry/collections.ts'
import { partedBy } from '../geometry/element-id.ts'
import type { Operation } from '../model/operation.ts'
import { type NamedShape, pieceNamed } from './named-shape.ts'
import type { Scope } from './scope.ts'

/**
 * Gives a piece of a split face ids of its own before it is pushed or drafted, since it then leaves the surface that it
 * shared with the other pieces. The operation that is returned refers to the new ids.
 */
export function withPiecesParted(
  scope: Scope,
  operation: Operation,
  stock: NamedShape | undefined,
): [Operation, NamedShape | undefined] {
  if (!stock) return [operation, stock]
  const faceIds = [...stock.faceIds]
  const part = (reference: string, by: string) => {
    if (stock.faceIds.some((ids) => ids.includes(reference))) return reference
    const { members, isWhole } = pieceNamed(scope, stock, reference)
    const own = distinct(members.flatMap((index) => stock.faceIds[index]!))
    const ids = isWhole ? own : own.map((id) => partedBy(by, id))
    for (const index of members) faceIds[index] = ids
    return ids[0]!
  }
  const named: Operation =
    operation.type === 'draft'
      ? { ...operation, faces: distinct(operation.faces.map((face) => part(face, operation.name))) }
      : operation.type === 'combine' && operation.solid.type === 'pad'
        ? { ...operation, solid: { ...operation.solid, face: part(operation.solid.face, operation.copies[0]!.name) } }
        : operation
  const isSame = faceIds.every((ids, index) => ids === stock.faceIds[index])
  return [named, isSame ? stock : { shape: stock.shape, faceIds, valid: stock.valid, mass: stock.mass }]
}
