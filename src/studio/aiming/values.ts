import { memoised } from '../../geometry/memo.ts'
import { flatten, lift } from '../../geometry/planar.ts'
import { rotate } from '../../geometry/rotation.ts'
import type { Document } from '../../model/document.ts'
import type { Sketch } from '../../model/feature.ts'
import { formulaId } from '../../model/formulas.ts'
import { figureOf } from '../../model/measures.ts'
import { type Curve, isDimension, measureOf, type SketchRelation } from '../../model/sketch.ts'
import { type Callout, calloutsOf } from '../../sketch/callouts.ts'
import { measureIn } from '../../sketch/relations.ts'
import { textScaleOn } from '../state/device.ts'
import type { Workspace } from '../workspace.ts'
import { type Aim, worldFrameOf } from './aim.ts'

/** The height of a dimension's label, in millimetres at the hand, before text is enlarged for a headset. */
export const VALUE_HEIGHT = 7
/** A longer formula would crowd the drawing, so only its value is shown. */
const LONGEST_FORMULA = 10

const PREFIXES: Partial<Record<SketchRelation['kind'], string>> = { diameter: 'Ø', radius: 'R' }

function textOf({ formulas, unit }: Document, sketch: Sketch, relation: SketchRelation): string {
  const { id, kind, count } = relation
  const formula = formulas.get(formulaId(sketch.id, id))?.expression
  const value =
    (PREFIXES[kind] ?? '') + figureOf(sketch.values[id] ?? measureIn(sketch.drawing, relation)!, measureOf(kind), unit)
  return (count ? `${count} × ` : '') + (formula && formula.length <= LONGEST_FORMULA ? `${formula} = ` : '') + value
}

const SIZES: Partial<Record<Curve['type'], SketchRelation['kind']>> = {
  line: 'length',
  circle: 'diameter',
  arc: 'radius',
}

/** The sizes of some items that are not dimensions yet. No dimension has such an id. */
const looseSizesOf = ({ drawing, freedom }: Sketch, items: readonly string[]): SketchRelation[] =>
  drawing.curves.flatMap(({ id, type, projects }) => {
    const kind = SIZES[type]
    const isSized = drawing.relations.some(({ kind: own, of }) => of.length === 1 && of[0] === id && isDimension(own))
    return kind && freedom > 0 && !projects && !isSized && items.includes(id)
      ? { id: `size of ${id}`, kind, of: [id] }
      : []
  })

const lastLayoutIn = memoised((_: Document): { inputs: readonly unknown[]; callouts: Callout[] } => ({
  inputs: [],
  callouts: [],
}))

/** A sketch's dimensions and the sizes of its selected items, where a millimetre of text covers `scale` of the model. */
export function calloutsIn(
  document: Document,
  sketch: Sketch,
  items: readonly string[],
  scale: number,
): readonly Callout[] {
  const last = lastLayoutIn(document)
  const inputs = [sketch, String(items), scale]
  if (inputs.some((input, index) => input !== last.inputs[index])) {
    const { drawing } = sketch
    const relations = [...drawing.relations, ...looseSizesOf(sketch, items)]
    const callouts = calloutsOf({ ...drawing, relations }, VALUE_HEIGHT * scale, (relation) =>
      textOf(document, sketch, relation),
    )
    Object.assign(last, { inputs, callouts })
  }
  return last.callouts
}

/** An aim in the open sketch's plane, if it is on the text of a dimension, with a handle for that. */
export function aimAtDimension({ editor, selection, state }: Workspace, sketch: Sketch, aim: Aim): Aim | undefined {
  const { document } = editor.state.model
  const frame = worldFrameOf(document, sketch)
  const [x, y] = flatten(frame, aim.point)
  const found = calloutsIn(document, sketch, selection.items, aim.pointer.scale * textScaleOn(state.device)).find(
    ({ at, half }) => Math.abs(x - at[0]) <= half[0] && Math.abs(y - at[1]) <= half[1],
  )
  if (!found) return undefined
  const {
    relation: { id: field, ...relating },
    at,
    way,
    rate,
  } = found
  const handle = {
    owner: sketch.id,
    field,
    origin: lift(frame, at),
    direction: rotate(frame.rotation, [...way, 0]),
    rate,
  }
  return { ...aim, handle, relating: field in sketch.values ? undefined : relating }
}
