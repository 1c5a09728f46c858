import { eraseItem, findRelation, relateItems, setConstruction } from '../commands/sketches.ts'
import type { IconName } from '../icons/icons.ts'
import { featuresOf, partOf } from '../model/document.ts'
import type { Sketch } from '../model/feature.ts'
import { numberOf } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { isDimension, ORIGIN, SKETCH_DIMENSIONS, SKETCH_RELATIONS, type SketchDimension } from '../model/sketch.ts'
import { counted, sentenceCase } from '../model/wording.ts'
import { curveIn, typeOf } from '../sketch/drawing.ts'
import { measureIn } from '../sketch/relations.ts'
import type { SketchShapeName } from '../sketch/shapes.ts'
import type { Studio } from '../studio/studio.ts'
import { projectPicked } from '../tools/projecting.ts'
import { startSketch } from '../tools/sketch-plane.ts'
import { closeSketch, draw, openSketch, relatePicked } from '../tools/sketching.ts'
import { buttons, heading, type Page, type Row } from './menu.ts'
import { fieldRow, valueRow } from './value-row.ts'

const SHAPE_ICONS: Record<SketchShapeName, IconName> = {
  line: 'Slash',
  rectangle: 'RectangleHorizontal',
  circle: 'Circle',
  arc: 'Arc',
  slot: 'Slot',
  polygon: 'Hexagon',
}
const OWN_SIZES: Record<ReturnType<typeof typeOf>, readonly SketchDimension[]> = {
  point: ['x', 'y'],
  line: ['length'],
  circle: ['diameter'],
  arc: ['radius'],
}

export const freedomOf = ({ freedom }: Sketch): string =>
  freedom === 0 ? 'Fully constrained' : `${counted(freedom, 'degree')} of freedom`

/** The sizes of the selected items. Typing one makes it a dimension. */
function sizeRows(studio: Studio, { id, drawing }: Sketch): Row[] {
  const items = studio.selection.items.filter((item) => item !== ORIGIN && !curveIn(drawing, item)?.projects)
  return items.flatMap((item) =>
    OWN_SIZES[typeOf(drawing, item)].map((kind) => {
      const relating = { kind, of: [item] }
      const is = (direction: 'horizontal' | 'vertical') => findRelation(drawing, { kind: direction, of: [item] })
      const label = is('horizontal') ? 'Width' : is('vertical') ? 'Height' : sentenceCase(kind)
      const present = findRelation(drawing, relating)
      if (present) return fieldRow(studio, id, present.id, label)
      const shown = { label, value: measureIn(drawing, relating)!, measure: 'length' } as const
      return { ...valueRow(studio, shown, (value) => studio.run(relateItems(id, relating, value))), loose: true }
    }),
  )
}

function relationRows(studio: Studio, { id, drawing }: Sketch): Row[] {
  const { items } = studio.selection
  const shown = drawing.relations.filter(({ of }) => items.length === 0 || of.some((item) => items.includes(item)))
  // The newest first, and dimensions before the rest: those are what is likely to be typed next.
  const ordered = shown.toReversed().sort((a, b) => Number(isDimension(b.kind)) - Number(isDimension(a.kind)))
  return ordered.flatMap(({ id: relation, kind, of }): Row[] => [
    {
      type: 'item',
      label: relation,
      icon: isDimension(kind) ? 'RulerDimensionLine' : 'Link',
      detail: of.join(' and '),
      select: () => studio.selection.selectItems(of),
      actions: [{ label: `Delete ${relation}`, icon: 'X', run: () => studio.run(eraseItem(id, relation)) }],
    },
    ...(isDimension(kind) && (items.length === 0 || of.length > 1) ? [fieldRow(studio, id, relation)] : []),
  ])
}

function sidesRow(studio: Studio): Row {
  return valueRow(studio, { label: 'Sides', value: studio.state.modes.sides, measure: 'count' }, (quantity) => {
    const sides = numberOf(studio.editor.state.model.document, quantity)
    if (!Number.isInteger(sides) || sides < 3 || sides > 64) throw new Refusal('A polygon has from 3 to 64 sides.')
    studio.modes.set({ sides })
  })
}

function drawingRows(studio: Studio, sketch: Sketch): Row[] {
  const { items } = studio.selection
  const { prompt } = studio.state.dialogue
  const fault = studio.editor.state.model.faults.get(sketch.id)
  const curve = items.length === 1 ? curveIn(sketch.drawing, items[0]!) : undefined
  const relations = relationRows(studio, sketch)
  return [
    {
      type: 'item',
      label: sketch.id,
      icon: 'PencilRuler',
      detail: fault ?? freedomOf(sketch),
      faulty: fault !== undefined,
      actions: [],
    },
    buttons(
      ...(Object.entries(SHAPE_ICONS) as [SketchShapeName, IconName][]).map(([figure, icon]) => ({
        label: sentenceCase(figure),
        icon,
        active: prompt?.stroking?.shape === figure,
        run: () => draw(studio, figure),
      })),
      {
        label: 'Project',
        icon: 'Projector',
        hint: "Bring one of the part's edges into the sketch.",
        run: () => projectPicked(studio),
      },
      {
        label: 'Relate',
        icon: 'Link',
        hint: 'Make things level, parallel, tangent, equal and so on.',
        run: () => relatePicked(studio, SKETCH_RELATIONS),
      },
      {
        label: 'Dimension',
        icon: 'RulerDimensionLine',
        hint: 'Fix a size, a distance or an angle.',
        run: () => relatePicked(studio, SKETCH_DIMENSIONS),
      },
      {
        label: 'Finish',
        icon: 'Check',
        hint: 'Close the sketch, and make a solid of it.',
        run: () => closeSketch(studio),
      },
    ),
    ...(prompt?.stroking?.shape === 'polygon' ? [sidesRow(studio)] : []),
    ...sizeRows(studio, sketch),
    ...(items.length === 1
      ? [
          buttons(
            { label: 'Erase', icon: 'Eraser', run: () => studio.run(eraseItem(sketch.id, items[0]!)) },
            ...(curve
              ? [
                  {
                    label: 'Construction',
                    icon: 'SquareDashed' as const,
                    active: curve.construction ?? false,
                    hint: 'Construction geometry is no part of the profile.',
                    run: () => studio.run(setConstruction(sketch.id, curve.id, !curve.construction)),
                  },
                ]
              : []),
          ),
        ]
      : []),
    ...(items.length === 0 ? [fieldRow(studio, sketch.id, 'offset', 'Plane offset')] : []),
    ...(relations.length > 0 ? [heading('Dimensions and relations'), ...relations] : []),
  ]
}

export const sketchPage: Page = {
  id: 'sketch',
  title: 'Sketch',
  icon: 'PencilRuler',
  rows(studio) {
    if (studio.selection.sketch) return drawingRows(studio, studio.selection.sketch)
    const { document } = studio.editor.state.model
    const { instance: selected } = studio.state.selection
    const sketches =
      selected === undefined
        ? []
        : featuresOf(document, partOf(document, selected)).flatMap((feature) =>
            feature.type === 'sketch' ? feature : [],
          )
    return [
      buttons({
        label: 'New sketch',
        icon: 'Plus',
        hint: 'Draw on a flat face or a datum plane.',
        run: () => startSketch(studio),
      }),
      ...(sketches.length > 0 ? [heading('Open a sketch')] : []),
      ...sketches.map(
        (sketch): Row => ({
          type: 'item',
          label: sketch.id,
          icon: 'PencilRuler',
          detail: freedomOf(sketch),
          select: () => openSketch(studio, sketch.id),
          actions: [],
        }),
      ),
    ]
  },
}
