export const DATUM_SCHEMAS = [] as const
