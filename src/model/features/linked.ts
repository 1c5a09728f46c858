export const LINKED_SCHEMAS = [] as const
