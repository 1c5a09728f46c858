import type { PlacedHandle } from '../../evaluation/handles.ts'
import { memoised } from '../../geometry/memo.ts'
import { flatten, lift } from '../../geometry/planar.ts'
import { rotate } from '../../geometry/rotation.ts'
import type { Document } from '../../model/document.ts'
import type { Sketch } from '../../model/feature.ts'
import { formulaId } from '../../model/formulas.ts'
import { shownValue } from '../../model/measures.ts'
import { measureOf, type SketchRelation } from '../../model/sketch.ts'
import { type Callout, calloutsOf } from '../../sketch/callouts.ts'
import { type Aim, worldFrameOf } from './aim.ts'

/** The height of a dimension's label, in millimetres at the hand, before text is enlarged for a headset. */
export const VALUE_HEIGHT = 7
/** A longer formula would crowd the drawing, so only its value is shown. */
const LONGEST_FORMULA = 10

const PREFIXES: Partial<Record<SketchRelation['kind'], string>> = { diameter: 'Ø', radius: 'R' }

function textOf({ formulas, unit }: Document, sketch: Sketch, { id, kind, count }: SketchRelation): string {
  const formula = formulas.get(formulaId(sketch.id, id))?.expression
  const measure = measureOf(kind)
  const value =
    (PREFIXES[kind] ?? '') + shownValue(sketch.values[id]!, measure, unit) + (measure === 'angle' ? '°' : '')
  return (count ? `${count} × ` : '') + (formula && formula.length <= LONGEST_FORMULA ? `${formula} = ` : '') + value
}

const lastLayoutIn = memoised((_: Document): { sketch?: Sketch; scale?: number; callouts: Callout[] } => ({
  callouts: [],
}))

/** A sketch's dimensions, where a millimetre of text covers `scale` of the model. */
export function calloutsIn(document: Document, sketch: Sketch, scale: number): readonly Callout[] {
  const last = lastLayoutIn(document)
  if (last.sketch !== sketch || last.scale !== scale) {
    const callouts = calloutsOf(sketch.drawing, VALUE_HEIGHT * scale, (relation) => textOf(document, sketch, relation))
    Object.assign(last, { sketch, scale, callouts })
  }
  return last.callouts
}

/** The dimension whose text an aim in a sketch's plane is on, as a handle for its value. */
export function dimensionUnder(
  document: Document,
  sketch: Sketch,
  aim: Aim,
  textScale: number,
): PlacedHandle | undefined {
  const frame = worldFrameOf(document, sketch)
  const [x, y] = flatten(frame, aim.point)
  const found = calloutsIn(document, sketch, aim.pointer.scale * textScale).find(
    ({ at, half }) => Math.abs(x - at[0]) <= half[0] && Math.abs(y - at[1]) <= half[1],
  )
  return (
    found && {
      owner: sketch.id,
      field: found.field,
      origin: lift(frame, found.at),
      direction: rotate(frame.rotation, [...found.way, 0]),
      rate: found.rate,
    }
  )
}
