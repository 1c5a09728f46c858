import type { TaskTable } from '../task-table.ts'

export const DIRECT_TASKS: TaskTable<never> = {}
