import { z } from 'zod'
import { reference, references, shaping } from './fields.ts'

export const FINISHING_SCHEMAS = [
  /** A face among the edges stands for all the edges around it. Unless `follow` is false, tangent edges come too. */
  z.object({ ...shaping, type: z.literal('fillet'), edges: references, follow: z.boolean().optional() }),
  z.object({ ...shaping, type: z.literal('chamfer'), edges: references, follow: z.boolean().optional() }),
  z.object({ ...shaping, type: z.literal('shell'), faces: references, outwards: z.boolean().optional() }),
  z.object({ ...shaping, type: z.literal('draft'), faces: references, neutral: reference }),
] as const
