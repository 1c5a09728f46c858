import { z } from 'zod'
import {
  drawShapes,
  editSketch,
  eraseItem,
  movePoint,
  relateItems,
  setConstruction,
  sketchNamed,
  writeText,
} from '../commands/sketches.ts'
import type { Editor } from '../editor/editor.ts'
import type { Vec2 } from '../geometry/planar.ts'
import { Refusal } from '../model/refusal.ts'
import { flatVectorSchema, idSchema as id, itemSchema, quantitySchema } from '../model/schemas.ts'
import { RIMS, SKETCH_DIMENSIONS, SKETCH_RELATIONS } from '../model/sketch.ts'
import { DEFAULT_SETTINGS } from '../recognition/settings.ts'
import { atCorner } from '../sketch/angle.ts'
import { curveNear, itemNear } from '../sketch/drawing.ts'
import { SKETCH_SHAPES, type SketchShapeName } from '../sketch/shapes.ts'
import { step } from './step.ts'

const items = (most: number) => z.array(itemSchema).min(1).max(most)

/** Places in scripts are often rounded, so they may miss by this many millimetres. */
const REACH = 0.05

export function itemIn(editor: Editor, sketch: string, item: string | Vec2): string {
  const found =
    typeof item === 'string' ? item : itemNear(sketchNamed(editor.state.model.document, sketch).drawing, item, REACH)
  if (found === undefined) throw new Refusal(`"${sketch}" has no point or curve at [${String(item)}].`)
  return found
}

const itemsIn = (editor: Editor, sketch: string, of: readonly (string | Vec2)[]) =>
  of.map((item) => itemIn(editor, sketch, item))

const stepAtPlace = (type: 'trim' | 'extend') =>
  step({ sketch: id, at: flatVectorSchema, curve: id.optional() }, ({ editor }, { sketch, at, curve }) => {
    const found = curve ?? curveNear(sketchNamed(editor.state.model.document, sketch).drawing, at, REACH)?.id
    if (found === undefined) throw new Refusal(`"${sketch}" has no curve at [${String(at)}].`)
    return editor.run(editSketch(sketch, { type, of: [found], at }))
  })

/** The fields of a step that works on some items, and makes a dimension. */
const driven = { sketch: id, of: items(1000), id: id.optional() }

export const SKETCH_STEPS = {
  draw: step(
    {
      sketch: id,
      shape: z.enum(Object.keys(SKETCH_SHAPES) as SketchShapeName[]),
      points: z.array(flatVectorSchema).min(1).max(1000),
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
      // A line or a tangent arc through more than two points is a run of them.
      const isRun = (shape === 'line' || shape === 'tangent-arc') && points.length > 1
      const runs = isRun ? points.slice(1).map((end, i) => [points[i]!, end]) : [points]
      const strokes = shape === 'point' ? points.map((point) => [point]) : runs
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
    { sketch: id, kind: z.enum(SKETCH_RELATIONS), of: items(3), id: id.optional() },
    ({ editor }, { sketch, kind, of, ...fields }) =>
      editor.run(relateItems(sketch, { kind, of: itemsIn(editor, sketch, of) }, undefined, fields.id)),
  ),
  dimension: step(
    {
      sketch: id,
      kind: z.enum(SKETCH_DIMENSIONS),
      of: items(2),
      rim: z.enum(RIMS).optional(),
      corner: z.boolean().optional(),
      value: quantitySchema.optional(),
      id: id.optional(),
    },
    ({ editor }, { sketch, kind, of, rim, corner, value, ...fields }) => {
      const relating = { kind, of: itemsIn(editor, sketch, of), ...(rim && { rim }) }
      const { drawing } = sketchNamed(editor.state.model.document, sketch)
      return editor.run(relateItems(sketch, corner ? atCorner(drawing, relating) : relating, value, fields.id))
    },
  ),
  'sketch-fillet': step({ ...driven, radius: quantitySchema }, ({ editor }, { sketch, of, radius, ...fields }) =>
    editor.run(editSketch(sketch, { type: 'fillet', of: itemsIn(editor, sketch, of), size: radius }, fields.id)),
  ),
  'sketch-chamfer': step({ ...driven, distance: quantitySchema }, ({ editor }, { sketch, of, distance, ...fields }) =>
    editor.run(editSketch(sketch, { type: 'chamfer', of: itemsIn(editor, sketch, of), size: distance }, fields.id)),
  ),
  'sketch-mirror': step({ sketch: id, of: items(1000), about: itemSchema }, ({ editor }, { sketch, of, about }) =>
    editor.run(
      editSketch(sketch, { type: 'mirror', of: itemsIn(editor, sketch, of), about: itemIn(editor, sketch, about) }),
    ),
  ),
  'sketch-linear-pattern': step(
    { ...driven, along: itemSchema, count: quantitySchema, spacing: quantitySchema },
    ({ editor }, { sketch, of, along, count, spacing, ...fields }) => {
      const [about, ...copied] = itemsIn(editor, sketch, [along, ...of])
      return editor.run(
        editSketch(sketch, { type: 'linear-pattern', of: copied, about: about!, count, size: spacing }, fields.id),
      )
    },
  ),
  'sketch-circular-pattern': step(
    { ...driven, about: itemSchema, count: quantitySchema, angle: quantitySchema.default(360) },
    ({ editor }, { sketch, of, about, count, angle, ...fields }) => {
      const [centre, ...copied] = itemsIn(editor, sketch, [about, ...of])
      return editor.run(
        editSketch(sketch, { type: 'circular-pattern', of: copied, about: centre!, count, size: angle }, fields.id),
      )
    },
  ),
  'sketch-offset': step(
    { ...driven, distance: quantitySchema, towards: flatVectorSchema.optional(), chain: z.boolean().default(true) },
    ({ editor }, { sketch, of, distance, towards, chain, ...fields }) =>
      editor.run(
        editSketch(
          sketch,
          { type: 'offset', of: itemsIn(editor, sketch, of), size: distance, towards, chain },
          fields.id,
        ),
      ),
  ),
  text: step({ sketch: id, line: itemSchema, text: z.string() }, ({ editor }, { sketch, line, text }) =>
    editor.run(writeText(sketch, itemIn(editor, sketch, line), text)),
  ),
  trim: stepAtPlace('trim'),
  extend: stepAtPlace('extend'),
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
