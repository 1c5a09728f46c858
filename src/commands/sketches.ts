import type { Vec2 } from '../geometry/planar.ts'
import { type Document, lookUp, withRows } from '../model/document.ts'
import type { Sketch } from '../model/feature.ts'
import { assign, type Quantity } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, isDimension, ORIGIN, pointsOf } from '../model/sketch.ts'
import { curveIn, erase, newIdIn, typeOf } from '../sketch/drawing.ts'
import { withRelation } from '../sketch/pencil.ts'
import { measureIn, type Relating } from '../sketch/relations.ts'
import { type Stroking, sketchShape, withRecognised } from '../sketch/shapes.ts'
import { loadSolver } from '../sketch/solver.ts'
import type { Command, CommandContext } from './command.ts'

export function sketchNamed({ features }: Document, id: string): Sketch {
  const feature = lookUp(features, id, 'sketch')
  if (feature.type !== 'sketch') throw new Refusal(`"${id}" is not a sketch.`)
  return feature
}

/** Keeps a sketch's values in step with its dimensions: a new one starts as what it measures. */
function withDrawing(document: Document, sketch: Sketch, drawing: Drawing): Document {
  const dimensions = drawing.relations.filter(({ kind }) => isDimension(kind))
  const values = Object.fromEntries(
    dimensions.map((dimension) => [dimension.id, sketch.values[dimension.id] ?? measureIn(drawing, dimension)!]),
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

export const eraseItem = (id: string, item: string): Command =>
  redraw(id, `Erased ${item}`, ({ drawing }) => erase(drawing, item))

export const setConstruction = (id: string, item: string, construction: boolean): Command =>
  redraw(id, `Changed ${item}`, ({ drawing }) => {
    if (!curveIn(drawing, item)) throw new Refusal(`The sketch has no curve "${item}".`)
    return {
      ...drawing,
      curves: drawing.curves.map((curve) => (curve.id === item ? { ...curve, construction } : curve)),
    }
  })

/** Moves a point as near to `at` as its relations let it go. */
export const movePoint = (id: string, point: string, at: Vec2): Command =>
  redraw(id, `Moved ${point}`, async ({ drawing, values }) => {
    if (typeOf(drawing, point) !== 'point') throw new Refusal(`"${point}" is not a point.`)
    if (point === ORIGIN || drawing.curves.some((curve) => curve.projects && pointsOf(curve).includes(point))) {
      throw new Refusal('The origin and projected edges are fixed.')
    }
    return (await loadSolver())(drawing, values, { held: { point, at } }).drawing
  })

export const findRelation = ({ relations }: Drawing, { kind, of }: Relating) =>
  relations.find((relation) => relation.kind === kind && relation.of.toSorted().join() === of.toSorted().join())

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
    const taken = ['offset', ...[drawing.points, drawing.curves, drawing.relations].flat().map((item) => item.id)]
    if (!present && taken.includes(name)) throw new Refusal(`The sketch already has a "${name}".`)
    const related = present ? document : withDrawing(document, sketch, withRelation(drawing, relating, name))
    return {
      document: quantity === undefined ? related : assign(related, id, { [name]: quantity }),
      summary: `Set ${name}`,
    }
  }
