import { drawShapes, drawText, relateItems } from '../commands/sketches.ts'
import { flatten, type Vec2 } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import {
  AXES,
  type Drawing,
  isAxis,
  isDimension,
  labelOf,
  pointsOf,
  RIMS,
  type SketchRelation,
} from '../model/sketch.ts'
import { DEFAULT_SETTINGS, inModel, valueStep } from '../recognition/settings.ts'
import { atCorner } from '../sketch/angle.ts'
import { closesSpline } from '../sketch/curved-shapes.ts'
import { curveIn, positionOf } from '../sketch/drawing.ts'
import type { Snapping } from '../sketch/pencil.ts'
import { findForm, type Relating } from '../sketch/relations.ts'
import { SKETCH_SHAPES, type SketchShapeName } from '../sketch/shapes.ts'
import { type Aim, worldFrameOf } from '../studio/aiming/aim.ts'
import type { Reply } from '../studio/state/dialogue.ts'
import type { Studio } from '../studio/studio.ts'
import { DONE } from './picking.ts'

/** Drawing has the tolerance of a grasp, and rounds to twice its step: a millimetre at true size. */
export const snappingFor = ({ pointer: { scale } }: Aim): Snapping => ({
  tolerance: inModel(DEFAULT_SETTINGS.tolerance, scale),
  step: 2 * valueStep(scale),
})

export function openSketch(studio: Studio, sketch: string): void {
  studio.selection.openSketch(sketch)
  studio.selection.selectFeature(sketch)
  studio.turnTo('sketch')
}

export function closeSketch(studio: Studio): void {
  studio.dismiss()
  studio.selection.close('sketch')
  studio.turnTo('shape')
}

/** Draws one figure, or for lines and points a run of them, until it closes or the designer is done. */
export async function draw(studio: Studio, shape: SketchShapeName): Promise<void> {
  const { id } = studio.selection.sketch!
  const names = SKETCH_SHAPES[shape].points
  let points: Vec2[] = []
  let snapping: Snapping | undefined
  for (;;) {
    const message = `${labelOf(shape)}: point at ${names[points.length] ?? names.at(-1)}`
    const reply = await studio.ask({ on: 'sketch', message, stroking: { shape, points }, choices: [DONE] })
    const before = studio.selection.sketch!
    if (typeof reply !== 'string') {
      snapping = snappingFor(reply)
      points = [...points, placeIn(studio, reply)]
      if (shape === 'spline' ? !closesSpline(points, snapping.tolerance.linear) : points.length < names.length) continue
    } else if (shape !== 'spline' || points.length < names.length) return

    await studio.run(drawShapes(id, [{ shape, points, sides: studio.state.modes.sides, snapping }]))
    const { drawing } = studio.selection.sketch!
    const added = drawing.curves.filter((curve) => !curveIn(before.drawing, curve.id))
    if (shape === 'point') {
      studio.selection.selectItems(drawing.points.slice(before.drawing.points.length).map((point) => point.id))
      points = []
      continue
    }
    // The first curves and the first point of a figure carry its size and its place.
    const sized = added.slice(0, shape === 'polygon' ? 1 : 2)
    const place =
      shape === 'centred-rectangle'
        ? drawing.relations.findLast(({ kind }) => kind === 'midpoint')!.of[0]!
        : pointsOf(added[0]!)[0]!
    studio.selection.selectItems([...sized.map((curve) => curve.id), place])
    const end = pointsOf(added[0]!).at(-1)!
    if (shape !== 'line' || before.drawing.points.some((point) => point.id === end)) return
    points = [positionOf(drawing, end)]
  }
}

/** Places a text by the foot and the top of its first letter, and selects it, which brings up its words to be typed. */
export async function placeText(studio: Studio): Promise<void> {
  const ask = (place: string, points: Vec2[]) =>
    studio.ask({ on: 'sketch', message: `Text: point at ${place}`, stroking: { shape: 'line', points } })
  const foot = placeIn(studio, await ask('the foot of its first letter', []))
  const top = await ask('the top of that letter', [foot])
  const stroking = { shape: 'line', points: [foot, placeIn(studio, top)], snapping: snappingFor(top) } as const
  await studio.run(drawText(studio.selection.sketch!.id, stroking, 'Text'))
  studio.selection.selectItems([studio.selection.sketch!.drawing.curves.at(-1)!.id])
}

/** Where an aim is in the open sketch. */
export const placeIn = (studio: Studio, { point }: Aim): Vec2 =>
  flatten(worldFrameOf(studio.editor.state.model.document, studio.selection.sketch!), point)

/** The axes are offered as buttons, since they run under so much else. */
export const AXIS_CHOICES = AXES.map(labelOf)

/** The item that a reply means, unless it is some other choice. */
export const itemOf = (reply: Reply): string | undefined =>
  typeof reply === 'string' ? AXES[AXIS_CHOICES.indexOf(reply)] : reply.item

const RIM_CHOICES = ['Centre', ...RIMS.map((rim) => labelOf(`${rim} rim`))]

/** Asks for whatever else a relation needs: a line of symmetry, or what on a circle is measured to. */
async function completed(studio: Studio, drawing: Drawing, relating: Relating): Promise<Relating> {
  const { kind, of } = relating
  if (kind === 'symmetric') {
    const reply = await studio.ask({ on: 'item', message: 'Pick the line of symmetry', choices: AXIS_CHOICES })
    return { kind, of: [...of, itemOf(reply)!] }
  }
  if (kind === 'angle') return atCorner(drawing, relating)
  if (!findForm(drawing, { kind, of, rim: 'far' })) return relating
  const reply = await studio.ask({ on: 'nothing', message: 'Measure to the', choices: RIM_CHOICES })
  const rim = RIMS[RIM_CHOICES.indexOf(reply as string) - 1]
  return { kind, of, ...(rim && { rim }) }
}

/** Relates one or two picked items, by whichever of `kinds` suits them. */
export async function relatePicked(studio: Studio, kinds: readonly SketchRelation['kind'][]): Promise<void> {
  const { id, drawing } = studio.selection.sketch!
  const suiting = (of: string[]) =>
    kinds.filter((kind) => findForm(drawing, { kind, of: kind === 'symmetric' ? [...of, AXES[0]] : of }))
  const of = [(await studio.ask({ on: 'item', message: 'Pick a point or a curve' })).item!]
  studio.selection.selectItems(of)
  const axes = suiting([...of, AXES[0]]).length > 0 ? AXIS_CHOICES : []
  let reply = await studio.ask({
    on: 'item',
    message: 'Pick a second one',
    choices: [...suiting(of).map(labelOf), ...axes],
  })
  const second = itemOf(reply)
  if (second) {
    of.push(second)
    studio.selection.selectItems(of.filter((item) => !isAxis(item)))
    const choices = suiting(of).map(labelOf)
    if (choices.length === 0) throw new Refusal('Nothing of this sort can join those two.')
    reply = choices.length === 1 ? choices[0]! : await studio.ask({ on: 'nothing', message: 'Make them', choices })
  }
  const kind = kinds.find((own) => labelOf(own) === reply)!
  await studio.run(relateItems(id, await completed(studio, drawing, { kind, of })))
  // What is selected has its rows at the top of the page, where the value is typed next.
  studio.selection.selectItems(isDimension(kind) ? of.slice(0, 1) : [])
}
