import type { Kind } from './kind.ts'

/** Two parts stay as they are to each other. Its equations are all its coupling's. */
export const welded: Kind = { needs: 'any two elements', accepts: () => true, conditions: () => [] }
