import { deleteParameter, setParameter } from '../commands/values.ts'
import type { IconName } from '../icons/icons.ts'
import { readParameter } from '../model/formulas.ts'
import { Refusal } from '../model/refusal.ts'
import { formatNumber } from '../model/wording.ts'
import type { Studio } from '../studio/studio.ts'
import { type SHAPING_TOOLS, shape } from '../tools/shaping.ts'
import { buttons, heading, note, type Page, type Row } from './menu.ts'
import { textRow } from './value-row.ts'

type Tool = readonly [keyof typeof SHAPING_TOOLS, label: string, IconName, hint: string]

const FROM_SKETCHES: readonly Tool[] = [
  ['extrude', 'Extrude', 'ArrowUpFromLine', 'Raise the last sketch into a solid.'],
  ['cut', 'Cut', 'ArrowDownFromLine', 'Cut the last sketch into the part.'],
  ['revolve', 'Revolve', 'Rotate3d', 'Turn the last sketch about a line.'],
  ['sweep', 'Sweep', 'Spline', 'Carry one sketch along another.'],
  ['loft', 'Loft', 'Layers', 'Blend from sketch to sketch.'],
]

const ON_SOLIDS: readonly Tool[] = [
  ['hole', 'Hole', 'Drill', 'Drill a plain, counterbored or countersunk hole.'],
  ['fillet', 'Fillet', 'Fillet', 'Round edges.'],
  ['chamfer', 'Chamfer', 'Chamfer', 'Bevel edges.'],
  ['shell', 'Shell', 'PackageOpen', 'Hollow the part.'],
  ['draft', 'Draft', 'Draft', 'Lean faces, so that the part leaves a mould.'],
  ['push', 'Push/pull', 'MoveVertical', 'Move a flat face in or out.'],
  ['row', 'Row', 'Ellipsis', 'Repeat features along a line.'],
  ['ring', 'Ring', 'Ring', 'Repeat features about an axis.'],
  ['mirror', 'Mirror', 'FlipHorizontal2', 'Mirror features, or the whole part.'],
]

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
  rows(studio) {
    const disabled = studio.editor.state.model.system.instances.size === 0
    const tiles = (tools: readonly Tool[]) =>
      buttons(
        ...tools.map(([tool, label, icon, hint]) => ({ label, icon, hint, disabled, run: () => shape(studio, tool) })),
      )
    return [
      heading('From sketches'),
      tiles(FROM_SKETCHES),
      heading('On a solid'),
      tiles(ON_SOLIDS),
      ...parameterRows(studio),
    ]
  },
}
