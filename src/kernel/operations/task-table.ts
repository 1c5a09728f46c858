import type { Operation, OperationOf } from '../../model/operation.ts'
import type { NamedShape } from '../named-shape.ts'
import type { Scope } from '../scope.ts'
import type { PlacedTool } from './combine.ts'
import type { Task } from './ways.ts'

export type TaskMaker<Kind> = (
  scope: Scope,
  operation: Kind,
  stock: NamedShape | undefined,
  tool: PlacedTool | undefined,
) => Task

/** How some types of operation become tasks. */
export type TaskTable<Types extends Operation['type']> = { readonly [Type in Types]: TaskMaker<OperationOf<Type>> }
