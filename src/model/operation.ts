import { z } from 'zod'
import { COMBINE_OPERATIONS, solid } from './operations/combine.ts'
import { DIRECT_OPERATIONS } from './operations/direct.ts'
import { FINISHING_OPERATIONS } from './operations/finishing.ts'
import { LINKED_OPERATIONS } from './operations/linked.ts'
import { profile } from './operations/profile.ts'
import { vectorSchema as vector } from './schemas.ts'
import { netSchema } from './sculpt.ts'

/** What the kernel is asked to do, with every reference and formula worked out. Lengths in millimetres, angles in radians. */

export const operationSchema = z.discriminatedUnion('type', [
  ...COMBINE_OPERATIONS,
  ...FINISHING_OPERATIONS,
  ...DIRECT_OPERATIONS,
  ...LINKED_OPERATIONS,
  /** Displaces a face, by a net over the range of its parameters. */
  z.object({ type: z.literal('deform'), face: z.string(), near: vector, net: netSchema }),
  z.object({ type: z.literal('sheet'), name: z.string(), net: netSchema, thickness: z.number() }),
])

export type Operation = z.output<typeof operationSchema>
export type OperationOf<Type extends Operation['type']> = Operation & { type: Type }
export type Solid = z.output<typeof solid>
export type Profile = z.output<typeof profile>
