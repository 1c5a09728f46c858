import { Refusal } from '../model/refusal.ts'
import type { Command } from './commands/command.ts'
import { Editor } from './editor.ts'
import { newTitle } from './title.ts'

const SCRIPTS = import.meta.glob<string>('../../examples/part-*.jsonl', { query: '?raw', import: 'default' })

export const EXAMPLES = [
  {
    name: 'motor-bracket',
    label: 'Bracket',
    icon: 'Bracket',
    hint: 'A bracket for a NEMA 17 motor, driven by parameters.',
  },
  { name: 'enclosure', label: 'Enclosure', icon: 'Package', hint: 'A shelled box with screw posts and a lid.' },
  { name: 'pulley', label: 'Pulley', icon: 'Disc3', hint: 'A flanged pulley, revolved from one sketch.' },
  {
    name: 'bearing-block',
    label: 'Bearing',
    icon: 'CircleDot',
    hint: 'A stepped bearing block, located by constraints alone.',
  },
] as const

/** Plays an example's script aside, and opens the result in one step. */
export const openExample =
  (name: string): Command =>
  async ({ kernel }) => {
    const [script, { playScript }] = await Promise.all([
      SCRIPTS[`../../examples/part-${name}.jsonl`]!(),
      import('./script/play.ts'),
    ])
    const editor = new Editor(kernel)
    const load = () => Promise.reject(new Refusal('An example cannot read files.'))
    await playScript(script, { editor, refused: [], print: () => {}, warn: () => {}, load })
    return { document: editor.state.model.document, title: newTitle(name), summary: `Opened ${name}`, verbatim: true }
  }
