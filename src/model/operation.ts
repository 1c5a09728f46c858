import { z } from 'zod'
import { flatVectorSchema as point, poseSchema as pose, vectorSchema as vector } from './schemas.ts'
import { netSchema } from './sculpt.ts'

/** What the kernel is asked to do, with every reference and formula worked out. Lengths in millimetres, angles in radians. */

export const BOOLEAN_OPERATIONS = ['union', 'subtract', 'intersect'] as const
export type BooleanOperation = (typeof BOOLEAN_OPERATIONS)[number]

const list = <Item extends z.ZodType>(item: Item) => z.array(item).readonly()

const stroke = z.object({
  id: z.string(),
  from: point,
  to: point,
  arc: z.object({ centre: point, sweep: z.number() }).optional(),
})
const loop = z.array(stroke).min(1).readonly()
const line = z.object({ origin: vector, direction: vector })

/** Areas in the XY plane of `frame`. Each is an anticlockwise loop, then the clockwise loops of its holes. */
const profile = z.object({ frame: pose, regions: z.array(z.array(loop).min(1).readonly()).min(1).readonly() })

const solid = z.discriminatedUnion('type', [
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

export const operationSchema = z.discriminatedUnion('type', [
  /** With `through`, each copy of a prism or a drill runs that way from its frame to the far side of the stock. */
  z.object({
    type: z.literal('combine'),
    mode: z.enum(BOOLEAN_OPERATIONS),
    solid,
    copies: list(copy),
    through: z.enum(['forwards', 'backwards', 'both']).optional(),
  }),
  /** One without `follow` is from format 2 or before. It follows, and keeps the kernel's own shape wherever that is sound. */
  z.object({
    type: z.enum(['fillet', 'chamfer']),
    name: z.string(),
    edges: list(z.string()),
    size: z.number(),
    follow: z.boolean().optional(),
  }),
  /** A negative thickness puts the walls outside the stock. */
  z.object({ type: z.literal('shell'), name: z.string(), faces: list(z.string()), thickness: z.number() }),
  z.object({ type: z.literal('draft'), name: z.string(), faces: list(z.string()), neutral: line, angle: z.number() }),
  /** Displaces a face, by a net over the range of its parameters. */
  z.object({ type: z.literal('deform'), face: z.string(), near: vector, net: netSchema }),
  z.object({ type: z.literal('sheet'), name: z.string(), net: netSchema, thickness: z.number() }),
])

export type Operation = z.output<typeof operationSchema>
export type OperationOf<Type extends Operation['type']> = Operation & { type: Type }
export type Solid = z.output<typeof solid>
export type Profile = z.output<typeof profile>
