import { z } from 'zod'
import { line } from '../operations/profile.ts'
import { vectorSchema } from '../schemas.ts'
import { references, shaping } from './fields.ts'

export const PLANE_KINDS = ['offset', 'angle', 'midway', 'points', 'tangent', 'across'] as const
export const AXIS_KINDS = ['along', 'points', 'planes'] as const
export const POINT_KINDS = ['at', 'along'] as const

const datum = {
  ...shaping,
  of: references,
  /** Where it was when it was last built. */
  place: line.optional(),
  /** An edge or an axis runs both ways, so this keeps the way that the first of `of` was taken. */
  heading: vectorSchema.optional(),
}

export const DATUM_SCHEMAS = [
  z.object({ ...datum, type: z.literal('plane'), kind: z.enum(PLANE_KINDS) }),
  z.object({ ...datum, type: z.literal('axis'), kind: z.enum(AXIS_KINDS) }),
  z.object({ ...datum, type: z.literal('point'), kind: z.enum(POINT_KINDS) }),
] as const

export type DatumFeature = Readonly<z.output<(typeof DATUM_SCHEMAS)[number]>>

export const isDatumFeature = <Kind extends { readonly type: string }>(
  feature: Kind,
): feature is Extract<Kind, { type: DatumFeature['type'] }> => ['plane', 'axis', 'point'].includes(feature.type)
