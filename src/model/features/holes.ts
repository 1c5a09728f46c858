import { z } from 'zod'
import { flatVectorSchema } from '../schemas.ts'
import { reference, seat, shaping } from './fields.ts'

export const HOLE_STYLES = ['plain', 'counterbore', 'countersink'] as const
export const SPOT_DISTANCES = ['distance1', 'distance2'] as const

/** A constraint on a spot. `towards` is the way that it is measured, in the face's frame; on a round face, Y is the axis. */
const locator = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('centre'), to: reference }),
  z.object({ kind: z.literal('in-line'), to: reference, towards: flatVectorSchema }),
  z.object({
    kind: z.literal('distance'),
    to: reference,
    towards: flatVectorSchema,
    field: z.enum([...SPOT_DISTANCES, 'height']),
  }),
])
export type Locator = z.output<typeof locator>

/** The fields of a feature that lies at a spot on a face. */
export const spot = {
  face: reference,
  seat,
  /** Set on a round face, where the spot is at a height and an angle. */
  radial: z.boolean().optional(),
  locators: z.array(locator).max(2).readonly().optional(),
  /** The `x` and `y` that the locators last gave. Values that differ from these have been set since. */
  solved: flatVectorSchema.optional(),
}

export const HOLE_SCHEMAS = [
  z.object({ ...shaping, ...spot, type: z.literal('hole'), style: z.enum(HOLE_STYLES), through: z.boolean() }),
] as const
