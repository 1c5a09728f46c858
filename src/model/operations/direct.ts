import { z } from 'zod'
import { vectorSchema as vector } from '../schemas.ts'
import { line, list } from './profile.ts'

export const DIRECT_OPERATIONS = [
  z.object({ type: z.literal('scale'), centre: vector, factor: z.number().positive() }),
  z.object({ type: z.literal('reflect'), plane: line }),
  /** `by` is a plane, or a face of the stock. What is kept lies behind it or in front, once it is moved by `offset`. */
  z.object({
    type: z.literal('split'),
    name: z.string(),
    by: z.union([line, z.string()]),
    offset: z.number(),
    keep: z.enum(['behind', 'front']),
  }),
  /** Offsets a flat or cylindrical face, outwards if the distance is positive. Its neighbours keep their surfaces. */
  z.object({ type: z.literal('move-face'), name: z.string(), face: z.string(), distance: z.number() }),
  z.object({ type: z.literal('remove-faces'), name: z.string(), faces: list(z.string()) }),
] as const
