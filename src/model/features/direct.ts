import { z } from 'zod'
import { reference, references, shaping } from './fields.ts'

export const SCALE_CENTRES = ['origin', 'centroid'] as const
/** `both` is only a request: the command makes two parts of it, which keep one side each. */
export const SPLIT_SIDES = ['behind', 'front', 'both'] as const

export const DIRECT_SCHEMAS = [
  z.object({ ...shaping, type: z.literal('push'), face: reference }),
  z.object({ ...shaping, type: z.literal('move-face'), face: reference }),
  /** One that is `unmeasured` takes the face's own diameter when it is first built. */
  z.object({ ...shaping, type: z.literal('diameter'), face: reference, unmeasured: z.boolean().optional() }),
  z.object({ ...shaping, type: z.literal('remove-faces'), faces: references }),
  z.object({ ...shaping, type: z.literal('split'), by: reference, keep: z.enum(SPLIT_SIDES) }),
  z.object({ ...shaping, type: z.literal('scale'), about: z.enum(SCALE_CENTRES) }),
  z.object({ ...shaping, type: z.literal('reflect'), plane: reference }),
] as const
