import { z } from 'zod'
import { line, list } from './profile.ts'

/** A point on an edge with its tangent, and which way the edge bends if that is clear; or on a face with its normal. */
const place = line.extend({ convex: z.boolean().optional() })

/** An edge or a face that a pattern expects one of its copies to have. */
const counterpart = z.object({
  /** The copy's number. */
  copy: z.string(),
  /** Where the pattern carries the original's place to. */
  place: place.optional(),
  /** The id that follows from the original's, if one does. */
  id: z.string().optional(),
  /** Whether the original was one piece of a split edge or face. */
  isPiece: z.boolean().optional(),
})
export type Counterpart = z.output<typeof counterpart>

const repeatable = {
  name: z.string(),
  /** One for each edge or face. */
  places: list(place).optional(),
  /** A pattern gives these in place of references, since it has yet to make what they stand for. */
  counterparts: list(counterpart).optional(),
}

export const FINISHING_OPERATIONS = [
  /** One without `follow` is from format 2 or before. It follows, and keeps the kernel's own shape wherever that is sound. */
  z.object({
    type: z.enum(['fillet', 'chamfer']),
    ...repeatable,
    edges: list(z.string()),
    size: z.number(),
    /** Going the way of an edge's place, a fillet's radius at the end, or a chamfer's distance on the right. */
    second: z.number().optional(),
    follow: z.boolean().optional(),
    /** Whether it goes straight on where its edge bends away into one that is not blended. */
    runOut: z.boolean().optional(),
  }),
  /** A negative thickness puts the walls outside the stock. */
  z.object({ type: z.literal('shell'), name: z.string(), faces: list(z.string()), thickness: z.number() }),
  z.object({ type: z.literal('draft'), ...repeatable, faces: list(z.string()), neutral: line, angle: z.number() }),
] as const
