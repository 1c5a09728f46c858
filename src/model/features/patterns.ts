import { z } from 'zod'
import { vectorSchema } from '../schemas.ts'
import { reference, shaping, tags } from './fields.ts'

export const PATTERN_SCHEMAS = [
  /** An edge or an axis runs both ways, so `heading` keeps the way that it was taken when the pattern was last built. */
  z.object({
    ...shaping,
    type: z.literal('linear-pattern'),
    sources: tags,
    direction: reference,
    heading: vectorSchema.optional(),
  }),
  z.object({
    ...shaping,
    type: z.literal('circular-pattern'),
    sources: tags,
    axis: reference,
    heading: vectorSchema.optional(),
  }),
  /** With no sources, the whole solid is mirrored. */
  z.object({ ...shaping, type: z.literal('mirror'), sources: tags, plane: reference }),
] as const
