import type { IconName, MenuIcon } from '../icons/icons.ts'
import { counted } from '../model/wording.ts'
import { DEFLECTIONS, type Preferences } from '../studio/state/preferences.ts'
import type { Studio } from '../studio/studio.ts'
import { exportModel } from '../tools/saving.ts'
import { dxfEntries } from './flat-entries.ts'
import { buttons, type Entry, heading, note, type Page, type Row } from './menu.ts'

const EXPORTS: readonly (readonly [label: string, extension: string, IconName, hint: string])[] = [
  ['STEP', '.step', 'FileBox', 'Exact solids, for CAD and machining.'],
  ['STL', '.stl', 'Printer', 'Triangles, for printing.'],
  ['3MF', '.3mf', 'Package', 'Named, coloured parts, for printing.'],
  ['GLB', '.glb', 'Image', 'For viewers, games and the web.'],
  ['Drawing', '.svg', 'PencilRuler', 'Three views and an isometric on an A3 sheet, as SVG.'],
  ['Parts list', '.csv', 'Table', 'Names, quantities, sizes and masses, as CSV.'],
]

const FINENESSES: readonly (readonly [Preferences['fineness'], label: string, MenuIcon])[] = [
  ['auto', 'Auto', 'Scaling'],
  ['draft', 'Draft', { path: 'M12 3l9.5 7-3.6 11H6.1L2.5 10z' }],
  ['standard', 'Standard', { path: 'M8 2h8l6 6v8l-6 6H8l-6-6V8z' }],
  ['fine', 'Fine', 'Circle'],
]

const limitOf = (fineness: Preferences['fineness']) =>
  fineness === 'auto' ? "about 1/4000 of each part's size" : `${DEFLECTIONS[fineness]} mm`

function exportRows(studio: Studio): Row[] {
  const { preferences, exporting, selection } = studio.state
  const { selectedOnly } = exporting
  const count = selectedOnly ? selection.instances.length : studio.editor.state.model.system.instances.size
  const scope: Entry = {
    label: 'Selected only',
    icon: 'ListChecks',
    hint: 'Export only the parts that are selected.',
    active: selectedOnly,
    run: () => studio.exporting.set({ selectedOnly: !selectedOnly }),
  }
  return [
    heading(selectedOnly ? counted(count, 'selected part') : 'All parts'),
    ...(selectedOnly && count === 0 ? [note('Select the parts to export.')] : []),
    buttons(
      ...EXPORTS.map(([label, extension, icon, hint]) => ({
        label,
        icon,
        hint,
        disabled: count === 0,
        run: () => exportModel(studio, extension),
      })),
      ...dxfEntries(studio),
      scope,
    ),
    heading(`Mesh to ${limitOf(preferences.fineness)}`),
    buttons(
      ...FINENESSES.map(([fineness, label, icon]) => ({
        label,
        icon,
        hint: `STL and 3MF triangles stay within ${limitOf(fineness)}.`,
        active: preferences.fineness === fineness,
        run: () => studio.preferences.set({ fineness }),
      })),
    ),
  ]
}

export const exportPage: Page = { id: 'export', title: 'Export', icon: 'FileBox', rows: exportRows }
