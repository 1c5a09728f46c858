import { z } from 'zod'
import { loop } from './operations/profile.ts'
import { flatVectorSchema, idSchema as id } from './schemas.ts'
import { sentenceCase } from './wording.ts'

/** Every sketch has this point, fixed at the origin of its plane. */
export const ORIGIN = 'origin'

/** Every sketch has these lines too. Relations and dimensions may name them, though they are not among its curves. */
export const AXES = ['x-axis', 'y-axis'] as const
export const isAxis = (item: string): boolean => AXES.some((axis) => axis === item)

export const SKETCH_RELATIONS = [
  'horizontal',
  'vertical',
  'coincident',
  'tangent',
  'equal',
  'parallel',
  'perpendicular',
  'concentric',
  'midpoint',
  'symmetric',
] as const
export const SKETCH_DIMENSIONS = [
  'length',
  'diameter',
  'radius',
  'distance',
  'angle',
  'x',
  'y',
  'horizontal-distance',
  'vertical-distance',
] as const
export type SketchDimension = (typeof SKETCH_DIMENSIONS)[number]

/** Dimensions that come with the curves that they drive. */
const COPYING = ['offset', 'linear-pattern', 'circular-pattern'] as const

export const RIMS = ['near', 'far'] as const

const curve = {
  id,
  /** A construction curve guides others, and is no part of the profile. */
  construction: z.boolean().optional(),
  /** The edge of the part that it follows. Such a curve is fixed. */
  projects: z.string().optional(),
}

/** Its outlines are kept, in units in which a capital is `height` high, so that no change of font changes a part. */
const text = z.object({ words: z.string(), height: z.number().positive(), strokes: loop })

export const drawingSchema = z.object({
  points: z
    .array(
      z.object({
        id,
        at: flatVectorSchema,
        /** Whether it stays when no curve has it. */
        standalone: z.boolean().optional(),
        /** What it follows on a part. Such a point is fixed. */
        projects: z.string().optional(),
      }),
    )
    .readonly(),
  curves: z
    .array(
      z.discriminatedUnion('type', [
        /** `starts` is a face that a projected edge meets at `from` alone. It tells the ends apart however it turns. */
        z.object({
          ...curve,
          type: z.literal('line'),
          from: id,
          to: id,
          starts: z.string().optional(),
          text: text.optional(),
        }),
        z.object({ ...curve, type: z.literal('circle'), centre: id, radius: z.number() }),
        /** Anticlockwise. */
        z.object({ ...curve, type: z.literal('arc'), centre: id, from: id, to: id }),
        /** `first` and `second` are an end of each axis. With `from` and `to` it is an arc, anticlockwise. */
        z.object({
          ...curve,
          type: z.literal('ellipse'),
          centre: id,
          first: id,
          second: id,
          from: id.optional(),
          to: id.optional(),
        }),
        /** It is closed, and smooth there, if it ends at the point where it starts. */
        z.object({ ...curve, type: z.literal('spline'), from: id, through: z.array(id).readonly(), to: id }),
      ]),
    )
    .readonly(),
  /** A dimension's value is among the feature's values, under the relation's id. */
  relations: z
    .array(
      z.object({
        id,
        kind: z.enum([...SKETCH_RELATIONS, ...SKETCH_DIMENSIONS, ...COPYING]),
        /** An offset lists each curve and then its copy. A pattern lists its line or centre, and then each instance. */
        of: z.array(id).min(1).readonly(),
        /** Measures to the rims of circles and arcs, not to their centres. */
        rim: z.enum(RIMS).optional(),
        /** Which of several solutions is meant. It is settled when the relation is made. */
        sides: z
          .array(z.literal([1, -1]))
          .readonly()
          .optional(),
        /** How many instances a pattern has among the curves. The number that is wanted is a value. */
        count: z.int().min(2).optional(),
      }),
    )
    .readonly(),
})

export type Drawing = z.output<typeof drawingSchema>
export type Curve = Drawing['curves'][number]
export type SketchRelation = Drawing['relations'][number]

export const EMPTY_DRAWING: Drawing = { points: [{ id: ORIGIN, at: [0, 0] }], curves: [], relations: [] }

export const isDimension = (kind: SketchRelation['kind']): boolean =>
  [...SKETCH_DIMENSIONS, ...COPYING].some((name) => name === kind)

/** The name of a kind of shape, relation or edit, for people to read. */
export const labelOf = (kind: string): string => sentenceCase(kind.replaceAll('-', ' '))

export const countFieldOf = (pattern: string): string => `${pattern}-count`

/** The names of a relation's numbers among the sketch's values. */
export const fieldsOf = ({ id: name, kind, count }: SketchRelation): string[] =>
  count ? [name, countFieldOf(name)] : isDimension(kind) ? [name] : []

export const measureOf = (kind: SketchRelation['kind']): 'angle' | 'length' =>
  kind === 'angle' || kind === 'circular-pattern' ? 'angle' : 'length'

/** None for a circle or a whole ellipse. */
export const endsOf = (drawn: Curve): string[] =>
  drawn.type !== 'circle' && drawn.from && drawn.to ? [drawn.from, drawn.to] : []

export function pointsOf(drawn: Curve): string[] {
  if (drawn.type === 'line') return endsOf(drawn)
  if (drawn.type === 'spline') return [drawn.from, ...drawn.through, drawn.to]
  return [drawn.centre, ...(drawn.type === 'ellipse' ? [drawn.first, drawn.second] : []), ...endsOf(drawn)]
}

/** Whether a drawing has every point and curve that it refers to. */
export function isWhole({ points, curves, relations }: Drawing): boolean {
  const pointIds = new Set(points.map((point) => point.id))
  const curveIds = new Set([...AXES, ...curves.map((drawn) => drawn.id)])
  return (
    [ORIGIN, ...curves.flatMap(pointsOf)].every((point) => pointIds.has(point)) &&
    relations.every(({ of }) => of.every((item) => pointIds.has(item) || curveIds.has(item)))
  )
}
