import type { TaskTable } from '../task-table.ts'
import { needing } from '../ways.ts'
import { growing } from './clearance.ts'
import { withdrawing } from './withdrawal.ts'

export const LINKED_TASKS: TaskTable<'withdrawal' | 'clearance'> = {
  withdrawal: (scope, { mouth }, stock) => withdrawing(scope, mouth, needing(stock)),
  clearance: (scope, { size }, stock) => growing(scope, size, needing(stock)),
}
