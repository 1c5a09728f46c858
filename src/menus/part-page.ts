import { colourPart, duplicatePart, isolate, renamePart, setDensity, setHidden } from '../commands/appearance.ts'
import { mirroredCopy } from '../commands/mirrored-copy.ts'
import { deletePart, setFixed } from '../commands/parts.ts'
import { constituentsOf } from '../evaluation/feature-path.ts'
import { labelOf } from '../evaluation/model.ts'
import { gramsOf, partOf } from '../model/document.ts'
import { numberOf } from '../model/formulas.ts'
import { captionedPower } from '../model/measures.ts'
import { listSizes } from '../model/primitive.ts'
import { counted, formatNumber } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { constraintRows } from './constraint-rows.ts'
import { featureRows, historyRows } from './history-rows.ts'
import { buttons, heading, note, type Page, type Row } from './menu.ts'
import { fieldRow, textRow } from './value-row.ts'

const OPERATION_WORDS = { union: 'united', subtract: 'cut away', intersect: 'intersected' }

const PALETTE = {
  Steel: '#a9bccf',
  Sand: '#c9bba4',
  Sage: '#8fb79f',
  Blue: '#4f86c6',
  Red: '#c8574d',
  Amber: '#e3a63f',
  Black: '#3d434b',
  White: '#f1f2f3',
}

function sizeRows(studio: Studio, instance: string): Row[] {
  return constituentsOf(studio.editor.state.model.document, instance).flatMap(({ source, boolean }) => {
    if (source.type !== 'primitive') return []
    const title = boolean ? `${source.id}, ${OPERATION_WORDS[boolean.feature.operation]}` : 'Sizes'
    return [heading(title), ...listSizes(source.primitive).map(([name]) => fieldRow(studio, source.id, name))]
  })
}

function propertyRows(studio: Studio, id: string): Row[] {
  const { document } = studio.editor.state.model
  const { name, colour, density } = partOf(document, id)
  return [
    heading('Properties'),
    textRow('Name', name, (text) => studio.run(renamePart(id, text))),
    {
      ...textRow('Density', density === undefined ? '' : formatNumber(density), (text) =>
        studio.run(setDensity(id, numberOf(document, text))),
      ),
      unit: 'g/cm³',
      letters: false,
    },
    buttons(
      ...Object.entries(PALETTE).map(([label, swatch]) => ({
        label,
        swatch,
        icon: 'Circle' as const,
        active: swatch === colour,
        run: () => studio.run(colourPart(id, swatch)),
      })),
    ),
  ]
}

/** The papers' toolbox, and more: the selected part's sizes, constraints, history and properties. */
export const partPage: Page = {
  id: 'part',
  title: 'Part',
  icon: 'SlidersHorizontal',
  rows(studio) {
    const { system, document } = studio.editor.state.model
    const part = system.instances.get(studio.state.selection.instance ?? '')
    if (!part) return [note('Select a part to see its sizes, constraints and history.')]
    const { id, fixed, body } = part
    const editing = featureRows(studio, id)
    if (editing.length > 0) return [...editing, ...historyRows(studio, id)]

    const { density } = partOf(document, id)
    const hidden = document.instances.get(id)!.hidden ?? false
    const facts = [
      body.solids > 0 ? captionedPower(body.volume, 3, document.unit) : body.faces > 0 ? 'A surface' : 'No solid yet',
      density ? `${formatNumber(gramsOf(body.volume, density), 1)} g` : counted(body.faces, 'face'),
      ...(body.valid ? [] : ['not valid']),
    ]
    return [
      {
        type: 'item',
        label: labelOf(document, id),
        icon: 'Box',
        detail: facts.join(', '),
        faulty: !body.valid,
        actions: [],
      },
      buttons(
        {
          label: 'Fixed',
          icon: 'Anchor',
          active: fixed,
          hint: 'A fixed part never moves.',
          run: () => studio.run(setFixed(id, !fixed)),
        },
        { label: 'Hide', icon: 'EyeOff', active: hidden, run: () => studio.run(setHidden(id, !hidden)) },
        { label: 'Isolate', icon: 'Focus', hint: 'Hide every other part.', run: () => studio.run(isolate(id)) },
        { label: 'Duplicate', icon: 'Copy', run: () => studio.run(duplicatePart(id)) },
        {
          label: 'Mirrored copy',
          icon: 'FlipHorizontal2',
          hint: 'Make the part for the other hand.',
          run: () => studio.run(mirroredCopy(id)),
        },
        { label: 'Delete', icon: 'Trash2', run: () => studio.run(deletePart(id)) },
      ),
      ...sizeRows(studio, id),
      ...constraintRows(studio, id),
      ...historyRows(studio, id),
      ...propertyRows(studio, id),
    ]
  },
}
