import { z } from 'zod'
import { normalised, type Quaternion } from '../geometry/rotation.ts'
import { unboxedPose } from '../geometry/unboxed.ts'
import { LARGEST_SIZE } from './primitive.ts'
import { Refusal } from './refusal.ts'

/** The shapes of data that come from outside: files and scripts. */

export const idSchema = z.string().min(1).max(1000)
export const FURTHEST = 1000 * LARGEST_SIZE
const coordinate = z.number().min(-FURTHEST).max(FURTHEST)
export const pitchSchema = z.number().min(0.01).max(1000)
export const vectorSchema = z.tuple([coordinate, coordinate, coordinate]).readonly()
export const flatVectorSchema = z.tuple([coordinate, coordinate]).readonly()
export const rangeSchema = z.tuple([z.number(), z.number()])

export const poseSchema = z
  .object({
    position: vectorSchema,
    rotation: z
      .tuple([z.number(), z.number(), z.number(), z.number()])
      .refine((rotation) => Math.abs(Math.hypot(...rotation) - 1) < 1e-3, 'not a unit quaternion')
      .transform(
        (rotation): Quaternion => (Math.abs(Math.hypot(...rotation) - 1) < 1e-14 ? rotation : normalised(rotation)),
      ),
  })
  .transform(unboxedPose)

const size = z.tuple([z.number(), z.number(), z.number()]).readonly()

/** Whether the sizes make a solid is for `faultOf` to say. */
export const primitiveSchema = z.discriminatedUnion('shape', [
  z.strictObject({ shape: z.literal('block'), size }),
  z.strictObject({ shape: z.literal('wedge'), size }),
  z.strictObject({ shape: z.literal('cylinder'), radius: z.number(), height: z.number() }),
  z.strictObject({
    shape: z.literal('cone'),
    radius: z.number(),
    topRadius: z.number().default(0),
    height: z.number(),
  }),
  z.strictObject({ shape: z.literal('sphere'), radius: z.number() }),
  z.strictObject({ shape: z.literal('torus'), radius: z.number(), tubeRadius: z.number() }),
])

/** The data, or a refusal that names the first field at fault. */
export function parsed<Schema extends z.ZodType>(schema: Schema, data: unknown, context = ''): z.output<Schema> {
  const result = schema.safeParse(data, {
    error: (issue) => (issue.code === 'invalid_type' && issue.input === undefined ? 'missing' : undefined),
  })
  if (result.success) return result.data
  const { path, message } = result.error.issues[0]!
  throw new Refusal(`${context}${path.length > 0 ? `"${path.join('.')}": ` : ''}${message}.`)
}

export function checkedName(text: string): string {
  const name = text.trim()
  if (name === '' || name.length > 200) throw new Refusal('A name has from 1 to 200 characters.')
  return name
}

/** A number, or an expression in units and parameters. */
export const quantitySchema = z.union([z.number(), z.string()], 'expected a number or an expression')

/** A point or curve of a sketch: its id, or a place on it. */
export const itemSchema = z.union([idSchema, flatVectorSchema], 'expected an id or [x, y]')
