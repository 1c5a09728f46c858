import { z } from 'zod'
import { operationSchema } from '../operation.ts'
import { list } from '../operations/profile.ts'
import { idSchema as id, poseSchema as pose, primitiveSchema, vectorSchema as vector } from '../schemas.ts'
import { reference, shaping } from './fields.ts'

/**
 * The instance that a feature follows. The link is `lost` once that has gone, so that a new part of the same name is not
 * taken for it. With a `broken` link the feature stays as it last was, unmarked.
 */
const link = z.object({ instance: id, state: z.enum(['following', 'lost', 'broken']) })
export type Link = Readonly<z.output<typeof link>>

const index = z.int().min(0)

/** One step of a stored recipe. It names earlier steps by their places in the list. */
const recipeStep = z.discriminatedUnion('type', [
  z.object({ type: z.literal('primitive'), primitive: primitiveSchema, origin: vector.optional() }),
  z.object({ type: z.literal('imported'), blob: id }),
  z.object({
    type: z.literal('operation'),
    operation: operationSchema,
    stock: index.optional(),
    tool: z.object({ step: index, pose }).optional(),
  }),
])
export type RecipeStep = z.output<typeof recipeStep>

const isInOrder = (step: RecipeStep, place: number) =>
  step.type !== 'operation' || Math.max(step.stock ?? -1, step.tool?.step ?? -1) < place

const storedRecipe = list(recipeStep).refine(
  (steps) => steps.length > 0 && steps.every(isInOrder),
  'a recipe has steps, and each uses only earlier ones',
)

/** A hole of the other part: its face's id, the middle of its mouth, the way out of it, and its narrowest diameter. */
const mouth = z.object({ id: z.string(), origin: vector, direction: vector, diameter: z.number() })
export type Mouth = Readonly<z.output<typeof mouth>>

/** Each keeps what it last saw of the other part, in its own part's coordinates, and is built from that alone. */
export const LINKED_SCHEMAS = [
  /** `face` is the other part's seated face. Without a `size`, each hole is for the screw that its match is for. */
  z.object({
    ...shaping,
    type: z.literal('matching-holes'),
    link,
    face: reference,
    size: z.string().optional(),
    tapped: z.boolean(),
    through: z.boolean(),
    mouths: list(mouth),
  }),
  /** `face` is the one that the other part comes out through. */
  z.object({
    ...shaping,
    type: z.literal('pocket'),
    link,
    face: reference,
    guest: z.object({ steps: storedRecipe, pose }).optional(),
    /** What makes the cutter of the guest's shape, in the guest's coordinates. */
    cutter: list(operationSchema),
  }),
] as const
