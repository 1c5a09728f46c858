import { z } from 'zod'
import { countOf } from '../geometry/spline.ts'
import { flatVectorSchema, idSchema as id } from './schemas.ts'

export const ICON_FORMS = ['point', 'curve', 'region'] as const
export const ICON_ROLES = ['constraint', 'load'] as const
/** What a point constraint can hold: its place, a derivative by u and v, or the normal. */
export const HELD_QUANTITIES = ['position', 'u', 'v', 'uu', 'vv', 'uv', 'normal'] as const
const SCULPT_EDGES = ['free', 'held', 'tangent'] as const
export const MOST_ICONS = 60

const spans = z.int().min(0).max(400)
const vector = z.tuple([z.number(), z.number(), z.number()]).readonly()

export const netSchema = z
  .object({
    spans: z.tuple([spans.min(1), spans]).readonly(),
    closed: z.tuple([z.boolean(), z.boolean()]).readonly(),
    points: z.array(z.number()).readonly(),
  })
  .refine((net) => net.points.length === 3 * countOf(net), 'has the wrong number of points')

const iconSchema = z
  .object({
    id,
    form: z.enum(ICON_FORMS),
    role: z.enum(ICON_ROLES),
    holds: z.enum(HELD_QUANTITIES),
    /** The side of a region that deforms. */
    side: z.enum(['inside', 'outside']),
    asleep: z.boolean(),
    /** Its handles in the unit square of the surface: one, those along a curve, or a region's four corners. */
    at: z.array(flatVectorSchema).min(1).max(16).readonly(),
    /**
     * For each handle, how far a constraint moves it or the force of a load. A derivative holds its change from
     * rest, and a normal its direction. A point load has the two moments after its force.
     */
    values: z.array(vector).readonly(),
    /** The displacement when a curve or a region began to hold. Its `values` are measured from that. */
    from: netSchema.optional(),
  })
  .refine(
    ({ form, role, at, values }) =>
      (form === 'curve' ? at.length > 1 : at.length === (form === 'point' ? 1 : 4)) &&
      values.length === (form === 'point' && role === 'load' ? 3 : at.length),
    'has the wrong number of handles',
  )

export const sculptSettings = {
  /** The resistance to stretching and to bending. Only their ratio shapes a surface that constraints drive. */
  stretch: z.number().min(0).max(1e6),
  bend: z.number().min(1e-3).max(1e6),
  /** About how many spans the displacement has each way. */
  detail: z.int().min(6).max(100),
  edges: z.enum(SCULPT_EDGES),
  /** The part's axis across which every icon has a twin. */
  mirror: z.enum(['none', 'X', 'Y', 'Z']),
}

export const sculptingSchema = z.object({ ...sculptSettings, icons: z.array(iconSchema).max(MOST_ICONS).readonly() })

/** All that shapes one surface or curve. */
export type Sculpting = Readonly<z.output<typeof sculptingSchema>>
export type Icon = Sculpting['icons'][number]

export const UNSCULPTED: Sculpting = { stretch: 1, bend: 1, detail: 20, edges: 'held', mirror: 'none', icons: [] }
