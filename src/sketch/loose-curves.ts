import { centreOfTurn } from '../geometry/arc-fit.ts'
import { components, groupBy } from '../geometry/collections.ts'
import { apart } from '../geometry/planar.ts'
import { sum } from '../geometry/scalar.ts'
import { Refusal } from '../model/refusal.ts'
import { type Curve, type Drawing, endsOf, pointsOf } from '../model/sketch.ts'
import { curveIn, leastSizeOf, positionOf, strokeOf } from './drawing.ts'
import { fixedPointsOf, SHORTEST } from './solve-once.ts'
import type { Solver } from './solver.ts'

/** The solver's time grows with the cube of the points. Past this many, it gets only those that it has to place. */
const MANY_POINTS = 100

/** Two for each point and one for a circle's radius, less the equations that keep arcs and ellipses what they are. */
export const freedomWithoutRelations = (points: number, curves: readonly Curve[]): number =>
  2 * points +
  sum(
    curves.map((curve) => ({ line: 0, spline: 0, circle: 1, arc: -1, ellipse: -1 - endsOf(curve).length })[curve.type]),
  )

/** The items that relations or a drag act on, and the curves that cannot follow those by themselves. */
function boundIn(drawing: Drawing, held: string | undefined): Set<string> {
  const bound = new Set([
    ...fixedPointsOf(drawing),
    ...drawing.relations.flatMap(({ of }) => of),
    ...(held ? [held] : []),
  ])
  const bind = (curve: Curve) => [curve.id, ...pointsOf(curve)].forEach((id) => bound.add(id))
  const uses = groupBy(drawing.curves.flatMap(pointsOf), (point) => point)
  for (const curve of drawing.curves) {
    const isPinned = curve.type === 'arc' && (bound.has(curve.centre) || uses.get(curve.centre)!.length > 1)
    if (bound.has(curve.id) || curve.projects || isPinned) bind(curve)
  }
  for (const chain of components(
    drawing.curves.filter(({ type }) => type === 'ellipse'),
    pointsOf,
  ))
    if (chain.flatMap(pointsOf).some((point) => bound.has(point))) chain.forEach(bind)
  return bound
}

/** A loose arc whose end has moved keeps its angle. */
function withArcsFollowing(before: Drawing, after: Drawing, loose: readonly Curve[]): Drawing {
  const centres = new Map(
    loose.flatMap((curve) => {
      const hasMoved = (end: string) => apart(positionOf(before, end), positionOf(after, end)) > 0
      if (!endsOf(curve).some(hasMoved)) return []
      if (!(leastSizeOf(after, curve) > SHORTEST)) throw new Refusal(`That would leave "${curve.id}" with no length.`)
      if (curve.type !== 'arc') return []
      const { sweep } = strokeOf(before, curve).arc!
      return [[curve.centre, centreOfTurn(positionOf(after, curve.from), positionOf(after, curve.to), sweep)] as const]
    }),
  )
  return { ...after, points: after.points.map((point) => ({ ...point, at: centres.get(point.id) ?? point.at })) }
}

/** Keeps the curves that nothing is related to, as most of an imported drawing's are, away from a solver. */
export const sparingLooseCurves =
  (solve: Solver): Solver =>
  (drawing, values, motion = {}) => {
    if (drawing.points.length <= MANY_POINTS) return solve(drawing, values, motion)
    const bound = boundIn(drawing, motion.held?.point)
    const isBound = ({ id }: { id: string }) => bound.has(id)
    const core = (of: Drawing) => ({ ...of, points: of.points.filter(isBound), curves: of.curves.filter(isBound) })
    const solved = solve(core(drawing), values, { ...motion, projected: motion.projected && core(motion.projected) })
    const loose = drawing.curves.filter((curve) => !isBound(curve))
    const placed = {
      ...solved.drawing,
      points: drawing.points.map((point) =>
        isBound(point) ? { ...point, at: positionOf(solved.drawing, point.id) } : point,
      ),
      curves: drawing.curves.map((curve) => curveIn(solved.drawing, curve.id) ?? curve),
    }
    const freedom = freedomWithoutRelations(drawing.points.length - solved.drawing.points.length, loose)
    return { drawing: withArcsFollowing(drawing, placed, loose), freedom: solved.freedom + freedom }
  }
