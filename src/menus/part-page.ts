import { renamePart } from '../commands/appearance.ts'
import { mirroredCopy } from '../commands/mirrored-copy.ts'
import { constituentsOf } from '../evaluation/feature-path.ts'
import { labelOf } from '../evaluation/model.ts'
import { gramsOf, partOf } from '../model/document.ts'
import { captionedPower } from '../model/measures.ts'
import { isMeshPart } from '../model/mesh-parts.ts'
import { listSizes } from '../model/primitive.ts'
import { counted, formatNumber } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { constraintRows } from './constraint-rows.ts'
import { featureRows, historyRows } from './history-rows.ts'
import { heading, note, type Page, type Row } from './menu.ts'
import { materialRows, partTiles } from './part-entries.ts'
import { severalRows } from './several-rows.ts'
import { fieldRow, textRow } from './value-row.ts'

const OPERATION_WORDS = { union: 'united', subtract: 'cut away', intersect: 'intersected' }

function sizeRows(studio: Studio, instance: string): Row[] {
  return constituentsOf(studio.editor.state.model.document, instance).flatMap(({ source, boolean }) => {
    if (source.type !== 'primitive') return []
    const title = boolean ? `${source.id}, ${OPERATION_WORDS[boolean.feature.operation]}` : 'Sizes'
    return [heading(title), ...listSizes(source.primitive).map(([name]) => fieldRow(studio, source.id, name))]
  })
}

const propertyRows = (studio: Studio, id: string): Row[] => [
  heading('Properties'),
  textRow('Name', partOf(studio.editor.state.model.document, id).name, (text) => studio.run(renamePart(id, text))),
  ...materialRows(studio, id),
]

/** The papers' toolbox, and more: the selected part's sizes, constraints, history and properties. */
export const partPage: Page = {
  id: 'part',
  title: 'Part',
  icon: 'SlidersHorizontal',
  rows(studio) {
    const { system, document } = studio.editor.state.model
    const part = system.instances.get(studio.state.selection.instance ?? '')
    if (!part) {
      const several = studio.state.device.immersion ? 'switch on Tree > Several' : 'Ctrl-click'
      return [note('Select a part to see its sizes, constraints and history.'), note(`To select several, ${several}.`)]
    }
    const { id, body } = part
    const editing = featureRows(studio, id)
    if (editing.length > 0) return [...editing, ...historyRows(studio, id)]
    if (studio.selection.isSeveral) return severalRows(studio)

    const { density } = partOf(document, id)
    const facts = [
      ...(isMeshPart(document, partOf(document, id)) ? ['Mesh'] : []),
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
      partTiles(studio, id, {
        label: 'Mirrored copy',
        icon: 'FlipHorizontal2',
        hint: 'Make the part for the other hand.',
        run: () => studio.run(mirroredCopy(id)),
      }),
      ...sizeRows(studio, id),
      ...constraintRows(studio, id),
      ...historyRows(studio, id),
      ...propertyRows(studio, id),
    ]
  },
}
