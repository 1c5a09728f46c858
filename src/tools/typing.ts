import type { Command } from '../commands/command.ts'
import { relateItems } from '../commands/sketches.ts'
import { setParameter, setValues } from '../commands/values.ts'
import { describeField } from '../evaluation/fields.ts'
import { type Quantity, typedQuantity } from '../model/formulas.ts'
import type { PickedValue } from '../studio/state/dialogue.ts'
import type { Studio } from '../studio/studio.ts'

export const setTyped = ({ owner, field, relating }: PickedValue, value: Quantity): Command =>
  relating ? relateItems(owner, relating, value) : setValues(owner, { [field]: value })

/** Gives the value that has been picked on the model what was typed or said. `wall = 3` makes a parameter, and uses it. */
export async function enterValue(studio: Studio, typing: PickedValue, text: string): Promise<void> {
  const [, name, expression = text] = /^\s*([^=]*?)\s*=(.*)$/.exec(text) ?? []
  await studio.run(async (context) => {
    const { document } = context
    const measure = typing.relating ? 'length' : describeField(document, typing.owner, typing.field).measure
    const quantity = typedQuantity(document, expression, measure)
    if (name === undefined) return setTyped(typing, quantity)(context)
    return setTyped(typing, name)({ ...context, document: (await setParameter(name, quantity)(context)).document })
  })
  studio.putAway()
}
