import { setValues } from '../commands/values.ts'
import { describeField } from '../evaluation/fields.ts'
import { roundTo } from '../geometry/scalar.ts'
import { formulaId, type Quantity, typedQuantity, valuesOf } from '../model/formulas.ts'
import { type Measure, shownValue, unitOf } from '../model/measures.ts'
import type { Studio } from '../studio/studio.ts'
import type { ValueRow } from './menu.ts'

/** What one step is, for each measure and display unit; lengths are in millimetres. */
const STEPS = { mm: 0.5, in: 0.254, angle: 1, count: 1, share: 5 }

interface Shown {
  readonly label: string
  readonly value: number
  readonly measure: Measure
  readonly formula?: string
}

/** A number that can be typed or stepped. A plain number is read in the display unit. */
export function valueRow(
  studio: Studio,
  { label, value, measure, formula }: Shown,
  set: (quantity: Quantity) => unknown,
): ValueRow {
  const { document } = studio.editor.state.model
  const { unit } = document
  return {
    type: 'value',
    label,
    unit: unitOf(measure, unit),
    text: formula ?? shownValue(value, measure, unit),
    result: formula && shownValue(value, measure, unit),
    submit: (text) => set(typedQuantity(document, text, measure)),
    step: (steps) => set(roundTo(value + steps * STEPS[measure === 'length' ? unit : measure], 1e-6)),
  }
}

/** The row of one of a feature's or a constraint's values. */
export function fieldRow(studio: Studio, owner: string, field: string, label?: string): ValueRow {
  const { document } = studio.editor.state.model
  const described = describeField(document, owner, field)
  const formula = document.formulas.get(formulaId(owner, field))?.expression
  const shown = { ...described, label: label ?? described.label, value: valuesOf(document, owner)[field]!, formula }
  return valueRow(studio, shown, (quantity) => studio.run(setValues(owner, { [field]: quantity })))
}

export const textRow = (label: string, text: string, submit: (text: string) => unknown): ValueRow => ({
  type: 'value',
  label,
  text,
  unit: '',
  letters: true,
  submit,
})
