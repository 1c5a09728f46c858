import type { Command } from '../commands/command.ts'
import { inferConnections } from '../commands/connections.ts'
import { importFile, openFile } from '../commands/files.ts'
import { UNITLESS } from '../files/mesh-readers.ts'
import type { NamedFile } from '../files/reading.ts'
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
  const unit = UNITLESS.test(file.name) ? await (await import('./file-unit.ts')).askUnit(studio, file) : undefined
  studio.say(`Reading ${file.name}…`)
  const before = use === 'add' ? countParts() : 0
  await bringIn(studio, (use === 'open' ? openFile : importFile)(file, { unit }))
  if (countParts() > before + 1 && (use === 'add' || !/\.mortise$/i.test(file.name)) && !studio.state.dialogue.notice) {
    const action = { label: 'Connect them', run: () => studio.run(inferConnections(true)) }
    studio.notify({ text: 'These parts are loose. Find how they are connected?', passing: true, action })
  }
}
