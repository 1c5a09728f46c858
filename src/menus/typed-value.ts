import type { Command } from '../commands/command.ts'
import { relateItems, sketchNamed } from '../commands/sketches.ts'
import { setParameter, setValues } from '../commands/values.ts'
import type { Quantity } from '../model/formulas.ts'
import { labelOf } from '../model/sketch.ts'
import { measureIn } from '../sketch/relations.ts'
import type { Studio } from '../studio/studio.ts'
import type { ValueRow } from './menu.ts'
import { fieldRow, valueRow } from './value-row.ts'

const withParameter =
  (name: string, expression: string, then: Command): Command =>
  async (context) =>
    then({ ...context, document: (await setParameter(name, expression)(context)).document })

/** The row of the value that has been picked on the model. `wall = 3` there makes a parameter, and uses it. */
export function typedRow(studio: Studio): ValueRow | undefined {
  const { typing } = studio.state.dialogue
  const { document } = studio.editor.state.model
  if (!typing || !document.features.has(typing.owner)) return undefined
  const { owner, field, relating } = typing
  const set = (value: Quantity) =>
    relating ? relateItems(owner, relating, value) : setValues(owner, { [field]: value })
  const measured = relating && measureIn(sketchNamed(document, owner).drawing, relating)!
  const row = relating
    ? {
        ...valueRow(studio, { label: labelOf(relating.kind), value: measured!, measure: 'length' }, (value) =>
          studio.run(set(value)),
        ),
        loose: true,
      }
    : fieldRow(studio, owner, field)
  return {
    ...row,
    async submit(text) {
      const [, name, expression] = /^\s*([^=]*?)\s*=(.*)$/.exec(text) ?? []
      await (name === undefined ? row.submit(text) : studio.run(withParameter(name, expression!, set(name))))
      studio.putAway()
    },
  }
}
