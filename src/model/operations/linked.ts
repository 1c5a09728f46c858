import { z } from 'zod'
import { line } from './profile.ts'

export const LINKED_OPERATIONS = [
  /** The space behind the plane `mouth` that the stock passes through when it is drawn straight out. Holes count as filled. */
  z.object({ type: z.literal('withdrawal'), mouth: line }),
  /** Moves every face outwards. Edges stay sharp, and faces keep their ids. */
  z.object({ type: z.literal('clearance'), size: z.number() }),
] as const
