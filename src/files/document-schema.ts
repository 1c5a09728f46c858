import { z } from 'zod'
import { CONSTRAINT_KINDS } from '../model/constraint.ts'
import { featureSchema } from '../model/feature.ts'
import { LIMITS } from '../model/limits.ts'
import { idSchema as id, pitchSchema, poseSchema as pose, rangeSchema } from '../model/schemas.ts'

const sign = z.union([z.literal(1), z.literal(-1)])
const colour = z.string().regex(/^#[\da-f]{6}$/i)
const reference = z.object({ instance: id, element: z.string(), undecided: z.boolean().optional() })

/** The tables of `model.json`. */
export const tablesSchema = z.object({
  unit: z.enum(['mm', 'in']),
  parts: z.array(
    z.object({
      id,
      name: z.string(),
      colour: colour.optional(),
      faceColours: z.record(z.string(), colour).optional(),
      density: z.number().positive().optional(),
      ports: z.record(z.string(), z.object({ concept: z.string(), pitch: pitchSchema.optional() })).optional(),
      features: z.array(id).min(1),
      rolledBack: z.int().min(0).optional(),
    }),
  ),
  features: z.array(featureSchema),
  instances: z
    .array(
      z.object({
        id,
        part: id,
        pose,
        fixed: z.boolean(),
        hidden: z.boolean().optional(),
        colour: colour.optional(),
        group: id.optional(),
      }),
    )
    .max(LIMITS.instances),
  removals: z.array(
    z.object({ id, parts: z.array(z.object({ instance: id, pose })).min(1), path: z.array(pose).min(1) }),
  ),
  parameters: z.array(z.object({ id, expression: z.string() })),
  formulas: z.array(z.object({ id: z.string(), owner: id, field: id, expression: z.string() })),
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
      coupling: z.object({ pitch: pitchSchema.optional(), marks: z.tuple([pose, pose]) }).optional(),
      feature: id.optional(),
    }),
  ),
})
