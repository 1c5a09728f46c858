import type { Command } from '../commands/command.ts'
import { inferConnections } from '../commands/connections.ts'
import { importFile, openFile } from '../commands/files.ts'
import type { NamedFile } from '../files/formats.ts'
import type { Studio } from '../studio/studio.ts'

/** Runs a command that brings in a model, and says so once that is in view. */
export async function bringIn(studio: Studio, command: Command): Promise<void> {
  const outcome = await studio.editor.run(command)
  if (outcome.title) {
    studio.selection.selectInstance(undefined)
    studio.view.set({ section: undefined })
  }
  studio.frameModel()
  await studio.host.drawn()
  studio.announce(outcome)
}

/** A file picker needs the page in view and a user activation, which a trigger gives only at its release. */
export async function chooseFile(studio: Studio, use: 'open' | 'add'): Promise<void> {
  const { immersion } = studio.state.device
  studio.files.set({ choosing: immersion && use })
  if (immersion) await studio.host.leaveHeadset()
  else studio.host.chooseFile(use)
}

export async function loadFile(studio: Studio, file: NamedFile, use: 'open' | 'add'): Promise<void> {
  const countParts = () => studio.editor.state.model.system.instances.size
  studio.files.set({ choosing: undefined })
  studio.say(`Reading ${file.name}…`)
  const before = use === 'add' ? countParts() : 0
  await bringIn(studio, (use === 'open' ? openFile : importFile)(file))
  if (countParts() > before + 1 && (use === 'add' || !/\.mortise$/i.test(file.name)) && !studio.state.dialogue.notice) {
    const action = { label: 'Connect them', run: () => studio.run(inferConnections(true)) }
    studio.notify({ text: 'These parts are loose. Find how they are connected?', passing: true, action })
  }
}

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

export async function saveModel(studio: Studio, extension: string): Promise<void> {
  const name = studio.editor.state.title.name.replaceAll(/[/\\]/g, '-') + extension
  studio.say(`Writing ${name}…`)
  const { immersion } = studio.state.device
  const { bytes, warnings } = await studio.editor.write(name)
  download(studio, { name, bytes }, warnings, immersion)
}

export const saveText = (studio: Studio, name: string, text: string): void =>
  download(studio, { name, bytes: new TextEncoder().encode(text) })
