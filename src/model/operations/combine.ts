import { z } from 'zod'
import { poseSchema as pose, vectorSchema as vector } from '../schemas.ts'
import { line, list, loop, profile } from './profile.ts'

export const BOOLEAN_OPERATIONS = ['union', 'subtract', 'intersect'] as const
export type BooleanOperation = (typeof BOOLEAN_OPERATIONS)[number]

export const solid = z.discriminatedUnion('type', [
  /** From one height above the profile to another, and no further than the plane `until`. */
  z.object({ type: z.literal('prism'), profile, from: z.number(), to: z.number(), until: line.optional() }),
  z.object({ type: z.literal('revolution'), profile, axis: line, angle: z.number() }),
  z.object({ type: z.literal('pipe'), profile, path: z.object({ frame: pose, strokes: loop }) }),
  z.object({ type: z.literal('loft'), sections: list(z.object({ frame: pose, strokes: loop })) }),
  /** What a face of the stock sweeps out. Its far end takes over the face's id. */
  z.object({ type: z.literal('pad'), face: z.string(), by: vector }),
  /** The tool of the Boolean feature with this tag, where that feature has it. */
  z.object({ type: z.literal('tool'), of: z.string() }),
  z.object({ type: z.literal('stock') }),
])

/** One use of a solid: the prefix of its faces' ids, and the 4 × 4 matrix, by columns, that turns or mirrors it. */
const copy = z.object({ name: z.string(), matrix: z.array(z.number()).length(16).readonly().optional() })

export const COMBINE_OPERATIONS = [
  /** With `through`, each copy of a prism or a drill runs that way from its frame to the far side of the stock. */
  z.object({
    type: z.literal('combine'),
    mode: z.enum(BOOLEAN_OPERATIONS),
    solid,
    copies: list(copy),
    through: z.enum(['forwards', 'backwards', 'both']).optional(),
  }),
] as const
