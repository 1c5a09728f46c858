import { leftOf } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import { type Curve, type Drawing, isAxis, ORIGIN, pointsOf, type SketchRelation } from '../model/sketch.ts'
import { sideOfAngle } from './angle.ts'
import { curveIn, strokeIn, typeOf } from './drawing.ts'
import { tangentAt } from './parallel.ts'
import type { Pencil } from './pencil.ts'
import { needsEnds } from './relations.ts'

export type End = 'from' | 'to'

/** A curve whose ends may be moved. */
export function reshapable(drawing: Drawing, id: string): Curve {
  const curve = curveIn(drawing, id)
  if (!curve || isAxis(id)) throw new Refusal(`The sketch has no curve "${id}".`)
  if (curve.projects) throw new Refusal(`"${id}" is projected, and ends where its edge does. Draw over it instead.`)
  if (curve.type === 'line' && curve.text) throw new Refusal(`"${id}" gives a text its height. Move its ends instead.`)
  if (curve.type === 'spline') throw new Refusal('A spline ends at its points. Move those instead.')
  const pattern = drawing.relations.find(({ count, of }) => count && of.includes(id, 1))
  if (pattern)
    throw new Refusal(`"${id}" is part of "${pattern.id}". Shape it before it is patterned, or delete the pattern.`)
  return curve
}

export function changeRelations(pencil: Pencil, change: (relation: SketchRelation) => SketchRelation | []): void {
  pencil.drawing = { ...pencil.drawing, relations: pencil.drawing.relations.flatMap(change) }
}

export const retargeted = (relation: SketchRelation, from: string, to: string): SketchRelation => ({
  ...relation,
  of: relation.of.map((item) => (item === from ? to : item)),
})

/** Whether a relation would mean something else if the curve had other ends. */
export function isOfWhole(drawing: Drawing, relation: SketchRelation, { id, type }: Curve): boolean {
  const { kind, of } = relation
  if (kind === 'offset' || kind === 'symmetric') return (kind === 'offset' ? of : of.slice(0, 2)).includes(id)
  if (type !== 'line' || !of.includes(id)) return false
  if ((kind !== 'distance' && kind !== 'diameter') || of.some((item) => typeOf(drawing, item) !== 'line'))
    return needsEnds(relation, id)
  // The distance between two lines is from the start of one, which matters unless they are parallel.
  const [u, v] = of.map((line) => tangentAt(strokeIn(drawing, line), 0))
  return Math.abs(leftOf(u!, v!)) > 1e-9
}

/** Before a curve is cut: what depends on its ends passes to a guide that still has them. */
export function preserve(pencil: Pencil, curve: Curve): void {
  const { drawing } = pencil
  // Which angle is meant is otherwise read from the points that its lines share.
  changeRelations(pencil, (relation) =>
    relation.kind === 'angle' ? { ...relation, sides: [sideOfAngle(drawing, relation)] } : relation,
  )
  if (!drawing.relations.some((relation) => isOfWhole(drawing, relation, curve))) return
  const guide = pencil.curve({ ...curve, construction: true })
  changeRelations(pencil, (relation) =>
    isOfWhole(drawing, relation, curve) ? retargeted(relation, curve.id, guide) : relation,
  )
  if (curve.type === 'circle') pencil.relate('equal', curve.id, guide)
}

/** A curve's own end is on it without a relation that says so. */
export const dropCoincidence = (pencil: Pencil, point: string, curve: string): void =>
  changeRelations(pencil, (relation) =>
    relation.kind === 'coincident' && relation.of.includes(point) && relation.of.includes(curve) ? [] : relation,
  )

/** Ends a curve at another point. The old end stays, in line with the curve, if anything else needs it. */
export function moveEnd(pencil: Pencil, id: string, end: End, point: string): void {
  const curve = curveIn(pencil.drawing, id) as Extract<Curve, { from: string }>
  const old = curve[end]
  pencil.replace({ ...curve, [end]: point })
  dropCoincidence(pencil, point, id)
  const { points, curves, relations } = pencil.drawing
  const isDrawn = old === ORIGIN || curves.some((other) => pointsOf(other).includes(old))
  const isWanted =
    relations.some(({ of }) => of.includes(old)) ||
    points.some((own) => own.id === old && (own.standalone || own.projects))
  if (!isDrawn && !isWanted) {
    pencil.drawing = { ...pencil.drawing, points: points.filter((own) => own.id !== old) }
    return
  }
  if (!isDrawn) pencil.keep(old)
  pencil.relate('coincident', old, id)
}
