import { sketchNamed } from '../commands/sketches.ts'
import { labelOf } from '../model/sketch.ts'
import { measureIn } from '../sketch/relations.ts'
import { stillIn } from '../studio/picked-value.ts'
import type { Studio } from '../studio/studio.ts'
import { enterValue, setTyped } from '../tools/typing.ts'
import type { ValueRow } from './menu.ts'
import { fieldRow, valueRow } from './value-row.ts'

/** The row of the value that has been picked on the model. */
export function typedRow(studio: Studio): ValueRow | undefined {
  const { document } = studio.editor.state.model
  const typing = studio.state.dialogue.typing && stillIn(document, studio.state.dialogue.typing)
  if (!typing) return undefined
  const { owner, field, relating } = typing
  const submit = (text: string) => enterValue(studio, typing, text)
  if (!relating) return { ...fieldRow(studio, owner, field), submit }
  const value = measureIn(sketchNamed(document, owner).drawing, relating)!
  const shown = { label: labelOf(relating.kind), value, measure: 'length' } as const
  return { ...valueRow(studio, shown, (stepped) => studio.run(setTyped(typing, stepped))), loose: true, submit }
}
