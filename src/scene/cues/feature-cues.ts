import type { EditorState } from '../../editor/editor.ts'
import { extentOfModel } from '../../evaluation/bench.ts'
import { describeField } from '../../evaluation/fields.ts'
import { centreOf, diagonalOf } from '../../geometry/box.ts'
import { flatten, frameOn, lift, plus } from '../../geometry/planar.ts'
import { addScaled, cross, distance, scale, subtract, unit, type Vec3 } from '../../geometry/vector.ts'
import { Slider } from '../../manipulation/slider.ts'
import { valuesOf } from '../../model/formulas.ts'
import { captioned, figureOf } from '../../model/measures.ts'
import { HANDLE_LENGTH, HANDLE_REACH } from '../../studio/aiming/aim.ts'
import { sectionAt } from '../../studio/aiming/section.ts'
import { VALUE_HEIGHT } from '../../studio/aiming/values.ts'
import type { Studio } from '../../studio/studio.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawDimension } from './constraint-cues.ts'

/** From where a pull began to where it has got, with its value. */
function drawPull(pen: Pen, { activeGrasp }: EditorState): void {
  const { target, manipulator } = activeGrasp ?? {}
  if (target?.type !== 'pull' || !(manipulator instanceof Slider)) return
  const { origin, direction } = manipulator.line
  const { label, measure, track, isUnsigned } = target.pull
  const text = `${label} ${captioned(isUnsigned ? Math.abs(manipulator.value) : manipulator.value, measure, pen.unit)}`
  pen.line(addScaled(origin, direction, -manipulator.growth / track.rate), origin, THEME.proposal, 0.6)
  pen.label(text, origin, THEME.proposal, 1.4)
}

/** In millimetres at the hand: an arrowhead, and how far an extension line reaches to each side. */
const [HEAD, EXTENSION] = [3, 4]

/** What a length measures, as a dimension line between two extension lines. */
function drawSpan(pen: Pen, from: Vec3, to: Vec3, colour: string): void {
  if (distance(from, to) < 3 * HEAD * pen.handScale) return
  const way = unit(subtract(to, from))
  const aside = unit(cross(way, subtract(to, pen.eye.position)))
  pen.line(from, to, colour, 0.35)
  for (const [end, sign] of [
    [from, -1],
    [to, 1],
  ] as const) {
    const reach = EXTENSION * pen.handScale
    pen.head(end, scale(way, sign), colour, HEAD)
    pen.line(addScaled(end, aside, -reach), addScaled(end, aside, reach), colour, 0.35)
  }
}

/** The selected feature's arrows and their values. The one in use also has its name. */
export function drawHandles(pen: Pen, { state, aim, editor, selection }: Studio): void {
  drawPull(pen, editor.state)
  if (selection.sketch) return
  const {
    activeGrasp,
    model: { document },
  } = editor.state
  const dragged =
    activeGrasp?.target.type === 'handle' && activeGrasp.manipulator instanceof Slider
      ? { handle: activeGrasp.target.handle, slider: activeGrasp.manipulator }
      : undefined
  for (const handle of dragged ? [dragged.handle] : state.dialogue.prompt ? [] : state.selection.handles) {
    const { owner, field, direction, rate } = handle
    if (!document.features.has(owner)) continue
    const inUse = dragged !== undefined || aim?.handle === handle || state.dialogue.typing?.field === field
    const colour = inUse ? THEME.proposal : THEME.accent
    const origin = addScaled(handle.origin, direction, (dragged?.slider.growth ?? 0) / rate)
    const tip = addScaled(origin, direction, HANDLE_LENGTH * pen.handScale)
    pen.line(origin, addScaled(tip, direction, -8 * pen.handScale), colour, 1.6)
    pen.head(tip, direction, colour, 9)
    const { label, measure } = describeField(document, owner, field)
    const value = dragged?.slider.value ?? valuesOf(document, owner)[field]!
    if (measure === 'length') drawSpan(pen, addScaled(origin, direction, -value), origin, colour)
    const isNamed = inUse || state.selection.handles.length === 1
    const text = isNamed
      ? `${label} ${captioned(value, measure, pen.unit)}`
      : (field === 'diameter' ? 'Ø' : '') + figureOf(value, measure, pen.unit)
    pen.value(text, addScaled(origin, direction, HANDLE_REACH * pen.handScale), colour, isNamed ? 0.6 : 0, VALUE_HEIGHT)
  }
}

const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
] as const

/** The frame of the section plane, and the last distance that was measured. */
export function drawInspection(pen: Pen, { state, aim, editor }: Studio): void {
  const { from, to, distance: apart } = state.view.measurement ?? {}
  if (from && to) drawDimension(pen, from, to, captioned(apart!, 'length', pen.unit), THEME.made)
  const section = state.dialogue.prompt?.on === 'section' && aim ? sectionAt(aim) : state.view.section
  if (!section) return
  const box = extentOfModel(editor.state.model.system)
  const frame = frameOn(section.origin, section.direction)
  const corners = CORNERS.map((corner) =>
    lift(frame, plus(flatten(frame, centreOf(box)), corner, 0.45 * diagonalOf(box))),
  )
  for (const [i, corner] of corners.entries()) pen.line(corner, corners[(i + 1) % 4]!, THEME.proposal, 0.5)
}
