export const LINKED_OPERATIONS = [] as const
