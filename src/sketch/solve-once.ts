import type { GcsWrapper, SketchPrimitive } from '@salusoft89/planegcs'
import { distinct } from '../geometry/collections.ts'
import { headingOf, type Vec2 } from '../geometry/planar.ts'
import { AXES, type Curve, type Drawing, ORIGIN, pointsOf } from '../model/sketch.ts'
import { curveIn, leastSizeOf, positionOf, radiusOf, strokeOf } from './drawing.ts'
import { rulesOf } from './ellipse.ts'
import { type Condition, Helpers } from './form.ts'
import { copiesIn, formOf } from './relations.ts'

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

export const SHORTEST = 1e-4
/** The solver's code for a solution that meets every constraint. */
const SUCCESS = 0

/** The points of a projection or a copy lie on it already, and to say so again would be redundant. */
function primitivesOf(drawing: Drawing, curve: Curve, isCopy = false): SketchPrimitive[] {
  const { id } = curve
  if (curve.type === 'line') return [{ id, type: 'line', p1_id: curve.from, p2_id: curve.to }]
  if (curve.type === 'ellipse' || curve.type === 'spline') return []
  const stroke = strokeOf(drawing, curve)
  const radius = curve.type === 'circle' ? curve.radius : radiusOf(stroke)
  const circle: SketchPrimitive = { id, type: 'circle', c_id: curve.centre, radius }
  if (curve.projects) return [circle, { id: `${id} size`, type: 'circle_radius', c_id: id, radius }]
  if (curve.type === 'circle' || isCopy) return [circle]
  const start_angle = headingOf(stroke.arc!.centre, stroke.from)
  const angles = { start_angle, end_angle: start_angle + stroke.arc!.sweep }
  return [
    {
      id,
      type: 'arc',
      c_id: curve.centre,
      start_id: curve.from,
      end_id: curve.to,
      radius,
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

export const fixedPointsOf = ({ points, curves }: Drawing): Set<string> =>
  new Set([
    ORIGIN,
    ...points.flatMap(({ id, projects }) => (projects ? id : [])),
    ...curves.filter(({ projects }) => projects).flatMap(pointsOf),
  ])

/** What the solver is given, and the relation that each of its conditions is from. */
function systemOf(drawing: Drawing, values: Values, isExact: boolean) {
  const [fixed, copies, helpers] = [fixedPointsOf(drawing), copiesIn(drawing), new Helpers(isExact)]
  const axes = AXES.map((axis) => curveIn(drawing, axis)!)
  const axisEnds = axes.map((axis) => pointsOf(axis)[1]!)
  // Two relations may ask for the same, as those of mirrored lines do at their corner. It is given once.
  const conditions = new Map<string, { condition: Condition; owner?: string }>()
  const add = (asked: Condition | Condition[], owner?: string) => {
    for (const condition of [asked].flat()) {
      const key = JSON.stringify(condition)
      if (!conditions.has(key)) conditions.set(key, { condition, owner })
    }
  }
  for (const curve of drawing.curves)
    if (curve.type === 'ellipse' && !curve.projects && !copies.has(curve.id)) add(rulesOf(drawing, curve, helpers))
  for (const relation of drawing.relations) {
    const { form, a, b } = formOf(drawing, relation)
    add(form.condition(drawing, a, b, values[relation.id]!, relation, helpers), relation.id)
  }
  const listed = Array.from(conditions.values(), (entry, index) => ({ ...entry, id: `condition ${index}` }))
  const primitives = [
    ...[...drawing.points.map(({ id }) => id), ...axisEnds].map((id): SketchPrimitive => {
      const [x, y] = positionOf(drawing, id)
      return { id, type: 'point', x, y, fixed: fixed.has(id) || axisEnds.includes(id) }
    }),
    ...[...drawing.curves, ...axes].flatMap((curve) => primitivesOf(drawing, curve, copies.has(curve.id))),
    ...helpers.primitives.values(),
    ...listed.map(({ condition, id }): SketchPrimitive => ({ ...condition, id })),
  ]
  return { primitives, owners: new Map(listed.map(({ id, owner }) => [id, owner])) }
}

/** Whichever solution the solver comes to from the drawing as it is, unless a relation's own check fails there. */
export function solveOnce(gcs: GcsWrapper, drawing: Drawing, values: Values, wishes: readonly Wish[] = []): Attempt {
  const holds = (solved: Drawing) =>
    solved.relations.every((relation) => {
      const { form, a, b } = formOf(solved, relation)
      return form.holds?.(solved, a, b, values[relation.id]!, relation) ?? true
    })
  const first = solveSystem(gcs, drawing, values, wishes, false)
  if (!first.drawing || holds(first.drawing)) return first
  const second = solveSystem(gcs, first.drawing, values, wishes, true)
  return !second.drawing || holds(second.drawing) ? second : { conflicting: [] }
}

function solveSystem(
  gcs: GcsWrapper,
  drawing: Drawing,
  values: Values,
  wishes: readonly Wish[],
  isExact: boolean,
): Attempt {
  const { primitives, owners } = systemOf(drawing, values, isExact)
  gcs.clear_data()
  gcs.push_primitives_and_params([...primitives, ...wishes.flatMap(primitivesFor)])
  let status: number = gcs.solve()
  // The solver drops redundant constraints and checks them at the starting point, so solve again from its result.
  if (status !== SUCCESS && gcs.has_gcs_redundant_constraints()) {
    gcs.apply_solution()
    status = gcs.solve()
  }
  const conflicting = distinct(gcs.get_gcs_conflicting_constraints().flatMap((id) => owners.get(id) ?? []))
  if (conflicting.length > 0 || (status !== SUCCESS && wishes.length === 0)) return { conflicting }
  gcs.apply_solution()

  const solved: Drawing = {
    ...drawing,
    points: drawing.points.map((point) => {
      const { x, y } = gcs.sketch_index.get_sketch_point(point.id)
      return { ...point, at: [x + 0, y + 0] }
    }),
    curves: drawing.curves.map((curve) =>
      curve.type === 'circle' ? { ...curve, radius: gcs.sketch_index.get_sketch_circle(curve.id).radius } : curve,
    ),
  }
  const collapsed = solved.curves.some((curve) => !(leastSizeOf(solved, curve) > SHORTEST))
  return collapsed ? { conflicting } : { drawing: solved, freedom: Math.max(0, gcs.gcs.dof()) }
}
