import { z } from 'zod'
import { CONSTRAINT_KINDS } from '../model/constraint.ts'
import { BOOLEAN_OPERATIONS } from '../model/document.ts'
import { idSchema as id, poseSchema as pose, primitiveSchema, rangeSchema } from '../model/schemas.ts'

const sign = z.union([z.literal(1), z.literal(-1)])
const reference = z.object({ instance: id, element: z.string() })

/** The tables of `model.json`. */
export const tablesSchema = z.object({
  parts: z.array(
    z.object({
      id,
      name: z.string(),
      colour: z
        .string()
        .regex(/^#[\da-f]{6}$/i)
        .optional(),
      features: z.array(id).min(1),
    }),
  ),
  features: z.array(
    z.discriminatedUnion('type', [
      z.object({ id, type: z.literal('primitive'), primitive: primitiveSchema }),
      z.object({ id, type: z.literal('imported'), blob: id }),
      z.object({ id, type: z.literal('boolean'), operation: z.enum(BOOLEAN_OPERATIONS), tool: id, pose }),
    ]),
  ),
  instances: z.array(z.object({ id, part: id, pose, fixed: z.boolean(), group: id.optional() })),
  groups: z.array(z.object({ id, name: z.string(), parent: id.optional() })),
  constraints: z.array(
    z.object({
      id,
      kind: z.enum(CONSTRAINT_KINDS),
      a: reference,
      b: reference,
      sense: sign,
      side: sign,
      value: z.number().optional(),
      ranges: z
        .object({ slide: rangeSchema.optional(), swing: rangeSchema.optional(), marks: z.tuple([pose, pose]) })
        .optional(),
      feature: id.optional(),
    }),
  ),
})
