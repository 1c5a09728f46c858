import { z } from 'zod'
import { line, list } from './profile.ts'

export const FINISHING_OPERATIONS = [
  /** One without `follow` is from format 2 or before. It follows, and keeps the kernel's own shape wherever that is sound. */
  z.object({
    type: z.enum(['fillet', 'chamfer']),
    name: z.string(),
    edges: list(z.string()),
    size: z.number(),
    follow: z.boolean().optional(),
  }),
  /** A negative thickness puts the walls outside the stock. */
  z.object({ type: z.literal('shell'), name: z.string(), faces: list(z.string()), thickness: z.number() }),
  z.object({ type: z.literal('draft'), name: z.string(), faces: list(z.string()), neutral: line, angle: z.number() }),
] as const
