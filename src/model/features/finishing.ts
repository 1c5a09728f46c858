import { z } from 'zod'
import { reference, references, shaping } from './fields.ts'

const blend = {
  ...shaping,
  /** A face among them stands for all the edges around it. Unless `follow` is false, tangent edges come too. */
  edges: references,
  follow: z.boolean().optional(),
  /** Whether, in place of following a tangent edge, it goes straight on until it leaves the part. */
  runOut: z.boolean().optional(),
  /** Whether it has two sizes: a radius at each end, or a distance on each face. `flip` swaps them. */
  uneven: z.boolean().optional(),
  flip: z.boolean().optional(),
  /** Which way each edge was first taken: true if with the first face of its reference on the left. */
  senses: z.record(reference, z.boolean()).optional(),
}

export const FINISHING_SCHEMAS = [
  z.object({ ...blend, type: z.literal('fillet') }),
  z.object({ ...blend, type: z.literal('chamfer') }),
  z.object({ ...shaping, type: z.literal('shell'), faces: references, outwards: z.boolean().optional() }),
  z.object({ ...shaping, type: z.literal('draft'), faces: references, neutral: reference }),
] as const
