import { chamfer, fillet } from './blend.ts'
import { draft } from './draft.ts'
import { shell } from './shell.ts'

/** What is done to the edges and walls of a solid. */
export const FINISHING = { fillet, chamfer, shell, draft }
