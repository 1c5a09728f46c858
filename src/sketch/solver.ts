import type { GcsWrapper, SketchPrimitive } from '@salusoft89/planegcs'
import { apart, headingOf, type Vec2 } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import { type Curve, type Drawing, ORIGIN, pointsOf } from '../model/sketch.ts'
import { positionOf, radiusOf, strokeOf } from './drawing.ts'
import { formOf, measureIn } from './relations.ts'

export type Values = Readonly<Record<string, number>>

export interface Solved {
  readonly drawing: Drawing
  readonly freedom: number
}

/** A point that is being dragged to `at`. */
export interface Pull {
  readonly point: string
  readonly at: Vec2
}

export type Solver = (drawing: Drawing, values: Values, held?: Pull) => Solved

/** A large change of a dimension is made in this many steps, so that no corner flips to its mirror image. */
const STEPS = 6
const SHORTEST = 1e-4
/** The solver's code for a solution that meets every constraint. */
const SUCCESS = 0

let loading: Promise<Solver> | undefined

/** FreeCAD's sketch solver, which is loaded on first use. */
export function loadSolver(): Promise<Solver> {
  loading ??= import('@salusoft89/planegcs')
    .then(async (library) => {
      const module = await library.init_planegcs_module({ print: () => {}, printErr: () => {} })
      const gcs = new library.GcsWrapper(new module.GcsSystem(), module)
      gcs.debug_mode = library.DebugMode.NoDebug
      return (drawing: Drawing, values: Values, held?: Pull) => solveInSteps(gcs, drawing, values, held)
    })
    .catch((error: unknown) => {
      loading = undefined
      throw error
    })
  return loading
}

function solveInSteps(gcs: GcsWrapper, start: Drawing, values: Values, held: Pull | undefined): Solved {
  const changes = start.relations.flatMap((relation) => {
    const [from, to] = [measureIn(start, relation), values[relation.id]!]
    if (from !== undefined && relation.kind !== 'x' && relation.kind !== 'y' && !(to > 0)) {
      throw new Refusal(`The dimension "${relation.id}" must be greater than zero, not ${to}.`)
    }
    return from === undefined ? [] : { id: relation.id, from, to }
  })
  const large = changes.some(({ from, to }) => Math.abs(to - from) > 0.1 * Math.abs(from) + 1e-6)
  let drawing = start
  for (let step = 1; large && step < STEPS; step++) {
    const partway = Object.fromEntries(changes.map(({ id, from, to }) => [id, from + ((to - from) * step) / STEPS]))
    drawing = solveOnce(gcs, drawing, partway).drawing ?? drawing
  }
  const result = solveOnce(gcs, drawing, values, held)
  if (result.drawing) return result
  if (result.conflicting.length === 0)
    throw new Refusal('No shape meets all the dimensions and relations of this sketch.')
  throw new Refusal(
    `The sketch is over-constrained: ${result.conflicting.join(', ')} cannot all hold. Delete one of them.`,
  )
}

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

function solveOnce(
  gcs: GcsWrapper,
  drawing: Drawing,
  values: Values,
  held?: Pull,
): Solved | { drawing?: undefined; conflicting: string[] } {
  const fixed = new Set([ORIGIN, ...drawing.curves.filter(({ projects }) => projects).flatMap(pointsOf)])
  // Temporary constraints give way to all others, which is how a dragged point follows as far as it can.
  const pull: SketchPrimitive[] =
    held === undefined
      ? []
      : [
          { id: 'pull x', type: 'coordinate_x', p_id: held.point, x: held.at[0], temporary: true },
          { id: 'pull y', type: 'coordinate_y', p_id: held.point, y: held.at[1], temporary: true },
        ]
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
    ...pull,
  ])
  let status: number = gcs.solve()
  // The solver sets redundant constraints aside, and checks them against where it started, not where it ended.
  if (status !== SUCCESS && gcs.has_gcs_redundant_constraints()) {
    gcs.apply_solution()
    status = gcs.solve()
  }
  const conflicting = gcs
    .get_gcs_conflicting_constraints()
    .filter((id) => drawing.relations.some((relation) => relation.id === id))
  if (conflicting.length > 0 || (status !== SUCCESS && held === undefined)) return { conflicting }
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
