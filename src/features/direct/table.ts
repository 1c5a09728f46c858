import { push } from './push.ts'

/** Edits that need no history, and so suit imported parts too. */
export const DIRECT_EDITS = { push }
