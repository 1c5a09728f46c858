import type { Operation } from '../../model/operation.ts'
import { Refusal } from '../../model/refusal.ts'
import type { NamedShape } from '../named-shape.ts'
import { type Scope, withScope } from '../scope.ts'
import { combining, type PlacedTool } from './combine.ts'
import { DIRECT_TASKS } from './direct/tasks.ts'
import { FINISHING_TASKS } from './finishing-tasks.ts'
import { deform, sheet } from './free-form.ts'
import { LINKED_TASKS } from './linked/tasks.ts'
import { reasonFor } from './reasons.ts'
import type { TaskMaker, TaskTable } from './task-table.ts'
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

const TASKS: TaskTable<Operation['type']> = {
  combine: combining,
  ...FINISHING_TASKS,
  ...DIRECT_TASKS,
  ...LINKED_TASKS,
  deform: (scope, operation, stock) => sculpting([needing(stock)], () => deform(scope, operation, stock!)),
  sheet: (scope, operation) => ({
    ...sculpting([], () => sheet(scope, operation)),
    mayBeOpen: operation.thickness === 0,
  }),
}

export const taskOf: TaskMaker<Operation> = (scope, operation, stock, tool) =>
  (TASKS[operation.type] as TaskMaker<Operation>)(scope, operation, stock, tool)

const sculpting = (inputs: readonly NamedShape[], make: () => NamedShape | undefined): Task => ({
  inputs,
  ways: [{ name: 'sculpt', make }],
  effort: 20,
})
