import { z } from 'zod'
import { BOOLEAN_OPERATIONS, operationSchema } from './operation.ts'
import { idSchema as id, poseSchema as pose, primitiveSchema, vectorSchema } from './schemas.ts'
import { sculptingSchema } from './sculpt.ts'
import { drawingSchema } from './sketch.ts'

const common = {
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

const shaping = {
  ...common,
  /** In millimetres and degrees. */
  values: z.record(z.string(), z.number()),
  /** What it came to when it was last built. It stays in force while the feature has a fault. */
  built: z.array(operationSchema).readonly(),
}

/** An element's id, or a datum: the planes `XY`, `XZ` and `YZ`, or the axes `X`, `Y` and `Z`. */
const reference = z.string()
const references = z.array(reference).readonly()
/** Other features are named by their tags. */
const tags = z.array(id).readonly()
/** The middle and the axes that its plane had when it was first built. The axes turn with the plane from there. */
const seat = pose.optional()
const mode = z.enum(BOOLEAN_OPERATIONS)

const EXTENTS = ['depth', 'symmetric', 'through', 'face'] as const
export const HOLE_STYLES = ['plain', 'counterbore', 'countersink'] as const

export const featureSchema = z.discriminatedUnion('type', [
  /** `origin` is where the primitive lies in its part, once a face has been pulled under later features. */
  z.object({ ...common, type: z.literal('primitive'), primitive: primitiveSchema, origin: vectorSchema.optional() }),
  /** `blob` is the content hash of its B-rep. */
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
  z.object({
    ...shaping,
    type: z.literal('extrude'),
    sketch: id,
    mode,
    extent: z.enum(EXTENTS),
    face: reference.optional(),
  }),
  /** `axis` is a line of the sketch, or the sketch's own `x` or `y`. */
  z.object({ ...shaping, type: z.literal('revolve'), sketch: id, mode, axis: id }),
  z.object({ ...shaping, type: z.literal('sweep'), sketch: id, mode, path: id }),
  z.object({ ...shaping, type: z.literal('loft'), sketches: tags, mode }),
  /** A face among the edges stands for all the edges around it. Unless `follow` is false, tangent edges come too. */
  z.object({ ...shaping, type: z.literal('fillet'), edges: references, follow: z.boolean().optional() }),
  z.object({ ...shaping, type: z.literal('chamfer'), edges: references, follow: z.boolean().optional() }),
  z.object({ ...shaping, type: z.literal('shell'), faces: references, outwards: z.boolean().optional() }),
  z.object({ ...shaping, type: z.literal('draft'), faces: references, neutral: reference }),
  z.object({
    ...shaping,
    type: z.literal('hole'),
    face: reference,
    seat,
    style: z.enum(HOLE_STYLES),
    through: z.boolean(),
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
  z.object({ ...shaping, type: z.literal('push'), face: reference }),
  /** An edge or an axis runs both ways, so `heading` keeps the way that it was taken when the pattern was last built. */
  z.object({
    ...shaping,
    type: z.literal('linear-pattern'),
    sources: tags,
    direction: reference,
    heading: vectorSchema.optional(),
  }),
  z.object({
    ...shaping,
    type: z.literal('circular-pattern'),
    sources: tags,
    axis: reference,
    heading: vectorSchema.optional(),
  }),
  /** With no sources, the whole solid is mirrored. */
  z.object({ ...shaping, type: z.literal('mirror'), sources: tags, plane: reference }),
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
