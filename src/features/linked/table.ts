import { matchingHoles } from './matching-holes.ts'
import { pocket } from './pocket.ts'

/** Features that follow another part. Each has a tool and a script step of its own. */
export const LINKED = { 'matching-holes': matchingHoles, pocket }
