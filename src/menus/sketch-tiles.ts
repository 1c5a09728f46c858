import type { MenuIcon } from '../icons/icons.ts'
import { numberOf } from '../model/formulas.ts'
import { labelOf } from '../model/sketch.ts'
import type { Edit } from '../sketch/edits.ts'
import type { SketchShapeName } from '../sketch/shapes.ts'
import type { Modes } from '../studio/state/modes.ts'
import type { Studio } from '../studio/studio.ts'
import { editPicked } from '../tools/sketch-editing.ts'
import { draw, placeText } from '../tools/sketching.ts'
import { importDrawingEntry, sketchDxfEntry } from './flat-entries.ts'
import { buttons, type Entry, heading, type Row } from './menu.ts'
import { valueRow } from './value-row.ts'

type Shapes = Partial<Record<SketchShapeName, MenuIcon>>

const COMMON_SHAPES: Shapes = {
  line: 'Slash',
  rectangle: 'RectangleHorizontal',
  circle: 'Circle',
  arc: 'Arc',
  slot: 'Slot',
  polygon: 'Hexagon',
}

const MORE_SHAPES: Shapes = {
  'centred-rectangle': { path: 'M3 6h18v12H3zM10 12h4M12 10v4' },
  'tangent-arc': { path: 'M2 19h11a7 7 0 0 0 0-14M13 17v4' },
  ellipse: { path: 'M2 12a10 6 0 1 0 20 0a10 6 0 1 0-20 0' },
  'elliptical-arc': { path: 'M2 16a10 8 0 0 1 20 0M12 16h.01' },
  spline: { path: 'M3 18C5 2 10 5 12 12s7 10 9-6' },
  point: { path: 'M10 12a2 2 0 1 0 4 0a2 2 0 1 0-4 0M12 4v3M12 17v3M4 12h3M17 12h3' },
}

type SizeName = keyof Modes['sketchSizes']

const EDITS: Record<Edit['type'], { icon: MenuIcon; hint: string; sizes?: readonly SizeName[] }> = {
  fillet: { icon: { path: 'M4 21v-7A10 10 0 0 1 14 4h7' }, hint: 'Round corners of the sketch.', sizes: ['radius'] },
  chamfer: { icon: { path: 'M4 21v-9l8-8h9' }, hint: 'Cut corners of the sketch off.', sizes: ['distance'] },
  trim: {
    icon: { path: 'M12 3v18M2 12h10M16 9l6 6M22 9l-6 6' },
    hint: 'Take a curve away as far as the next that it meets.',
  },
  extend: { icon: { path: 'M21 3v18M2 12h15M13 8l4 4-4 4' }, hint: 'Lengthen a curve as far as the next.' },
  offset: {
    icon: { path: 'M3 21V11a8 8 0 0 1 8-8h10M10 21v-8a3 3 0 0 1 3-3h8' },
    hint: 'Draw a chain of curves again, at a distance.',
  },
  mirror: { icon: 'FlipHorizontal2', hint: 'Copy curves to the other side of a line.' },
  'linear-pattern': {
    icon: { path: 'M2 9h4v6H2zM10 9h4v6h-4zM18 9h4v6h-4z' },
    hint: 'Repeat curves along a line.',
    sizes: ['count', 'spacing'],
  },
  'circular-pattern': {
    icon: { path: 'M10 2h4v4h-4zM10 18h4v4h-4zM2 10h4v4H2zM18 10h4v4h-4zM12 12h.01' },
    hint: 'Repeat curves round a point.',
    sizes: ['count', 'angle'],
  },
}

const shapeTiles = (studio: Studio, shapes: Shapes): Entry[] =>
  (Object.entries(shapes) as [SketchShapeName, MenuIcon][]).map(([shape, icon]) => ({
    label: labelOf(shape),
    icon,
    active: studio.state.dialogue.prompt?.stroking?.shape === shape,
    run: () => draw(studio, shape),
  }))

export const commonShapeTiles = (studio: Studio): Entry[] => shapeTiles(studio, COMMON_SHAPES)

/** A size that the next edit is made with. An expression is worked out now, and its dimension can be given one later. */
function sizeRow(studio: Studio, name: SizeName): Row {
  const { sketchSizes } = studio.state.modes
  const measure = name === 'count' || name === 'angle' ? name : 'length'
  return valueRow(studio, { label: labelOf(name), value: sketchSizes[name], measure }, (quantity) =>
    studio.modes.set({
      sketchSizes: { ...sketchSizes, [name]: numberOf(studio.editor.state.model.document, quantity) },
    }),
  )
}

/** The less common shapes, the edits, with the sizes of the one that is under way, and files. */
export function toolRows(studio: Studio): Row[] {
  const active = studio.state.dialogue.prompt?.editing?.type
  const tiles = (Object.keys(EDITS) as Edit['type'][]).map(
    (type): Entry => ({
      label: labelOf(type),
      icon: EDITS[type].icon,
      hint: EDITS[type].hint,
      active: type === active,
      run: () => editPicked(studio, type),
    }),
  )
  return [
    heading('Modify'),
    buttons(...tiles),
    ...((active && EDITS[active].sizes) ?? []).map((name) => sizeRow(studio, name)),
    heading('More shapes'),
    buttons(...shapeTiles(studio, MORE_SHAPES), {
      label: 'Text',
      icon: { path: 'M5 7V4h14v3M12 4v16M9 20h6' },
      hint: 'Letters to raise or engrave.',
      run: () => placeText(studio),
    }),
    heading('Files'),
    buttons(importDrawingEntry(studio), sketchDxfEntry(studio)),
  ]
}
