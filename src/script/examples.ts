import type { Command } from '../commands/command.ts'
import { newTitle } from '../commands/title.ts'
import { Editor } from '../editor/editor.ts'
import { Refusal } from '../model/refusal.ts'

const SCRIPTS = import.meta.glob<string>('../../examples/{part,assembly,sculpt}-*.jsonl', {
  query: '?raw',
  import: 'default',
})

export const EXAMPLES = [
  {
    name: 'part-motor-bracket',
    label: 'Bracket',
    icon: 'Bracket',
    hint: 'A bracket for a NEMA 17 motor, driven by parameters.',
  },
  { name: 'part-enclosure', label: 'Enclosure', icon: 'Package', hint: 'A shelled box with screw posts and a lid.' },
  { name: 'part-pulley', label: 'Pulley', icon: 'Disc3', hint: 'A flanged pulley, revolved from one sketch.' },
  {
    name: 'part-bearing-block',
    label: 'Bearing',
    icon: 'CircleDot',
    hint: 'A stepped bearing block, located by constraints alone.',
  },
  { name: 'assembly-toy-car', label: 'Toy car', icon: 'Car', hint: 'A car of 127 library parts, whose wheels turn.' },
  { name: 'sculpt-bonnet', label: 'Bonnet', icon: 'Waves', hint: 'A car bonnet, sculpted from a sheet.' },
  { name: 'sculpt-mouse', label: 'Mouse', icon: 'Mouse', hint: 'The sculpted shell of a computer mouse.' },
] as const

/** Plays an example's script aside, and opens the result in one step. */
export const openExample =
  (name: string): Command =>
  async ({ kernel }) => {
    const [script, { playScript }] = await Promise.all([
      SCRIPTS[`../../examples/${name}.jsonl`]!(),
      import('./play.ts'),
    ])
    const editor = new Editor(kernel)
    const load = () => Promise.reject(new Refusal('An example cannot read files.'))
    await playScript(script, { editor, refused: [], print: () => {}, warn: () => {}, load })
    const title = newTitle(name.replace(/^\w+-/, ''))
    return { document: editor.state.model.document, title, summary: `Opened ${title.name}`, verbatim: true }
  }
