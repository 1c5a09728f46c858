import { listSizes, SIZE_LABELS } from '../../model/primitive.ts'
import { deletePart, setFixed } from '../commands/parts.ts'
import { setSizes } from '../commands/sizes.ts'
import { constituentsOf } from '../feature-path.ts'
import { figure } from '../figures.ts'
import type { Studio } from '../studio.ts'
import { constraintRows } from './constraint-rows.ts'
import { buttons, heading, note, type Page, type Row } from './menu.ts'
import { valueRow } from './value-row.ts'

const OPERATION_WORDS = { union: 'united', subtract: 'cut away', intersect: 'intersected' }

function sizeRows(studio: Studio, instance: string): Row[] {
  return constituentsOf(studio.editor.state.model.document, instance).flatMap(({ source, boolean }) => {
    if (source.type !== 'primitive') return []
    return [
      heading(boolean ? `${source.id}, ${OPERATION_WORDS[boolean.feature.operation]}` : 'Sizes'),
      ...listSizes(source.primitive).map(([name, value]) =>
        valueRow(SIZE_LABELS[name], value, 'mm', (next) => studio.run(setSizes(source.id, { [name]: next }))),
      ),
    ]
  })
}

/** The papers' toolbox: the selected part's sizes and constraints. */
export const partPage: Page = {
  id: 'part',
  title: 'Part',
  icon: 'SlidersHorizontal',
  rows(studio) {
    const part = studio.editor.state.model.system.parts.get(studio.state.selected ?? '')
    if (!part) return [note('Select a part to see its sizes and constraints.')]
    const { id, fixed, body } = part
    const sort = body.solids === 0 ? 'A surface' : `${figure(body.volume, 1)} mm³`
    return [
      {
        type: 'item',
        label: id,
        icon: 'Box',
        detail: `${sort}, ${body.faces} ${body.faces === 1 ? 'face' : 'faces'}${body.valid ? '' : ', not valid'}`,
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
        { label: 'Delete', icon: 'Trash2', run: () => studio.run(deletePart(id)) },
      ),
      ...sizeRows(studio, id),
      ...constraintRows(studio, id),
    ]
  },
}
