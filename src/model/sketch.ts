import { z } from 'zod'
import { flatVectorSchema, idSchema as id } from './schemas.ts'

/** Every sketch has this point, fixed at the origin of its plane. */
export const ORIGIN = 'origin'

export const SKETCH_RELATIONS = [
  'horizontal',
  'vertical',
  'coincident',
  'tangent',
  'equal',
  'parallel',
  'perpendicular',
  'concentric',
] as const
export const SKETCH_DIMENSIONS = ['length', 'diameter', 'radius', 'distance', 'angle', 'x', 'y'] as const
export type SketchDimension = (typeof SKETCH_DIMENSIONS)[number]

const curve = {
  id,
  /** A construction curve guides others, and is no part of the profile. */
  construction: z.boolean().optional(),
  /** The edge of the part that it follows. Such a curve is fixed. */
  projects: z.string().optional(),
}

export const drawingSchema = z.object({
  points: z.array(z.object({ id, at: flatVectorSchema })).readonly(),
  curves: z
    .array(
      z.discriminatedUnion('type', [
        /** `starts` is a face that a projected edge meets at `from` alone. It tells the ends apart however it turns. */
        z.object({ ...curve, type: z.literal('line'), from: id, to: id, starts: z.string().optional() }),
        z.object({ ...curve, type: z.literal('circle'), centre: id, radius: z.number() }),
        /** Anticlockwise. */
        z.object({ ...curve, type: z.literal('arc'), centre: id, from: id, to: id }),
      ]),
    )
    .readonly(),
  /** A dimension's value is among the feature's values, under the relation's id. */
  relations: z
    .array(
      z.object({
        id,
        kind: z.enum([...SKETCH_RELATIONS, ...SKETCH_DIMENSIONS]),
        of: z.array(id).min(1).max(2).readonly(),
      }),
    )
    .readonly(),
})

export type Drawing = z.output<typeof drawingSchema>
export type Curve = Drawing['curves'][number]
export type SketchRelation = Drawing['relations'][number]

export const EMPTY_DRAWING: Drawing = { points: [{ id: ORIGIN, at: [0, 0] }], curves: [], relations: [] }

export const isDimension = (kind: SketchRelation['kind']): kind is SketchDimension =>
  SKETCH_DIMENSIONS.some((name) => name === kind)

export const pointsOf = (drawn: Curve): string[] =>
  drawn.type === 'line'
    ? [drawn.from, drawn.to]
    : drawn.type === 'arc'
      ? [drawn.centre, drawn.from, drawn.to]
      : [drawn.centre]
