import { z } from 'zod'
import { idSchema as id } from '../schemas.ts'
import { mode, reference, regions, shaping, tags } from './fields.ts'

const EXTENTS = ['depth', 'symmetric', 'through', 'face', 'next'] as const
export const WALL_SIDES = ['inside', 'outside', 'both'] as const
export const HANDS = ['right', 'left'] as const

const reverse = z.boolean().optional()
const hand = z.enum(HANDS)

export const SWEEP_SCHEMAS = [
  z.object({
    ...shaping,
    type: z.literal('extrude'),
    sketch: id,
    regions,
    mode,
    extent: z.enum(EXTENTS),
    face: reference.optional(),
    reverse,
    /** Set if only a wall along the sketch's curves is extruded. */
    thin: z.enum(WALL_SIDES).optional(),
  }),
  /** `axis` is a line of the sketch, or the sketch's own `x` or `y`. */
  z.object({
    ...shaping,
    type: z.literal('revolve'),
    sketch: id,
    regions,
    mode,
    axis: id,
    extent: z.literal('symmetric').optional(),
  }),
  z.object({ ...shaping, type: z.literal('sweep'), sketch: id, regions, mode, path: id }),
  z.object({ ...shaping, type: z.literal('loft'), sketches: tags, mode }),
  z.object({ ...shaping, type: z.literal('rib'), sketch: id, reverse }),
  z.object({
    ...shaping,
    type: z.literal('helix'),
    sketch: id,
    regions,
    mode,
    axis: id,
    extent: z.enum(['turns', 'height']),
    hand,
    reverse,
  }),
  z.object({ ...shaping, type: z.literal('thread'), face: reference, hand, reverse }),
] as const
