import type { Command, Outcome } from '../commands/command.ts'
import { inferConnections } from '../commands/connections.ts'
import { importFile, openFile } from '../commands/files.ts'
import { UNITLESS } from '../files/mesh/readers.ts'
import type { Source } from '../files/reading.ts'
import type { Studio } from '../studio/studio.ts'

/** Runs a command that brings in a model, and says so once that is in view. */
export async function bringIn(studio: Studio, command: Command): Promise<Outcome> {
  // On a screen, the view follows the parts as they arrive. In a headset that would lurch.
  const stopFollowing = studio.editor.store.subscribe(({ preview }, before) => {
    if (preview && preview !== before.preview && !studio.state.device.immersion) studio.frameModel()
  })
  const outcome = await studio.editor.run(command).finally(stopFollowing)
  if (outcome.title) {
    studio.selection.selectInstance(undefined)
    studio.view.set({ section: undefined })
  }
  studio.frameModel()
  await studio.host.drawn()
  studio.announce(outcome)
  return outcome
}

/** A file picker needs the page in view and a user activation, which a trigger gives only at its release. */
export async function chooseFile(studio: Studio, use: 'open' | 'add'): Promise<void> {
  const { immersion } = studio.state.device
  studio.files.set({ choosing: immersion && use })
  if (immersion) await studio.host.leaveHeadset()
  else studio.host.chooseFile(use)
}

export async function loadFile(studio: Studio, file: Source, use: 'open' | 'add', encoding?: string): Promise<void> {
  const countParts = () => studio.editor.state.model.system.instances.size
  studio.files.set({ choosing: undefined })
  const unit =
    'bytes' in file && UNITLESS.test(file.name)
      ? await (await import('./file-unit.ts')).askUnit(studio, file)
      : undefined
  studio.say(`Reading ${file.name}…`)
  const before = use === 'add' ? countParts() : 0
  const { guessedEncoding } = await bringIn(studio, (use === 'open' ? openFile : importFile)(file, { unit, encoding }))
  if (guessedEncoding && !studio.state.dialogue.notice)
    (await import('./file-encoding.ts')).offerEncodings(studio, guessedEncoding, (chosen) =>
      loadFile(studio, file, use, chosen),
    )
  if (countParts() > before + 1 && (use === 'add' || !/\.mortise$/i.test(file.name)) && !studio.state.dialogue.notice) {
    const action = { label: 'Connect them', run: () => studio.run(inferConnections(true)) }
    studio.notify({ text: 'These parts are loose. Find how they are connected?', passing: true, action })
  }
}
