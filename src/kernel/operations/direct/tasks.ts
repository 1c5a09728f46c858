import type { TaskTable } from '../task-table.ts'
import { needing } from '../ways.ts'
import { movingFace } from './carried-fillets.ts'
import { removingFaces } from './face-edits.ts'
import { mapping } from './similarity.ts'
import { splitting } from './splitting.ts'

export const DIRECT_TASKS: TaskTable<'scale' | 'reflect' | 'split' | 'move-face' | 'remove-faces'> = {
  scale: (scope, operation, stock) => mapping(scope, operation, needing(stock)),
  reflect: (scope, operation, stock) => mapping(scope, operation, needing(stock)),
  split: (scope, operation, stock) => splitting(scope, operation, needing(stock)),
  'move-face': (scope, operation, stock) => movingFace(scope, operation, needing(stock)),
  'remove-faces': (scope, operation, stock) => removingFaces(scope, operation, needing(stock)),
}
