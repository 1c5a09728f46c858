import { normalOf } from '../geometry/planar.ts'
import type { Sketch } from '../model/feature.ts'
import type { Drawing } from '../model/sketch.ts'
import { withCounts } from '../sketch/pattern.ts'
import { reproject } from '../sketch/projection.ts'
import { loadSolver } from '../sketch/solver.ts'
import { type Context, planeIn, seatOn, sketchFrameIn } from './context.ts'
import type { Buildable } from './definition.ts'

/** A sketch makes nothing itself. With an offset, its plane is a datum plane beside a face or another datum. */
export const sketch: Buildable<Sketch> = {
  label: 'Sketch',
  icon: 'PencilRuler',
  values: { offset: { measure: 'length', initial: 0 } },
  plan: ({ frame }) => ({
    operations: [],
    handles: [{ field: 'offset', origin: frame.position, direction: normalOf(frame) }],
  }),
}

const toNineDigits = (_: string, value: unknown) => (typeof value === 'number' ? Math.round(value * 1e9) : value)

/** The sketch on its plane as that is now, with its projections renewed and its relations solved. */
export async function solvedSketch(feature: Sketch, context: Context): Promise<Sketch> {
  const { seat = seatOn(planeIn(context, feature.plane)) } = feature
  const frame = sketchFrameIn(context, feature.plane, seat, feature.values.offset ?? 0)
  const start = withCounts(feature.drawing, feature.values)
  const projected = reproject(start, frame, context.stock)
  const { drawing, freedom } = (await loadSolver())(start, feature.values, { projected })
  // Solving what is solved already must change nothing, or all that is built on it would be built again.
  const isSame = (a: Drawing, b: Drawing) => JSON.stringify(a, toNineDigits) === JSON.stringify(b, toNineDigits)
  return { ...feature, seat, frame, drawing: isSame(drawing, feature.drawing) ? feature.drawing : drawing, freedom }
}
