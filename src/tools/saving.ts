import type { NamedFile } from '../files/reading.ts'
import type { WriteOptions } from '../files/writers.ts'
import { DEFLECTIONS } from '../studio/state/preferences.ts'
import type { Studio } from '../studio/studio.ts'

/** A page never learns whether a download has happened, so it does not say that it has. */
export function download(
  studio: Studio,
  file: NamedFile,
  warnings: readonly string[] = [],
  immersion = studio.state.device.immersion,
): void {
  studio.host.download(file)
  const others = studio.state.files.madeInHeadset.filter(({ name }) => name !== file.name)
  studio.files.set({ madeInHeadset: immersion ? [...others, file] : others })
  const asked = `Asked the browser to download ${file.name}`
  studio.announce({ summary: immersion ? `${asked}. It is also on offer once you leave VR` : asked, warnings })
}

export async function saveModel(studio: Studio, extension: string, options?: WriteOptions): Promise<void> {
  const name = studio.editor.state.title.name.replaceAll(/[/\\]/g, '-') + extension
  studio.say(`Writing ${name}…`)
  const { immersion } = studio.state.device
  const { bytes, warnings } = await studio.editor.write(name, options)
  download(studio, { name, bytes }, warnings, immersion)
}

/** As the Export page is set. Saving heeds none of that, so that it never leaves a part out. */
export function exportModel(studio: Studio, extension: string): Promise<void> {
  const { exporting, preferences, selection } = studio.state
  return saveModel(studio, extension, {
    only: exporting.selectedOnly ? selection.instances : undefined,
    deflection: DEFLECTIONS[preferences.fineness],
  })
}

export const saveText = (studio: Studio, name: string, text: string): void =>
  download(studio, { name, bytes: new TextEncoder().encode(text) })
