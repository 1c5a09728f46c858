import { centreOf, uniteAll } from '../../geometry/box.ts'
import { minus, plus, type Vec2 } from '../../geometry/planar.ts'
import { IDENTITY } from '../../geometry/pose.ts'
import { boxOf, mappedStroke } from '../../geometry/stroke.ts'
import { EMPTY_DOCUMENT, withRows } from '../../model/document.ts'
import { countingIds, idsFor } from '../../model/ids.ts'
import { Refusal } from '../../model/refusal.ts'
import { type Drawing, EMPTY_DRAWING } from '../../model/sketch.ts'
import { counted, formatNumber } from '../../model/wording.ts'
import { healed, WIDEST_GAP } from '../../sketch/healing.ts'
import { freedomWithoutRelations } from '../../sketch/loose-curves.ts'
import { openEndsOf } from '../../sketch/open-ends.ts'
import { withStrokes } from '../../sketch/with-strokes.ts'
import { stemOf } from '../product-tree.ts'
import type { Read } from '../reading.ts'
import type { Traced } from './tracing.ts'

/** Adds a file's curves to a drawing: where the file has them, or with the middle of their box at `centre`. */
export function withTraced(drawing: Drawing, traced: Traced, centre?: Vec2): { drawing: Drawing; warnings: string[] } {
  const [x, y] = centreOf(uniteAll(traced.strokes.map(boxOf)))
  const by = minus(centre ?? [x, y], [x, y])
  const { strokes, gaps, duplicates } = healed(traced.strokes.map((each) => mappedStroke(each, (at) => plus(at, by))))
  if (strokes.length === 0) throw new Refusal('The drawing has no curves longer than 0.001 mm. Check its unit.')
  const open = openEndsOf(strokes)
  const first = open[0]?.map((value) => formatNumber(value, 2)).join(', ')
  const remarks = [
    gaps > 0 && `Closed ${counted(gaps, 'gap')} of up to ${WIDEST_GAP} mm.`,
    duplicates > 0 && `Dropped ${counted(duplicates, 'duplicate curve')}.`,
    first && `${counted(open.length, 'open end')}, marked in the sketch; one is at (${first}).`,
  ]
  const warnings = [...traced.warnings, ...remarks.flatMap((remark) => remark || [])]
  return { drawing: withStrokes(drawing, strokes), warnings }
}

export function partOf(fileName: string, traced: Traced): Read {
  const { drawing, warnings } = withTraced(EMPTY_DRAWING, traced)
  const name =
    fileName
      .replaceAll(/^.*[/\\]|\.\w+$/g, '')
      .trim()
      .slice(0, 100) || 'drawing'
  const newId = idsFor(EMPTY_DOCUMENT, countingIds)
  const [sketch, part] = [newId('sketch'), newId(stemOf(name))]
  const freedom = freedomWithoutRelations(drawing.points.length - 1, drawing.curves)
  const document = withRows(EMPTY_DOCUMENT, {
    features: [
      { id: sketch, type: 'sketch', plane: 'XY', drawing, frame: IDENTITY, freedom, values: { offset: 0 }, built: [] },
    ],
    parts: [{ id: part, name, features: [sketch] }],
    instances: [{ id: part, part, pose: IDENTITY, fixed: false }],
  })
  return { document, warnings }
}
