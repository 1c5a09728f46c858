import { z } from 'zod'
import { operationSchema } from '../operation.ts'
import { BOOLEAN_OPERATIONS } from '../operations/combine.ts'
import { flatVectorSchema, idSchema as id, poseSchema as pose } from '../schemas.ts'

export const common = {
  id,
  /**
   * What its own part calls it, in element ids and in later features. This is its id, unless the part was copied
   * into a document where that id was taken.
   */
  tag: id.optional(),
  suppressed: z.boolean().optional(),
  /** Why it could not be built as it now stands. */
  fault: z.string().optional(),
}

export const shaping = {
  ...common,
  /** In millimetres and degrees. */
  values: z.record(z.string(), z.number()),
  /** What it came to when it was last built. It stays in force while the feature has a fault. */
  built: z.array(operationSchema).readonly(),
}

/** An element's id, or a datum: the planes `XY`, `XZ` and `YZ`, or the axes `X`, `Y` and `Z`. */
export const reference = z.string()
export const references = z.array(reference).readonly()
/** Other features are named by their tags. */
export const tags = z.array(id).readonly()
/** The middle and the axes that its plane had when it was first built. The axes turn with the plane from there. */
export const seat = pose.optional()
export const mode = z.enum(BOOLEAN_OPERATIONS)

/** An area of a sketch, by the curves round it, each with the side of it that the area is on; and a place that was in it. */
const region = z.object({ borders: z.array(z.string()).readonly(), at: flatVectorSchema })
export type Region = z.output<typeof region>
/** Without any, a feature takes all that its sketch's loops enclose, and those may not cross or touch. */
export const regions = z.array(region).min(1).readonly().optional()
