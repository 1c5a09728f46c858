import { z } from 'zod'
import { poseSchema as pose, vectorSchema as vector } from '../schemas.ts'
import { line, list, loop, profile } from './profile.ts'

export const BOOLEAN_OPERATIONS = ['union', 'subtract', 'intersect'] as const
export type BooleanOperation = (typeof BOOLEAN_OPERATIONS)[number]

/** Of a helix or a thread. The operation allows more, since a thread runs out past its ends. */
export const MOST_TURNS = 100

const run = z.object({ frame: pose, strokes: loop })

export const solid = z.discriminatedUnion('type', [
  /**
   * From one height above the profile to another, and no further than the plane `until`. Its sides lean in by `taper`
   * as they leave the profile's plane. With `upTo`, it runs the way of `to` until it meets the stock, or that face of it.
   */
  z.object({
    type: z.literal('prism'),
    profile,
    from: z.number(),
    to: z.number(),
    until: line.optional(),
    taper: z.number().optional(),
    upTo: z.union([z.literal('next'), z.object({ face: z.string() })]).optional(),
  }),
  z.object({ type: z.literal('revolution'), profile, axis: line, angle: z.number() }),
  z.object({ type: z.literal('pipe'), profile, path: run }),
  z.object({ type: z.literal('loft'), sections: list(run) }),
  /** What lies between an open run of curves and the stock to its right. It thickens by `draft` on each side. */
  z.object({ type: z.literal('rib'), top: run, thickness: z.number(), draft: z.number() }),
  /**
   * Rises by `pitch` along an axis in the profile's plane for each turn, and is left-handed if `turns` is negative.
   * It is cut off square at the heights `between`.
   */
  z.object({
    type: z.literal('helix'),
    profile,
    axis: line,
    pitch: z.number().positive(),
    turns: z
      .number()
      .min(-2 * MOST_TURNS)
      .max(2 * MOST_TURNS),
    between: z.tuple([z.number(), z.number()]).readonly().optional(),
  }),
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
