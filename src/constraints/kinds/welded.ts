import type { Kind } from './kind.ts'

/** Two parts keep their relative pose. It has no conditions: its equations come from `coupling.ts`. */
export const welded: Kind = { needs: 'any two elements', accepts: () => true, conditions: () => [] }
