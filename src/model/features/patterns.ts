import { z } from 'zod'
import { vectorSchema } from '../schemas.ts'
import { reference, shaping, tags } from './fields.ts'

const pattern = {
  ...shaping,
  /** With none, the whole solid is repeated. */
  sources: tags,
  /** Whether the fillets, chamfers and drafts on the sources come too, without being among them. */
  finishes: z.boolean().optional(),
}

export const PATTERN_SCHEMAS = [
  /** An edge or an axis runs both ways, so `heading` keeps the way that it was taken when the pattern was last built. */
  z.object({
    ...pattern,
    type: z.literal('linear-pattern'),
    direction: reference,
    heading: vectorSchema.optional(),
    secondDirection: reference.optional(),
    secondHeading: vectorSchema.optional(),
  }),
  z.object({ ...pattern, type: z.literal('circular-pattern'), axis: reference, heading: vectorSchema.optional() }),
  z.object({ ...pattern, type: z.literal('mirror'), plane: reference }),
] as const
