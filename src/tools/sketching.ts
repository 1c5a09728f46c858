import { drawShapes, relateItems } from '../commands/sketches.ts'
import { flatten, type Vec2 } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import { pointsOf, type SketchRelation } from '../model/sketch.ts'
import { sentenceCase } from '../model/wording.ts'
import { DEFAULT_SETTINGS, inModel, valueStep } from '../recognition/settings.ts'
import { curveIn, positionOf } from '../sketch/drawing.ts'
import type { Snapping } from '../sketch/pencil.ts'
import { findForm } from '../sketch/relations.ts'
import { SKETCH_SHAPES, type SketchShapeName } from '../sketch/shapes.ts'
import { type Aim, worldFrameOf } from '../studio/aiming/aim.ts'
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

/** Draws one figure, or for lines a run of them, until it closes or the designer is done. */
export async function draw(studio: Studio, shape: SketchShapeName): Promise<void> {
  const { id } = studio.selection.sketch!
  const names = SKETCH_SHAPES[shape].points
  let points: Vec2[] = []
  for (;;) {
    const message = `${sentenceCase(shape)}: point at ${names[points.length]}`
    const reply = await studio.ask({ on: 'sketch', message, stroking: { shape, points }, choices: [DONE] })
    if (typeof reply === 'string') return
    const before = studio.selection.sketch!
    points = [...points, flatten(worldFrameOf(studio.editor.state.model.document, before), reply.point)]
    if (points.length < names.length) continue

    await studio.run(drawShapes(id, [{ shape, points, sides: studio.state.modes.sides, snapping: snappingFor(reply) }]))
    const { drawing } = studio.selection.sketch!
    const added = drawing.curves.filter((curve) => !curveIn(before.drawing, curve.id))
    // The first curves and the first point of a figure carry its size and its place.
    const sized = added.slice(0, shape === 'polygon' ? 1 : 2)
    studio.selection.selectItems([...sized.map((curve) => curve.id), pointsOf(added[0]!)[0]!])
    const end = pointsOf(added[0]!).at(-1)!
    if (shape !== 'line' || before.drawing.points.some((point) => point.id === end)) return
    points = [positionOf(drawing, end)]
  }
}

/** Relates one or two picked items, by whichever of `kinds` suits them. */
export async function relatePicked(studio: Studio, kinds: readonly SketchRelation['kind'][]): Promise<void> {
  const { id, drawing } = studio.selection.sketch!
  const suiting = (of: string[]) => kinds.filter((kind) => findForm(drawing, { kind, of }))
  const of = [(await studio.ask({ on: 'item', message: 'Pick a point or a curve' })).item!]
  studio.selection.selectItems(of)
  let reply = await studio.ask({ on: 'item', message: 'Pick a second one', choices: suiting(of).map(sentenceCase) })
  if (typeof reply !== 'string') {
    of.push(reply.item!)
    studio.selection.selectItems([...of])
    const choices = suiting(of).map(sentenceCase)
    if (choices.length === 0) throw new Refusal('Nothing of this sort can join those two.')
    reply = choices.length === 1 ? choices[0]! : await studio.ask({ on: 'nothing', message: 'Make them', choices })
  }
  await studio.run(relateItems(id, { kind: kinds.find((kind) => sentenceCase(kind) === reply)!, of }))
  studio.selection.selectItems([])
}
