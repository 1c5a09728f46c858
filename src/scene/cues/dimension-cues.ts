import { distinct } from '../../geometry/collections.ts'
import { lift } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import { rotate } from '../../geometry/rotation.ts'
import type { Document } from '../../model/document.ts'
import type { Sketch } from '../../model/feature.ts'
import type { SketchRelation } from '../../model/sketch.ts'
import { middleOf } from '../../sketch/gauges.ts'
import { calloutsIn, VALUE_HEIGHT } from '../../studio/aiming/values.ts'
import type { Studio } from '../../studio/studio.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'

const MARKS: Partial<Record<SketchRelation['kind'], string>> = {
  horizontal: 'H',
  vertical: 'V',
  tangent: 'T',
  equal: '=',
  parallel: '//',
  perpendicular: '90°',
  concentric: 'C',
  symmetric: 'S',
}

export function drawDimensions(
  pen: Pen,
  frame: Pose,
  document: Document,
  sketch: Sketch,
  { aim, state, selection }: Studio,
): void {
  const inUse = state.dialogue.typing ?? aim?.handle
  for (const { relation, text, at, lines, arrows } of calloutsIn(
    document,
    sketch,
    selection.items,
    pen.handScale * pen.textScale,
  )) {
    const isLit = inUse?.field === relation.id
    const colour = isLit ? THEME.proposal : THEME.muted
    for (const [from, to] of lines) pen.line(lift(frame, from), lift(frame, to), colour, 0.35)
    for (const { tip, way } of arrows) pen.head(lift(frame, tip), rotate(frame.rotation, [...way, 0]), colour, 3)
    pen.label(text, lift(frame, at), isLit || !(relation.id in sketch.values) ? colour : THEME.ink, 0, VALUE_HEIGHT)
  }
}

/** A letter for each relation of a curve. Level and upright lines show that they are, so those have theirs only when `lit`. */
export function drawRelations(pen: Pen, frame: Pose, { drawing }: Sketch, lit: (curve: string) => boolean): void {
  for (const { id } of drawing.curves) {
    const kinds = drawing.relations.flatMap(({ kind, of }) => (of[0] === id ? kind : []))
    const shown = lit(id) ? kinds : kinds.filter((kind) => kind !== 'horizontal' && kind !== 'vertical')
    const marks = distinct(shown.flatMap((kind) => MARKS[kind] ?? []))
    if (marks.length > 0) pen.label(marks.join(' '), lift(frame, middleOf(drawing, id)), THEME.muted, -0.8, 5)
  }
}
