import { eraseItem, findRelation, relateItems, setConstruction, writeText } from '../commands/sketches.ts'
import { featuresOf, partOf } from '../model/document.ts'
import type { Sketch } from '../model/feature.ts'
import { numberOf } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { type Drawing, fieldsOf, isAxis, isDimension, SKETCH_DIMENSIONS, SKETCH_RELATIONS } from '../model/sketch.ts'
import { counted } from '../model/wording.ts'
import { curveIn } from '../sketch/drawing.ts'
import { measureIn, type Relating, withSides } from '../sketch/relations.ts'
import { fixedPointsOf } from '../sketch/solve-once.ts'
import type { Studio } from '../studio/studio.ts'
import { projectPicked } from '../tools/projecting.ts'
import { startSketch } from '../tools/sketch-plane.ts'
import { closeSketch, openSketch, relatePicked } from '../tools/sketching.ts'
import { faceDxfEntry, importDrawingEntry } from './flat-entries.ts'
import { buttons, heading, type Page, type Row } from './menu.ts'
import { commonShapeTiles, toolRows } from './sketch-tiles.ts'
import { fieldRow, textRow, valueRow } from './value-row.ts'

export const freedomOf = ({ freedom }: Sketch): string =>
  freedom === 0 ? 'Fully constrained' : `${counted(freedom, 'degree')} of freedom`

interface Size {
  readonly label: string
  readonly relating: Relating
}

/** What can be typed for an item. A slot is known by the construction line between the centres of its two arcs. */
function sizesOf(drawing: Drawing, item: string): Size[] {
  const curve = curveIn(drawing, item)
  const size = (label: string, kind: Relating['kind'], ...others: string[]) => ({
    label,
    relating: { kind, of: [item, ...others] },
  })
  if (!curve) return [size('X', 'x'), size('Y', 'y')]
  if (curve.type === 'spline') return []
  if (curve.type === 'circle') return [size('Diameter', 'diameter')]
  if (curve.type === 'arc') return [size('Radius', 'radius')]
  if (curve.type === 'ellipse') {
    const [name, kind] = curve.from ? (['radius', 'radius'] as const) : (['axis', 'diameter'] as const)
    return [size(`First ${name}`, kind, curve.first), size(`Second ${name}`, kind, curve.second)]
  }
  const is = (direction: 'horizontal' | 'vertical') => findRelation(drawing, { kind: direction, of: [item] })
  const length = size(is('horizontal') ? 'Width' : is('vertical') ? 'Height' : 'Length', 'length')
  const arcs = [curve.from, curve.to].flatMap(
    (end) => drawing.curves.find((own) => own.type === 'arc' && own.centre === end)?.id ?? [],
  )
  if (!curve.construction || arcs.length < 2) return [length]
  return [
    length,
    { label: 'Overall length', relating: { kind: 'distance', of: arcs, rim: 'far' } },
    { label: 'Slot width', relating: { kind: 'diameter', of: arcs.slice(0, 1) } },
  ]
}

function selectedSizes({ selection }: Studio, drawing: Drawing): Size[] {
  const fixed = fixedPointsOf(drawing)
  return selection.items.flatMap((item) =>
    fixed.has(item) || isAxis(item) || curveIn(drawing, item)?.projects ? [] : sizesOf(drawing, item),
  )
}

/** The sizes of the selected items. Typing one makes it a dimension. */
const sizeRows = (studio: Studio, { id, drawing }: Sketch): Row[] =>
  selectedSizes(studio, drawing).map(({ label, relating }) => {
    const present = findRelation(drawing, relating)
    if (present) return fieldRow(studio, id, present.id, label)
    const shown = { label, value: measureIn(drawing, withSides(drawing, relating))!, measure: 'length' } as const
    return { ...valueRow(studio, shown, (value) => studio.run(relateItems(id, relating, value))), loose: true }
  })

function relationRows(studio: Studio, { id, drawing }: Sketch): Row[] {
  const typed = selectedSizes(studio, drawing).map(({ relating }) => findRelation(drawing, relating))
  const { items } = studio.selection
  const shown = drawing.relations.filter(({ of }) => items.length === 0 || of.some((item) => items.includes(item)))
  // The newest first, and dimensions before the rest: those are what is likely to be typed next.
  const ordered = shown.toReversed().sort((a, b) => Number(isDimension(b.kind)) - Number(isDimension(a.kind)))
  return ordered.flatMap((relation): Row[] => [
    {
      type: 'item',
      label: relation.id,
      icon: isDimension(relation.kind) ? 'RulerDimensionLine' : 'Link',
      detail: detailOf(relation),
      select: () => studio.selection.selectItems(relation.of.filter((item) => !isAxis(item))),
      actions: [{ label: `Delete ${relation.id}`, icon: 'X', run: () => studio.run(eraseItem(id, relation.id)) }],
    },
    ...(typed.includes(relation) ? [] : fieldsOf(relation).map((field) => fieldRow(studio, id, field))),
  ])
}

function detailOf({ kind, of, rim }: Relating): string {
  if (kind === 'symmetric') return `${of[0]} and ${of[1]} about ${of[2]}`
  if (of.length > 2) return `${of[0]}, ${of[1]} and ${of.length - 2} more`
  return of.join(' and ') + (rim ? `, to the ${rim} rim` : '')
}

function sidesRow(studio: Studio): Row {
  return valueRow(studio, { label: 'Sides', value: studio.state.modes.sides, measure: 'count' }, (quantity) => {
    const sides = numberOf(studio.editor.state.model.document, quantity)
    if (!Number.isInteger(sides) || sides < 3 || sides > 64) throw new Refusal('A polygon has from 3 to 64 sides.')
    studio.modes.set({ sides })
  })
}

function drawingRows(studio: Studio, sketch: Sketch): Row[] {
  const { prompt } = studio.state.dialogue
  // While an edit is picking, its picks are lit but have no rows, so that the tiles stay where they are.
  const items = prompt?.editing ? [] : studio.selection.items
  const fault = studio.editor.state.model.faults.get(sketch.id)
  const curve = items.length === 1 ? curveIn(sketch.drawing, items[0]!) : undefined
  const listed = relationRows(studio, sketch)
  const relations = listed.length > 0 ? [heading('Dimensions and relations'), ...listed] : []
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
      ...commonShapeTiles(studio),
      {
        label: 'Project',
        icon: 'Projector',
        hint: "Bring one of the part's edges into the sketch.",
        run: () => projectPicked(studio),
      },
      {
        label: 'Relate',
        icon: 'Link',
        hint: 'Make things level, parallel, tangent, symmetric and so on.',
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
    ...(curve?.type === 'line' && curve.text
      ? [textRow('Text', curve.text.words, (words) => studio.run(writeText(sketch.id, curve.id, words)))]
      : []),
    ...(items.length > 0 ? sizeRows(studio, sketch) : []),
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
    ...(items.length > 0
      ? [...relations, ...toolRows(studio)]
      : [...toolRows(studio), heading('Plane'), fieldRow(studio, sketch.id, 'offset', 'Plane offset'), ...relations]),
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
      buttons(
        {
          label: 'New sketch',
          icon: 'Plus',
          hint: 'Draw on a flat face or a datum plane.',
          run: () => startSketch(studio),
        },
        importDrawingEntry(studio),
        faceDxfEntry(studio),
      ),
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
