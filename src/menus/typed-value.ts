import type { Studio } from '../studio/studio.ts'
import type { ValueRow } from './menu.ts'
import { fieldRow } from './value-row.ts'

/** The row of the value that has been picked on the model. */
export function typedRow(studio: Studio): ValueRow | undefined {
  const { typing } = studio.state.dialogue
  if (!typing || !studio.editor.state.model.document.features.has(typing.owner)) return undefined
  const row = fieldRow(studio, typing.owner, typing.field)
  return {
    ...row,
    async submit(text) {
      await row.submit(text)
      studio.stopTyping()
    },
  }
}
