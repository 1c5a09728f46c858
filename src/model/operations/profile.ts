import { z } from 'zod'
import { flatVectorSchema as point, poseSchema as pose, vectorSchema as vector } from '../schemas.ts'

export const list = <Item extends z.ZodType>(item: Item) => z.array(item).readonly()

const range = z.tuple([z.number(), z.number()]).readonly()

const freeCurve = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ellipse'), centre: point, u: point, v: point, range }),
  z
    .object({ type: z.literal('spline'), poles: list(point), knots: z.array(z.number()).min(2).readonly(), range })
    .refine(
      ({ poles, knots }) => poles.length === 3 * knots.length - 2,
      'a spline has three poles to a knot, less two',
    ),
])

const stroke = z.object({
  id: z.string(),
  from: point,
  to: point,
  arc: z.object({ centre: point, sweep: z.number() }).optional(),
  free: freeCurve.optional(),
})
export const loop = z.array(stroke).min(1).readonly()
export const line = z.object({ origin: vector, direction: vector })

/** Areas in the XY plane of `frame`. Each is an anticlockwise loop, then the clockwise loops of its holes. */
export const profile = z.object({ frame: pose, regions: z.array(z.array(loop).min(1).readonly()).min(1).readonly() })
