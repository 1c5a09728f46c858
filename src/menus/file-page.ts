import { clearModel, renameModel } from '../commands/files.ts'
import { counted } from '../model/wording.ts'
import type { KeptModel } from '../studio/state/files.ts'
import type { Studio } from '../studio/studio.ts'
import { bringIn, chooseFile, loadFile } from '../tools/files.ts'
import { saveModel } from '../tools/saving.ts'
import { buttons, type Entry, heading, type ItemRow, type Page } from './menu.ts'
import { textRow } from './value-row.ts'

const WHEN = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric' })

export const historyEntries = (studio: Studio): Entry[] => {
  const { past, future } = studio.editor.state
  return [
    { label: 'Undo', icon: 'Undo2', hint: past.at(-1)?.summary, disabled: past.length === 0, run: () => studio.undo() },
    {
      label: 'Redo',
      icon: 'Redo2',
      hint: future.at(-1)?.summary,
      disabled: future.length === 0,
      run: () => studio.redo(),
    },
  ]
}

function keptRow(studio: Studio, { name, parts, usedAt, picture, isOpen, open, remove }: KeptModel): ItemRow {
  const confirmed = async () => {
    await studio.ask({ on: 'nothing', message: `Delete ${name} for good?`, choices: ['Delete'] })
    await remove()
    studio.say(`Deleted ${name}`)
  }
  return {
    type: 'item',
    label: name,
    icon: 'Box',
    picture,
    detail: `${counted(parts, 'part')} · ${WHEN.format(usedAt)}`,
    active: isOpen,
    select: open,
    actions: isOpen ? [] : [{ label: `Delete ${name}`, icon: 'Trash2', run: confirmed }],
  }
}

export const filePage: Page = {
  id: 'file',
  title: 'File',
  icon: 'FolderOpen',
  rows(studio) {
    const { model, title } = studio.editor.state
    const { keptModels } = studio.state.files
    const disabled = model.system.instances.size === 0
    return [
      textRow('Model', title.name, (text) => studio.run(renameModel(text))),
      buttons(
        {
          label: 'New',
          icon: 'FilePlus',
          disabled,
          hint: 'Clear the bench. This model stays among the recent ones.',
          run: () => bringIn(studio, clearModel),
        },
        {
          label: 'Open',
          icon: 'FolderOpen',
          hint: 'Open a .mortise, STEP, IGES, STL, 3MF, OBJ, GLB, DXF or SVG file.',
          run: () => chooseFile(studio, 'open'),
        },
        {
          label: 'Import',
          icon: 'Import',
          hint: "Add a file's parts to this model.",
          run: () => chooseFile(studio, 'add'),
        },
        {
          label: 'Save',
          icon: 'Save',
          disabled,
          hint: 'Download a .mortise file, which stays editable.',
          run: () => saveModel(studio, '.mortise'),
        },
        {
          label: 'Folder',
          icon: 'ListTree',
          disabled: studio.state.device.immersion !== undefined,
          hint: 'Open an assembly that is kept in several STEP files.',
          run: () => studio.host.chooseFolder?.((folder) => studio.attempt(() => loadFile(studio, folder, 'open'))),
        },
      ),
      ...(keptModels.length > 0 ? [heading('Recent models')] : []),
      ...keptModels.map((kept) => keptRow(studio, kept)),
    ]
  },
}
