import type { GcsWrapper, SketchPrimitive } from '@salusoft89/planegcs'
import { apart, headingOf, type Vec2 } from '../geometry/planar.ts'
import { type Curve, type Drawing, ORIGIN, pointsOf } from '../model/sketch.ts'
import { positionOf, radiusOf, strokeOf } from './drawing.ts'
import { formOf } from './relations.ts'

export type Values = Readonly<Record<string, number>>

export interface Solved {
  readonly drawing: Drawing
  readonly freedom: number
}

export type Attempt = Solved | { readonly drawing?: undefined; readonly conflicting: readonly string[] }

/** A soft constraint: the offset of one point from another, met as nearly as the relations allow. */
export interface Wish {
  readonly from: string
  readonly to: string
  readonly by: Vec2
  readonly weight: number
}

const SHORTEST = 1e-4
/** The solver's code for a solution that meets every constraint. */
const SUCCESS = 0

function primitivesOf(drawing: Drawing, curve: Curve): SketchPrimitive[] {
  const { id } = curve
  if (curve.type === 'line') return [{ id, type: 'line', p1_id: curve.from, p2_id: curve.to }]
  if (curve.type === 'circle') {
    const circle: SketchPrimitive = { id, type: 'circle', c_id: curve.centre, radius: curve.radius }
    return curve.projects
      ? [circle, { id: `${id} size`, type: 'circle_radius', c_id: id, radius: curve.radius }]
      : [circle]
  }
  const stroke = strokeOf(drawing, curve)
  const start_angle = headingOf(stroke.arc!.centre, stroke.from)
  const angles = { start_angle, end_angle: start_angle + stroke.arc!.sweep }
  return [
    {
      id,
      type: 'arc',
      c_id: curve.centre,
      start_id: curve.from,
      end_id: curve.to,
      radius: radiusOf(stroke),
      ...angles,
    },
    { id: `${id} ends`, type: 'arc_rules', a_id: id },
  ]
}

/** Temporary constraints give way to all others, which is how a dragged point follows as far as it can. */
const primitivesFor = ({ from, to, by, weight }: Wish, index: number): SketchPrimitive[] =>
  (['x', 'y'] as const).map((prop, axis) => ({
    id: `wish ${index} ${prop}`,
    type: 'difference',
    param1: { o_id: from, prop },
    param2: { o_id: to, prop },
    difference: by[axis]!,
    scale: weight,
    temporary: true,
  }))

export const fixedPointsOf = ({ curves }: Drawing): Set<string> =>
  new Set([ORIGIN, ...curves.filter(({ projects }) => projects).flatMap(pointsOf)])

/** Whichever solution the solver comes to from the drawing as it is. */
export function solveOnce(gcs: GcsWrapper, drawing: Drawing, values: Values, wishes: readonly Wish[] = []): Attempt {
  const fixed = fixedPointsOf(drawing)
  gcs.clear_data()
  gcs.push_primitives_and_params([
    ...drawing.points.map(
      ({ id, at }): SketchPrimitive => ({ id, type: 'point', x: at[0], y: at[1], fixed: fixed.has(id) }),
    ),
    ...drawing.curves.flatMap((curve) => primitivesOf(drawing, curve)),
    ...drawing.relations.map((relation): SketchPrimitive => {
      const { form, a, b } = formOf(drawing, relation)
      return { ...form.condition(drawing, a, b, values[relation.id]!), id: relation.id }
    }),
    ...wishes.flatMap(primitivesFor),
  ])
  let status: number = gcs.solve()
  // The solver drops redundant constraints and checks them at the starting point, so solve again from its result.
  if (status !== SUCCESS && gcs.has_gcs_redundant_constraints()) {
    gcs.apply_solution()
    status = gcs.solve()
  }
  const conflicting = gcs
    .get_gcs_conflicting_constraints()
    .filter((id) => drawing.relations.some((relation) => relation.id === id))
  if (conflicting.length > 0 || (status !== SUCCESS && wishes.length === 0)) return { conflicting }
  gcs.apply_solution()

  const solved: Drawing = {
    ...drawing,
    points: drawing.points.map(({ id }) => {
      const point = gcs.sketch_index.get_sketch_point(id)
      return { id, at: [point.x + 0, point.y + 0] }
    }),
    curves: drawing.curves.map((curve) =>
      curve.type === 'circle' ? { ...curve, radius: gcs.sketch_index.get_sketch_circle(curve.id).radius } : curve,
    ),
  }
  const collapsed = solved.curves.some((curve) => {
    const [a, b] = pointsOf(curve).map((point) => positionOf(solved, point))
    return !((curve.type === 'circle' ? curve.radius : apart(a!, b!)) > SHORTEST)
  })
  return collapsed ? { conflicting } : { drawing: solved, freedom: Math.max(0, gcs.gcs.dof()) }
}
