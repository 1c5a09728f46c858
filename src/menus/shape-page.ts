import { deleteParameter, setParameter } from '../commands/values.ts'
import type { Tile } from '../features/definition.ts'
import { FAMILIES, FEATURES, type FeatureType } from '../features/table.ts'
import { readParameter } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { formatNumber } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { shape } from '../tools/shaping.ts'
import { buttons, type Entry, heading, note, type Page, type Row } from './menu.ts'
import { textRow } from './value-row.ts'

function tilesOf(studio: Studio, type: FeatureType): Entry[] {
  const definition: Tile & { presets?: readonly (Tile & { setup: object })[] } = FEATURES[type]
  const disabled = studio.editor.state.model.system.instances.size === 0
  return [{ ...definition, setup: {} }, ...(definition.presets ?? [])].map(({ label, icon, hint, setup }) => ({
    label,
    icon,
    hint,
    disabled,
    run: () => shape(studio, type, setup),
  }))
}

function parameterRows(studio: Studio): Row[] {
  const { document } = studio.editor.state.model
  const define = (text: string) => {
    const [name = '', expression] = text.split('=').map((side) => side.trim())
    if (expression === undefined) throw new Refusal('Write a parameter as a name and a value, like wall = 3.')
    return studio.run(setParameter(name, expression))
  }
  return [
    heading('Parameters'),
    ...[...document.parameters.values()].flatMap(({ id, expression }): Row[] => {
      const { value, fault } = readParameter(document, id)
      const row = textRow(id, expression, (text) =>
        studio.run(text.trim() === '' ? deleteParameter(id) : setParameter(id, text)),
      )
      const isPlain = Number(expression) === value
      const step = (steps: number) => studio.run(setParameter(id, formatNumber(value! + steps / 2, 6)))
      return [
        { ...row, letters: false, ...(isPlain ? { step } : { result: fault ? '?' : formatNumber(value!) }) },
        ...(fault ? [note(fault)] : []),
      ]
    }),
    { ...textRow('New', '', define), placeholder: 'e.g. wall = 3' },
  ]
}

export const shapePage: Page = {
  id: 'shape',
  title: 'Shape',
  icon: 'Hammer',
  rows: (studio) => [
    ...FAMILIES.flatMap(({ title, types }) => [
      heading(title),
      buttons(...types.flatMap((type) => tilesOf(studio, type))),
    ]),
    ...parameterRows(studio),
  ],
}
