import { extentOfModel } from '../../evaluation/bench.ts'
import { describeField } from '../../evaluation/fields.ts'
import { centreOf, diagonalOf } from '../../geometry/box.ts'
import { flatten, frameOn, lift, plus } from '../../geometry/planar.ts'
import { addScaled } from '../../geometry/vector.ts'
import { Slider } from '../../manipulation/slider.ts'
import { valuesOf } from '../../model/formulas.ts'
import { captioned } from '../../model/measures.ts'
import { HANDLE_LENGTH } from '../../studio/aiming/aim.ts'
import { sectionAt } from '../../studio/aiming/section.ts'
import type { Studio } from '../../studio/studio.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'
import { drawDimension } from './constraint-cues.ts'

/** The selected feature's arrows. The value shows on the one in use, or on all if there are few. */
export function drawHandles(pen: Pen, { state, aim, editor, selection }: Studio): void {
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
    if (!inUse && state.selection.handles.length > 1) continue
    const { label, measure } = describeField(document, owner, field)
    pen.label(
      `${label} ${captioned(dragged?.slider.value ?? valuesOf(document, owner)[field]!, measure, pen.unit)}`,
      tip,
      colour,
      1,
      8,
    )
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
  const { from, to, distance } = state.view.measurement ?? {}
  if (from && to) drawDimension(pen, from, to, captioned(distance!, 'length', pen.unit), THEME.made)
  const section = state.dialogue.prompt?.on === 'section' && aim ? sectionAt(aim) : state.view.section
  if (!section) return
  const box = extentOfModel(editor.state.model.system)
  const frame = frameOn(section.origin, section.direction)
  const corners = CORNERS.map((corner) =>
    lift(frame, plus(flatten(frame, centreOf(box)), corner, 0.45 * diagonalOf(box))),
  )
  for (const [i, corner] of corners.entries()) pen.line(corner, corners[(i + 1) % 4]!, THEME.proposal, 0.5)
}
