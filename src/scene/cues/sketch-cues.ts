import { unusedSketches } from '../../features/table.ts'
import { distinct } from '../../geometry/collections.ts'
import { memoised } from '../../geometry/memo.ts'
import { apart, flatten, lift } from '../../geometry/planar.ts'
import { compose, type Pose } from '../../geometry/pose.ts'
import { clamp } from '../../geometry/scalar.ts'
import { lengthOf, polylineOf } from '../../geometry/stroke.ts'
import { activeFeatures, type Document, partOf } from '../../model/document.ts'
import type { Sketch } from '../../model/feature.ts'
import { numberOf } from '../../model/formulas.ts'
import { captioned } from '../../model/measures.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Curve, type Drawing, ORIGIN } from '../../model/sketch.ts'
import { sentenceCase } from '../../model/wording.ts'
import { curveIn, positionOf, radiusOf, strokeOf } from '../../sketch/drawing.ts'
import { edited } from '../../sketch/edits.ts'
import { openEndsIn } from '../../sketch/open-ends.ts'
import { Pencil } from '../../sketch/pencil.ts'
import { SKETCH_SHAPES, sketchShape } from '../../sketch/shapes.ts'
import { lettersIn } from '../../sketch/text.ts'
import { worldFrameOf } from '../../studio/aiming/aim.ts'
import type { Studio } from '../../studio/studio.ts'
import { snappingFor } from '../../tools/sketching.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawDimensions, drawRelations } from './dimension-cues.ts'
import { drawRegions } from './region-cues.ts'

/** Past this many points, a sketch shows only those that are lit. */
const CROWDED = 400

/** The circles of a large drawing have fewer sides, so that a frame draws about 16,000 lines. */
const sidesIn = ({ curves }: Drawing) => clamp(Math.floor(16_000 / curves.length), [8, 64])

const polylinesIn = memoised((drawing: Drawing) =>
  memoised((curve: Curve) => polylineOf(strokeOf(drawing, curve), sidesIn(drawing))),
)

function drawCurve(pen: Pen, frame: Pose, drawing: Drawing, curve: Curve, colour: string, width = 0.9): void {
  const points = polylinesIn(drawing)(curve).map((point) => lift(frame, point))
  for (let i = 1; i < points.length; i++)
    pen.line(points[i - 1]!, points[i]!, colour, curve.construction ? width / 3 : width)
}

const letterLinesIn = memoised((drawing: Drawing) => lettersIn(drawing).map((stroke) => polylineOf(stroke, 16)))

function drawLetters(pen: Pen, frame: Pose, drawing: Drawing, colour: string, width: number): void {
  for (const points of letterLinesIn(drawing))
    for (let i = 1; i < points.length; i++)
      pen.line(lift(frame, points[i - 1]!), lift(frame, points[i]!), colour, width)
}

function sizeOf(pen: Pen, drawing: Drawing, curve: Curve): string {
  if (curve.type === 'spline') return ''
  if (curve.type === 'ellipse')
    return [curve.first, curve.second]
      .map((end) =>
        captioned(2 * apart(positionOf(drawing, curve.centre), positionOf(drawing, end)), 'length', pen.unit),
      )
      .join(' × ')
  const stroke = strokeOf(drawing, curve)
  const size = curve.type === 'line' ? lengthOf(stroke) : curve.type === 'arc' ? radiusOf(stroke) : 2 * curve.radius
  return { line: '', arc: 'R', circle: 'Ø' }[curve.type] + captioned(size, 'length', pen.unit)
}

/** The figure as it would be if the next point went where the hand is, with what is recognised. */
function drawStroking(pen: Pen, frame: Pose, { drawing }: Sketch, { aim, state }: Studio): void {
  const stroking = state.dialogue.prompt?.stroking
  if (!stroking || !aim) return
  const snapping = snappingFor(aim)
  const points = [...stroking.points, flatten(frame, aim.point)]
  const needed = SKETCH_SHAPES[stroking.shape].points.length
  // Until a figure has all its points, what it has so far is shown: a line, or the ellipse that an arc is to be on.
  const shape = points.length >= needed ? stroking.shape : points.length > 2 ? 'ellipse' : 'line'
  const used = shape === 'ellipse' ? points.slice(0, 3) : points
  let pencil = new Pencil(drawing, snapping)
  const cursor = lift(frame, pencil.mark(points.at(-1)!).at)
  try {
    if (points.length > 1) pencil = sketchShape(drawing, { shape, points: used, sides: state.modes.sides, snapping })
  } catch (error) {
    // Until the hand has moved off the last point, the figure has no size to show.
    if (!(error instanceof Refusal)) throw error
  }
  const added = pencil.drawing.curves.filter(({ id }) => !curveIn(drawing, id))
  for (const curve of added) drawCurve(pen, frame, pencil.drawing, curve, THEME.proposal)
  for (const item of pencil.recognised.flatMap(({ of }) => of.flatMap((id) => curveIn(drawing, id) ?? [])))
    drawCurve(pen, frame, drawing, item, THEME.proposal, 1.6)
  pen.dot(cursor, THEME.proposal, 3)

  const centred =
    shape === 'circle' && drawing.curves.some((curve) => 'centre' in curve && pencil.shared.includes(curve.centre))
  const snapped = aim.item !== undefined && pencil.shared.includes(aim.item)
  const kinds = distinct([
    ...(centred ? ['concentric'] : snapped ? ['coincident'] : []),
    ...pencil.recognised.map(({ kind }) => kind),
  ])
  const sizes = added
    .slice(0, shape.endsWith('rectangle') ? 2 : 1)
    .flatMap((curve) => sizeOf(pen, pencil.drawing, curve) || [])
  if (sizes.length > 0) pen.label(sizes.join(' × '), cursor, THEME.ink, 1.3, 7.5)
  if (kinds.length > 0)
    pen.label(sentenceCase(kinds.join(' + ')), cursor, THEME.proposal, sizes.length > 0 ? 2.45 : 1.3, 7.5)
}

/** What the edit that is under way would add or change. */
function drawEditing(pen: Pen, frame: Pose, { drawing }: Sketch, { aim, state, editor }: Studio): void {
  try {
    const edit = state.dialogue.prompt?.editing?.at?.(aim)
    if (!edit) return
    const after = edited(drawing, edit, (quantity) => numberOf(editor.state.model.document, quantity)).drawing
    const changed = after.curves.filter((curve) => curve !== curveIn(drawing, curve.id))
    // What a trim leaves is drawn over the whole curve, so that only the piece that goes shows red.
    if (edit.type === 'trim') drawCurve(pen, frame, drawing, curveIn(drawing, edit.of[0]!)!, THEME.danger, 1.2)
    for (const curve of changed) drawCurve(pen, frame, after, curve, THEME.proposal, 1.5)
    if (edit.type === 'offset' && aim)
      pen.label(captioned(Number(edit.size), 'length', pen.unit), aim.point, THEME.ink, 1.3, 7.5)
  } catch (error) {
    // There is nothing to show until the edit can be made. The reason is given if it is tried.
    if (!(error instanceof Refusal)) throw error
  }
}

function drawOpenSketch(pen: Pen, document: Document, sketch: Sketch, studio: Studio): void {
  const frame = worldFrameOf(document, sketch)
  const { drawing, fault, freedom } = sketch
  const { stroking, editing, cells } = studio.state.dialogue.prompt ?? {}
  const lit = (id: string) =>
    studio.selection.items.includes(id) || (studio.aim?.item === id && !stroking && !cells && editing?.type !== 'trim')
  const colour = fault ? THEME.danger : freedom === 0 ? THEME.made : THEME.accent
  const arm = 20 * pen.handScale
  for (const axis of [0, 1] as const)
    pen.line(frame.position, lift(frame, axis === 0 ? [arm, 0] : [0, arm]), THEME.axes[axis], 0.5)
  for (const curve of drawing.curves)
    drawCurve(pen, frame, drawing, curve, lit(curve.id) ? THEME.proposal : colour, lit(curve.id) ? 1.5 : 0.9)
  if (!stroking) for (const end of openEndsIn(drawing)) pen.dot(lift(frame, end), THEME.danger, 4)
  for (const { id, at } of drawing.points)
    if (drawing.points.length <= CROWDED || lit(id) || id === ORIGIN)
      pen.dot(lift(frame, at), lit(id) ? THEME.proposal : id === ORIGIN ? THEME.muted : colour, lit(id) ? 3.2 : 2)
  drawLetters(pen, frame, drawing, colour, 0.6)
  drawRegions(pen, frame, drawing, studio)
  drawRelations(
    pen,
    frame,
    sketch,
    (curve) => lit(curve) && (studio.selection.items.length < 2 || studio.aim?.item === curve),
  )
  if (!cells) drawDimensions(pen, frame, document, sketch, studio)
  drawStroking(pen, frame, sketch, studio)
  drawEditing(pen, frame, sketch, studio)
}

/** Every sketch that is in view, and whether nothing has been made from it. */
const sketchesIn = memoised((document: Document) =>
  [...document.instances.values()].flatMap(({ id, pose, hidden }) => {
    const history = hidden ? [] : activeFeatures(document, partOf(document, id))
    const unused = unusedSketches(history)
    return history.flatMap((sketch) =>
      sketch.type === 'sketch' ? { sketch, frame: compose(pose, sketch.frame), isUnused: unused.includes(sketch) } : [],
    )
  }),
)

/** The open sketch in full, and the outlines of those that are selected or that nothing has been made from. */
export function drawSketches(pen: Pen, studio: Studio): void {
  const { preview, model } = studio.editor.state
  const { document } = preview ?? model
  const open = document.features.get(studio.selection.sketch?.id ?? '')
  if (open?.type === 'sketch') drawOpenSketch(pen, document, open, studio)
  for (const { sketch, frame, isUnused } of sketchesIn(document)) {
    if (sketch === open || !(isUnused || sketch.id === studio.state.selection.feature)) continue
    for (const curve of sketch.drawing.curves) drawCurve(pen, frame, sketch.drawing, curve, THEME.muted, 0.6)
    drawLetters(pen, frame, sketch.drawing, THEME.muted, 0.4)
  }
}
