export const DIRECT_OPERATIONS = [] as const
