import { clearModel } from '../commands/files.ts'
import type { Studio } from '../studio.ts'
import { buttons, type Entry, heading, type Page } from './menu.ts'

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

export const filePage: Page = {
  id: 'file',
  title: 'File',
  icon: 'FolderOpen',
  rows(studio) {
    const disabled = studio.editor.state.model.system.parts.size === 0
    return [
      heading('Model'),
      buttons(
        {
          label: 'New',
          icon: 'FilePlus',
          disabled,
          hint: 'Clear the bench. This can be undone.',
          run: () => studio.run(clearModel),
        },
        {
          label: 'Open',
          icon: 'FolderOpen',
          hint: 'Open a .mortise or STEP file.',
          run: () => studio.host.chooseFile('open'),
        },
        {
          label: 'Import',
          icon: 'Import',
          hint: "Add a file's parts to this model.",
          run: () => studio.host.chooseFile('add'),
        },
        {
          label: 'Save',
          icon: 'Save',
          disabled,
          hint: 'Download a .mortise file, which stays editable.',
          run: () => studio.save('.mortise'),
        },
      ),
      heading('Export'),
      buttons(
        {
          label: 'STEP',
          icon: 'FileBox',
          disabled,
          hint: 'Exact solids, for CAD and machining.',
          run: () => studio.save('.step'),
        },
        { label: 'STL', icon: 'Printer', disabled, hint: 'Triangles, for printing.', run: () => studio.save('.stl') },
      ),
    ]
  },
}
