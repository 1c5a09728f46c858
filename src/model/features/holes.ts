import { z } from 'zod'
import { reference, seat, shaping } from './fields.ts'

export const HOLE_STYLES = ['plain', 'counterbore', 'countersink'] as const

export const HOLE_SCHEMAS = [
  z.object({
    ...shaping,
    type: z.literal('hole'),
    face: reference,
    seat,
    style: z.enum(HOLE_STYLES),
    through: z.boolean(),
  }),
] as const
