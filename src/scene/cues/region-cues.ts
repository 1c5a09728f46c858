import { Path, Shape, ShapeGeometry, Vector2 } from 'three'
import { type Cell, strokesIn } from '../../geometry/arrangement.ts'
import { flatten } from '../../geometry/planar.ts'
import type { Pose } from '../../geometry/pose.ts'
import { polylineOf } from '../../geometry/stroke.ts'
import type { Drawing } from '../../model/sketch.ts'
import { cellAt } from '../../sketch/regions.ts'
import type { Studio } from '../../studio/studio.ts'
import type { Pen } from '../pen.ts'
import { THEME } from '../theme.ts'

function fillOf(cell: Cell): ShapeGeometry {
  const [outer, ...holes] = cell.map((loop) =>
    strokesIn(loop).flatMap((stroke) =>
      polylineOf(stroke, 64)
        .slice(1)
        .map((point) => new Vector2(...point)),
    ),
  )
  return new ShapeGeometry(Object.assign(new Shape(outer), { holes: holes.map((hole) => new Path(hole)) }))
}

/** The regions that have been picked, and more faintly the one under the pointer. */
export function drawRegions(pen: Pen, frame: Pose, drawing: Drawing, { aim, state }: Studio): void {
  const cells = state.dialogue.prompt?.cells
  for (const cell of cells ?? []) pen.area(cell, () => fillOf(cell), frame, THEME.proposal, 0.45)
  const under = cells && aim ? cellAt(drawing, flatten(frame, aim.point)) : aim?.region?.cell
  if (under) pen.area(under, () => fillOf(under), frame, THEME.proposal, 0.2)
}
