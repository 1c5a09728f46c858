import { Matrix4 } from 'three'
import { broughtInBy } from '../../geometry/element-id.ts'
import type { Operation, OperationOf } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import { isSound, type NamedShape, transformed } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import { hasSolid } from '../topology.ts'
import { applyBoolean } from './boolean.ts'
import { blend, draft, shell } from './dress-up.ts'
import { deform, sheet } from './free-form.ts'
import { pad, sweptSolid } from './solids.ts'

const NO_STOCK = 'There is no solid before this feature to work on.'

function failureOf(operation: Operation): string {
  switch (operation.type) {
    case 'fillet':
    case 'chamfer':
      return `A ${operation.type} of ${operation.size} mm does not fit on these edges. Make it smaller.`
    case 'shell':
      return `Walls of ${operation.thickness} mm do not fit in this part. Make them thinner.`
    case 'draft':
      return 'These faces cannot lean so far. Use a smaller angle.'
    case 'deform':
    case 'sheet':
      return 'This shape gives no valid solid. Make it gentler, or keep further from its edges.'
    case 'combine':
      return 'This gives an invalid solid: some of it may cut or only just touch itself. Change it a little.'
  }
}

/** `IsDone` does not mean valid, so every result is checked, unless what it was made from was not valid either. */
export function applyOperation(
  scope: Scope,
  operation: Operation,
  stock: NamedShape | undefined,
  tool: NamedShape | undefined,
): NamedShape {
  const result = attempt(scope, operation, stock, tool)
  const mayBeOpen =
    operation.type === 'sheet'
      ? operation.thickness === 0
      : operation.type === 'deform' && !hasSolid(scope, stock!.shape)
  const excused = () => [stock, tool].some((input) => input && !isSound(scope, input))
  if (!result || !(hasSolid(scope, result.shape) || mayBeOpen) || !(isSound(scope, result) || excused()))
    throw new Refusal(failureOf(operation))
  return result
}

function attempt(
  scope: Scope,
  operation: Operation,
  stock: NamedShape | undefined,
  tool: NamedShape | undefined,
): NamedShape | undefined {
  try {
    if (operation.type === 'combine') return combine(scope, operation, stock, tool)
    if (operation.type === 'sheet') return sheet(scope, operation)
    if (!stock) throw new Refusal(NO_STOCK)
    if (operation.type === 'deform') return deform(scope, operation, stock)
    if (operation.type === 'shell') return shell(scope, operation, stock)
    return operation.type === 'draft' ? draft(scope, operation, stock) : blend(scope, operation, stock)
  } catch (error) {
    // The kernel's own exceptions are how it says that it cannot; anything else is passed on.
    if (!(error instanceof WebAssembly.Exception)) throw error
    scope.oc.decrementExceptionRefcount(error)
    return undefined
  }
}

function combine(
  scope: Scope,
  { mode, solid, copies }: OperationOf<'combine'>,
  stock: NamedShape | undefined,
  tool: NamedShape | undefined,
): NamedShape {
  const prefix = `${copies[0]!.name}/`
  const made =
    solid.type === 'stock'
      ? stock
      : solid.type === 'tool'
        ? tool
        : solid.type === 'pad'
          ? stock && pad(scope, solid, stock, prefix)
          : sweptSolid(scope, solid)
  if (!made || (!stock && mode !== 'union')) throw new Refusal(NO_STOCK)
  const tools = copies.map(({ name, matrix }) => {
    const faceIds =
      solid.type === 'pad' ? made.faceIds : made.faceIds.map((ids) => ids.map((id) => broughtInBy(name, id)))
    return matrix
      ? transformed(scope, { shape: made.shape, faceIds }, new Matrix4().fromArray(matrix))
      : { shape: made.shape, faceIds }
  })
  const [first, ...rest] = stock ? [stock, ...tools] : tools
  return rest.length > 0 ? applyBoolean(scope, mode, first!, rest, prefix) : first!
}
