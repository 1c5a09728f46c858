import type { Operation } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import type { NamedShape } from '../named-shape.ts'
import { type Scope, withScope } from '../scope.ts'
import { blending } from './blend/blending.ts'
import { combining, type PlacedTool } from './combine.ts'
import { drafting } from './draft.ts'
import { deform, sheet } from './free-form.ts'
import { reasonFor } from './reasons.ts'
import { shelling } from './shell/shelling.ts'
import { firstSound, needing, type Outcome, orObstacle, type Task } from './ways.ts'

/**
 * An operation's result, which has passed the independent checks; or a refusal with the reason. `key` is its recipe's.
 */
export function applyOperation(
  scope: Scope,
  { key, operation }: { readonly key: string; readonly operation: Operation },
  stock: NamedShape | undefined,
  tool: PlacedTool | undefined,
): NamedShape {
  const outcome = outcomeOf(scope, key, operation, stock, tool)
  if (outcome.result) return outcome.result
  const works = (trial: Operation, size: number) =>
    withScope(
      scope.oc,
      (inner) => outcomeOf(inner, `${key} ${size}`, trial, stock, tool).result !== undefined,
      scope.attempts,
    )
  throw new Refusal(reasonFor(operation, outcome, scope.attempts.areCostly(key) ? undefined : works))
}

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
