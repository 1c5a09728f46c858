import type { Studio } from '../studio/studio.ts'
import { chooseFile } from '../tools/files.ts'
import type { Entry } from './menu.ts'

const tools = () => import('../tools/flat-files.ts')

export const importDrawingEntry = (studio: Studio): Entry => ({
  label: 'DXF or SVG',
  icon: 'Import',
  hint: 'Import a drawing into the open sketch, or as a new one.',
  run: () => chooseFile(studio, 'add'),
})

export const faceDxfEntry = (studio: Studio): Entry => ({
  label: 'Face DXF',
  icon: { path: 'M3 5h18v14H3zM7 12a2 2 0 1 0 4 0a2 2 0 1 0-4 0M15 10v4' },
  hint: 'Export a flat face at true size, for a laser cutter.',
  disabled: studio.editor.state.model.document.instances.size === 0,
  run: async () => (await tools()).saveFaceDxf(studio),
})

/** Of the sketch that is open, or else selected in the history. */
export function sketchDxfEntry(studio: Studio): Entry {
  const selected = studio.editor.state.model.document.features.get(studio.state.selection.feature ?? '')
  const sketch = (studio.selection.sketch ?? (selected?.type === 'sketch' ? selected : undefined))?.id
  return {
    label: 'Sketch DXF',
    icon: { path: 'M4 20V10a6 6 0 0 1 6-6h10v16zM4 20h.01M20 4h.01' },
    hint: 'Export the open sketch at true size, for a laser cutter.',
    disabled: sketch === undefined,
    run: async () => (await tools()).saveDxf(studio, sketch!, { sketch: sketch! }),
  }
}

export function sectionDxfEntry(studio: Studio): Entry {
  const { section } = studio.state.view
  return {
    label: 'Section DXF',
    icon: { path: 'M3 5h18v14H3zM3 13l8-8M7 19L21 5M15 19l6-6' },
    hint: 'Export the section at true size, once you have placed one.',
    disabled: !section,
    run: async () => (await tools()).saveDxf(studio, 'section', { section: section! }),
  }
}

export const dxfEntries = (studio: Studio): Entry[] =>
  [faceDxfEntry, sketchDxfEntry, sectionDxfEntry].map((entry) => entry(studio))
