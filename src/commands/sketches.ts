import type { Vec2 } from '../geometry/planar.ts'
import { type Document, lookUp, withRows } from '../model/document.ts'
import type { Sketch } from '../model/feature.ts'
import { assign, numberOf, type Quantity } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { AXES, countFieldOf, type Drawing, fieldsOf, isAxis, labelOf } from '../model/sketch.ts'
import { curveIn, erase, newIdIn, typeOf } from '../sketch/drawing.ts'
import { type Edit, edited } from '../sketch/edits.ts'
import { withRelation } from '../sketch/pencil.ts'
import { measureIn, type Relating, withSides } from '../sketch/relations.ts'
import { type Stroking, sketchShape, withRecognised } from '../sketch/shapes.ts'
import { fixedPointsOf } from '../sketch/solve-once.ts'
import { loadSolver } from '../sketch/solver.ts'
import { withText } from '../sketch/text.ts'
import type { Command, CommandContext } from './command.ts'

export function sketchNamed({ features }: Document, id: string): Sketch {
  const feature = lookUp(features, id, 'sketch')
  if (feature.type !== 'sketch') throw new Refusal(`"${id}" is not a sketch.`)
  return feature
}

/** Keeps a sketch's values in step with its dimensions: a new one starts as what it measures. */
function withDrawing(document: Document, sketch: Sketch, drawing: Drawing): Document {
  const values = Object.fromEntries(
    drawing.relations.flatMap((relation) =>
      fieldsOf(relation).map((field) => [
        field,
        sketch.values[field] ?? (field === relation.id ? measureIn(drawing, relation)! : relation.count!),
      ]),
    ),
  )
  return withRows(document, {
    features: [{ ...sketch, drawing, values: { ...values, offset: sketch.values.offset ?? 0 } }],
  })
}

export const redraw =
  (
    id: string,
    summary: string,
    change: (sketch: Sketch, context: CommandContext) => Drawing | Promise<Drawing>,
  ): Command =>
  async (context) => {
    const sketch = sketchNamed(context.document, id)
    return { document: withDrawing(context.document, sketch, await change(sketch, context)), summary }
  }

export const drawShapes = (id: string, strokings: readonly Stroking[], construction = false): Command =>
  redraw(id, `Drew in ${id}`, async ({ drawing, values }) => {
    const solve = await loadSolver()
    const drawn = strokings.reduce(
      (before, stroking) => withRecognised(sketchShape(before, stroking), values, solve),
      drawing,
    )
    return {
      ...drawn,
      curves: drawn.curves.map((curve) =>
        construction && !curveIn(drawing, curve.id) ? { ...curve, construction: true } : curve,
      ),
    }
  })

export const writeText = (id: string, line: string, words: string): Command =>
  redraw(id, `Wrote in ${id}`, ({ drawing }) => withText(drawing, line, words))

/** Draws a line, and writes beside it. */
export const drawText = (id: string, stroking: Stroking, words: string): Command =>
  redraw(id, `Wrote in ${id}`, async ({ drawing, values }) => {
    const drawn = withRecognised(sketchShape(drawing, stroking), values, await loadSolver())
    return withText(drawn, drawn.curves.at(-1)!.id, words)
  })

export const eraseItem = (id: string, item: string): Command =>
  redraw(id, `Erased ${item}`, ({ drawing }) => erase(drawing, item))

export const setConstruction = (id: string, item: string, construction: boolean): Command =>
  redraw(id, `Changed ${item}`, ({ drawing }) => {
    if (!curveIn(drawing, item) || isAxis(item)) throw new Refusal(`The sketch has no curve "${item}".`)
    return {
      ...drawing,
      curves: drawing.curves.map((curve) => (curve.id === item ? { ...curve, construction } : curve)),
    }
  })

/** Moves a point as near to `at` as its relations let it go. */
export const movePoint = (id: string, point: string, at: Vec2): Command =>
  redraw(id, `Moved ${point}`, async ({ drawing, values }) => {
    if (typeOf(drawing, point) !== 'point') throw new Refusal(`"${point}" is not a point.`)
    if (fixedPointsOf(drawing).has(point)) {
      throw new Refusal('The origin and projected edges are fixed.')
    }
    return (await loadSolver())(drawing, values, { held: { point, at } }).drawing
  })

const keyOf = ({ kind, of, rim }: Relating) => [kind, rim, ...of.slice(0, 2).toSorted(), ...of.slice(2)].join()

export const findRelation = ({ relations }: Drawing, relating: Relating) =>
  relations.find((relation) => keyOf(relation) === keyOf(relating))

function withNewRelation(
  document: Document,
  sketch: Sketch,
  drawing: Drawing,
  relating: Relating,
  name: string,
): Document {
  const items = [...drawing.points, ...drawing.curves, ...drawing.relations]
  const taken = ['offset', ...AXES, ...items.map((item) => item.id), ...drawing.relations.flatMap(fieldsOf)]
  const clash = [name, ...fieldsOf({ ...relating, id: name })].find((field) => taken.includes(field))
  if (clash) throw new Refusal(`The sketch already has a "${clash}".`)
  return withDrawing(document, sketch, withRelation(drawing, relating, name))
}

/** Cuts, trims or copies what is drawn. The dimension that drives the result is called `wanted`, if that is given. */
export const editSketch =
  (id: string, edit: Edit, wanted?: string): Command =>
  ({ document }) => {
    const sketch = sketchNamed(document, id)
    const { drawing, dimension } = edited(sketch.drawing, edit, (quantity) => numberOf(document, quantity))
    const summary = `${labelOf(edit.type)} in ${id}`
    if (!dimension || !('size' in edit)) return { document: withDrawing(document, sketch, drawing), summary }
    const name = wanted ?? newIdIn(drawing, dimension.kind)
    const quantities = { [name]: edit.size, ...('count' in edit && { [countFieldOf(name)]: edit.count }) }
    return { document: assign(withNewRelation(document, sketch, drawing, dimension, name), id, quantities), summary }
  }

/** Adds a relation or a dimension. If the sketch has it already, only its value changes. */
export const relateItems =
  (id: string, relating: Relating, quantity?: Quantity, wanted?: string): Command =>
  ({ document }) => {
    const sketch = sketchNamed(document, id)
    const { drawing } = sketch
    if (measureIn(drawing, relating) === undefined && quantity !== undefined)
      throw new Refusal(`"${relating.kind}" takes no value.`)
    const present = findRelation(drawing, relating)
    const name = present?.id ?? wanted ?? newIdIn(drawing, relating.kind)
    const sided = withSides(drawing, relating, quantity === undefined ? undefined : numberOf(document, quantity))
    const related = present ? document : withNewRelation(document, sketch, drawing, sided, name)
    return {
      document: quantity === undefined ? related : assign(related, id, { [name]: quantity }),
      summary: `Set ${name}`,
    }
  }
