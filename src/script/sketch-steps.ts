import { z } from 'zod'
import { drawShapes, eraseItem, movePoint, relateItems, setConstruction, sketchNamed } from '../commands/sketches.ts'
import type { Editor } from '../editor/editor.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import { flatVectorSchema, idSchema as id, itemSchema, quantitySchema } from '../model/schemas.ts'
import { SKETCH_DIMENSIONS, SKETCH_RELATIONS } from '../model/sketch.ts'
import { DEFAULT_SETTINGS } from '../recognition/settings.ts'
import { itemNear } from '../sketch/drawing.ts'
import { SKETCH_SHAPES, type SketchShapeName } from '../sketch/shapes.ts'
import { step } from './step.ts'

const items = z.array(itemSchema).min(1).max(2)

export function itemIn(editor: Editor, sketch: string, item: string | Vec2): string {
  const found =
    typeof item === 'string' ? item : itemNear(sketchNamed(editor.state.model.document, sketch).drawing, item, 0.05)
  if (found === undefined) throw new Refusal(`"${sketch}" has no point or curve at [${String(item)}].`)
  return found
}

export const SKETCH_STEPS = {
  draw: step(
    {
      sketch: id,
      shape: z.enum(Object.keys(SKETCH_SHAPES) as SketchShapeName[]),
      points: z.array(flatVectorSchema).min(2).max(1000),
      sides: z.int().min(3).max(64).optional(),
      guide: z.boolean().optional(),
      recognise: z.union([z.boolean(), z.literal('exact')]).default('exact'),
    },
    ({ editor }, { sketch, shape, points, sides, guide, recognise }) => {
      const byHand = { tolerance: DEFAULT_SETTINGS.tolerance, step: 0.5 }
      const snapping =
        recognise === 'exact'
          ? { tolerance: { linear: 1e-6, angular: 1e-8 }, step: 1e-9, equals: false }
          : recognise
            ? byHand
            : undefined
      // A line through more than two points is a run of lines.
      const strokes = shape === 'line' ? points.slice(1).map((end, i) => [points[i]!, end]) : [points]
      return editor.run(
        drawShapes(
          sketch,
          strokes.map((run) => ({ shape, points: run, sides, snapping })),
          guide,
        ),
      )
    },
  ),
  relate: step(
    { sketch: id, kind: z.enum(SKETCH_RELATIONS), of: items, id: id.optional() },
    ({ editor }, { sketch, kind, of, ...fields }) =>
      editor.run(
        relateItems(sketch, { kind, of: of.map((item) => itemIn(editor, sketch, item)) }, undefined, fields.id),
      ),
  ),
  dimension: step(
    { sketch: id, kind: z.enum(SKETCH_DIMENSIONS), of: items, value: quantitySchema.optional(), id: id.optional() },
    ({ editor }, { sketch, kind, of, value, ...fields }) =>
      editor.run(relateItems(sketch, { kind, of: of.map((item) => itemIn(editor, sketch, item)) }, value, fields.id)),
  ),
  drag: step({ sketch: id, point: itemSchema, to: flatVectorSchema }, ({ editor }, { sketch, point, to }) =>
    editor.run(movePoint(sketch, itemIn(editor, sketch, point), to)),
  ),
  guide: step({ sketch: id, curve: itemSchema, on: z.boolean().default(true) }, ({ editor }, { sketch, curve, on }) =>
    editor.run(setConstruction(sketch, itemIn(editor, sketch, curve), on)),
  ),
  erase: step({ sketch: id, item: itemSchema }, ({ editor }, { sketch, item }) =>
    editor.run(eraseItem(sketch, itemIn(editor, sketch, item))),
  ),
}
