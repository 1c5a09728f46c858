import { blending } from './blend/blending.ts'
import { drafting } from './draft.ts'
import { shelling } from './shell/shelling.ts'
import type { TaskTable } from './task-table.ts'
import { needing } from './ways.ts'

export const FINISHING_TASKS: TaskTable<'fillet' | 'chamfer' | 'shell' | 'draft'> = {
  fillet: (scope, operation, stock) => blending(scope, operation, needing(stock)),
  chamfer: (scope, operation, stock) => blending(scope, operation, needing(stock)),
  shell: (scope, operation, stock) => shelling(scope, operation, needing(stock)),
  draft: (scope, operation, stock) => drafting(scope, operation, needing(stock)),
}
