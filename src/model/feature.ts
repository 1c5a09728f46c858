import { z } from 'zod'
import { DATUM_SCHEMAS } from './features/datums.ts'
import { DIRECT_SCHEMAS } from './features/direct.ts'
import { common, mode, reference, seat, shaping } from './features/fields.ts'
import { FINISHING_SCHEMAS } from './features/finishing.ts'
import { HOLE_SCHEMAS } from './features/holes.ts'
import { LINKED_SCHEMAS } from './features/linked.ts'
import { PATTERN_SCHEMAS } from './features/patterns.ts'
import { SWEEP_SCHEMAS } from './features/sweeps.ts'
import { idSchema as id, poseSchema as pose, primitiveSchema, vectorSchema } from './schemas.ts'
import { sculptingSchema } from './sculpt.ts'
import { drawingSchema } from './sketch.ts'

export const featureSchema = z.discriminatedUnion('type', [
  /** `origin` is where the primitive lies in its part, once a face has been pulled under later features. */
  z.object({ ...common, type: z.literal('primitive'), primitive: primitiveSchema, origin: vectorSchema.optional() }),
  /** `blob` is the content hash of its B-rep, or of its mesh. */
  z.object({ ...common, type: z.literal('imported'), blob: id }),
  /** The tool is a part of its own, so it stays editable. `pose` places it in the part that has this feature. */
  z.object({ ...common, type: z.literal('boolean'), operation: mode, tool: id, pose }),
  /** `frame` and `freedom` are as it was last solved. */
  z.object({
    ...shaping,
    type: z.literal('sketch'),
    plane: reference,
    seat,
    drawing: drawingSchema,
    frame: pose,
    freedom: z.int(),
  }),
  /** `near` picks one piece of a split face. `draft` is what is being worked on; the solid is built from what is `committed`. */
  z.object({
    ...shaping,
    type: z.literal('sculpt'),
    target: z.enum(['face', 'sheet', 'curve']),
    face: reference.optional(),
    near: vectorSchema,
    committed: sculptingSchema.optional(),
    draft: sculptingSchema.optional(),
  }),
  ...SWEEP_SCHEMAS,
  ...HOLE_SCHEMAS,
  ...FINISHING_SCHEMAS,
  ...PATTERN_SCHEMAS,
  ...DIRECT_SCHEMAS,
  ...DATUM_SCHEMAS,
  ...LINKED_SCHEMAS,
])

export type Feature = Readonly<z.output<typeof featureSchema>>
export type FeatureOf<Type extends Feature['type']> = Extract<Feature, { type: Type }>
export type BooleanFeature = FeatureOf<'boolean'>
export type Sculpt = FeatureOf<'sculpt'>
export type Sketch = FeatureOf<'sketch'>
/** A feature that has values, and is built from what comes before it. */
export type ShapingFeature = Extract<Feature, { values: unknown }>

type Setup<Kind> = Kind extends unknown ? Omit<Kind, 'id' | 'values' | 'built'> : never
/** What tells a new feature from others of its type: its references and options. */
export type FeatureSetup = Setup<ShapingFeature>

export const tagOf = ({ tag, id: own }: Feature): string => tag ?? own

/** Whether it can only be the first of its part. */
export const isBase = (feature: Feature): feature is FeatureOf<'primitive' | 'imported'> =>
  feature.type === 'primitive' || feature.type === 'imported'
