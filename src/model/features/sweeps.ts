import { z } from 'zod'
import { idSchema as id } from '../schemas.ts'
import { mode, reference, shaping, tags } from './fields.ts'

const EXTENTS = ['depth', 'symmetric', 'through', 'face'] as const

export const SWEEP_SCHEMAS = [
  z.object({
    ...shaping,
    type: z.literal('extrude'),
    sketch: id,
    mode,
    extent: z.enum(EXTENTS),
    face: reference.optional(),
  }),
  /** `axis` is a line of the sketch, or the sketch's own `x` or `y`. */
  z.object({ ...shaping, type: z.literal('revolve'), sketch: id, mode, axis: id }),
  z.object({ ...shaping, type: z.literal('sweep'), sketch: id, mode, path: id }),
  z.object({ ...shaping, type: z.literal('loft'), sketches: tags, mode }),
] as const
