import { distinct } from '../../geometry/collections.ts'
import type { OperationOf } from '../../model/operation.ts'
import { withPiecesParted } from '../parting.ts'
import { blending } from './blend/blending.ts'
import { counterpartsIn } from './counterparts.ts'
import { drafting } from './draft.ts'
import { shelling } from './shell/shelling.ts'
import type { TaskMaker, TaskTable } from './task-table.ts'
import { needing } from './ways.ts'

const blend: TaskMaker<OperationOf<'fillet' | 'chamfer'>> = (scope, operation, before) => {
  const [stock, { counterparts }] = [needing(before), operation]
  if (!counterparts) return blending(scope, operation, stock)
  const places = counterparts.flatMap(({ place }) => place ?? [])
  return blending(scope, { ...operation, edges: counterpartsIn(scope, stock, operation), places }, stock)
}

const draft: TaskMaker<OperationOf<'draft'>> = (scope, operation, before) => {
  const stock = needing(before)
  if (!operation.counterparts) return drafting(scope, operation, stock)
  const faces = distinct(counterpartsIn(scope, stock, operation))
  const [named, parted] = withPiecesParted(scope, { ...operation, faces }, stock)
  return drafting(scope, named as typeof operation, needing(parted))
}

export const FINISHING_TASKS: TaskTable<'fillet' | 'chamfer' | 'shell' | 'draft'> = {
  fillet: blend,
  chamfer: blend,
  shell: (scope, operation, stock) => shelling(scope, operation, needing(stock)),
  draft,
}
