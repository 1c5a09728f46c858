import { toDegrees, toRadians } from '../../geometry/scalar.ts'
import type { Operation, OperationOf } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import type { NamedShape } from '../named-shape.ts'
import { type Scope, withScope } from '../scope.ts'
import { blending } from './blend/blending.ts'
import { combining, type PlacedTool } from './combine.ts'
import { drafting } from './draft.ts'
import { deform, sheet } from './free-form.ts'
import { largestSize } from './largest-size.ts'
import { shelling } from './shell/shelling.ts'
import { type Failure, firstSound, inWords, needing, type Outcome, orObstacle, type Task } from './ways.ts'

type Sized = OperationOf<'fillet' | 'chamfer' | 'shell' | 'draft'>

/** An operation's result, which has passed a second opinion; or a refusal with the reason. `key` is its recipe's. */
export function applyOperation(
  scope: Scope,
  { key, operation }: { readonly key: string; readonly operation: Operation },
  stock: NamedShape | undefined,
  tool: PlacedTool | undefined,
): NamedShape {
  const outcome = outcomeOf(scope, key, operation, stock, tool)
  if (outcome.result) return outcome.result
  const { flaw, overran } = outcome
  if (operation.type === 'combine') {
    if (overran) throw new Refusal('The kernel takes too long over this. Change it a little.')
    throw new Refusal(
      flaw
        ? `${sentence(inWords(flaw))}.`
        : 'This gives an invalid solid: some of it may cut or only just touch itself. Change it a little.',
    )
  }
  if (operation.type === 'deform' || operation.type === 'sheet')
    throw new Refusal(
      `This shape gives no valid solid${flaw ? `: ${inWords(flaw)}` : ''}. Make it gentler, or keep further from its edges.`,
    )
  const works = (trial: Sized, size: number) =>
    withScope(
      scope.oc,
      (inner) => outcomeOf(inner, `${key} ${size}`, trial, stock, tool).result !== undefined,
      scope.attempts,
    )
  throw new Refusal(
    refusalOf(
      operation,
      outcome,
      works,
      [...scope.attempts.overran].some((other) => other.startsWith(key)),
    ),
  )
}

const sentence = (text: string) => text.charAt(0).toUpperCase() + text.slice(1)

function outcomeOf(
  scope: Scope,
  key: string,
  operation: Operation,
  stock: NamedShape | undefined,
  tool: PlacedTool | undefined,
): Outcome {
  const task = orObstacle(scope, () => taskOf(scope, operation, stock, tool))
  return task && 'ways' in task ? firstSound(scope, key, task) : { flaw: task, overran: false }
}

export function taskOf(
  scope: Scope,
  operation: Operation,
  stock: NamedShape | undefined,
  tool: PlacedTool | undefined,
): Task {
  switch (operation.type) {
    case 'combine':
      return combining(scope, operation, stock, tool)
    case 'fillet':
    case 'chamfer':
      return blending(scope, operation, needing(stock))
    case 'shell':
      return shelling(scope, operation, needing(stock))
    case 'draft':
      return drafting(scope, operation, needing(stock))
    case 'deform':
      return sculpting([needing(stock)], () => deform(scope, operation, stock!))
    case 'sheet':
      return { ...sculpting([], () => sheet(scope, operation)), mayBeOpen: operation.thickness === 0 }
  }
}

const sculpting = (inputs: readonly NamedShape[], make: () => NamedShape | undefined): Task => ({
  inputs,
  ways: [{ name: 'sculpt', make }],
  effort: 20,
})

/** An operation's one size as the designer knows it, and what to call the operation at a size. */
function sizingOf(operation: Sized) {
  switch (operation.type) {
    case 'shell': {
      const resized = (size: number) => ({ ...operation, thickness: Math.sign(operation.thickness) * size })
      return { size: Math.abs(operation.thickness), unit: ' mm', noun: 'Walls', resized }
    }
    case 'draft': {
      const resized = (size: number) => ({ ...operation, angle: Math.sign(operation.angle) * toRadians(size) })
      return { size: Math.abs(toDegrees(operation.angle)), unit: '°', noun: 'A draft', resized }
    }
    default:
      return {
        size: operation.size,
        unit: ' mm',
        noun: `A ${operation.type}`,
        resized: (size: number) => ({ ...operation, size }),
      }
  }
}

/** Other sizes are not tried once one has hung, since they might each do so. */
function refusalOf(
  operation: Sized,
  { flaw, overran }: Failure,
  works: (trial: Sized, size: number) => boolean,
  hung: boolean,
): string {
  const { size, unit, noun, resized } = sizingOf(operation)
  const reason = flaw ? inWords(flaw) : overran ? 'the kernel takes too long' : 'the kernel finds no valid solid'
  const found = hung ? undefined : largestSize(size, (smaller) => works(resized(smaller), smaller))
  if (found?.size === undefined && found?.complete) return `${noun} cannot be made here at any size: ${reason}.`
  const subject = `${noun} of ${Number(size.toFixed(4))}${unit}`
  if (found?.size === undefined) return `${subject} cannot be made: ${reason}.`
  const remedy = `${found.complete ? 'The most that works is' : 'It works at'} ${found.size}${unit}`
  return `${subject} ${operation.type === 'shell' ? 'do' : 'does'} not fit: ${reason}. ${remedy}.`
}
