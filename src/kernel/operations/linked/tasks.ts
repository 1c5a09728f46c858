import type { TaskTable } from '../task-table.ts'

export const LINKED_TASKS: TaskTable<never> = {}
