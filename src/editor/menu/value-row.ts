import { roundTo } from '../../geometry/scalar.ts'
import { evaluateExpression } from '../../model/expression.ts'
import { figure } from '../figures.ts'
import type { ValueRow } from './menu.ts'

const STEPS = { mm: 0.5, '°': 1 }

export const valueRow = (
  label: string,
  value: number,
  unit: keyof typeof STEPS,
  set: (value: number) => unknown,
): ValueRow => ({
  type: 'value',
  label,
  unit,
  text: figure(value, 4),
  submit: (text) => set(evaluateExpression(text)),
  step: (steps) => set(roundTo(value + steps * STEPS[unit], 1e-6)),
})
