import { LENGTH_UNITS, type LengthUnit } from './document.ts'
import { formatNumber } from './wording.ts'

/** What sort of number a value is, which gives its unit. */
export type Measure = 'length' | 'angle' | 'count' | 'share'

export const unitOf = (measure: Measure, unit: LengthUnit): string =>
  ({ length: unit, angle: '°', count: '', share: '%' })[measure]

/** A value in the display unit, without the unit. */
export const shownValue = (value: number, measure: Measure, unit: LengthUnit): string =>
  measure === 'length' ? formatNumber(value / LENGTH_UNITS[unit], unit === 'in' ? 4 : 3) : formatNumber(value)

export const captioned = (value: number, measure: Measure, unit: LengthUnit): string =>
  `${shownValue(value, measure, unit)}${measure === 'length' ? ' ' : ''}${unitOf(measure, unit)}`

/** As a drawing has it, where lengths go without their unit. */
export const figureOf = (value: number, measure: Measure, unit: LengthUnit): string =>
  measure === 'length' ? shownValue(value, measure, unit) : captioned(value, measure, unit)

/** An area (`power` 2) or a volume (3), with its unit. */
export const captionedPower = (value: number, power: 2 | 3, unit: LengthUnit): string =>
  `${formatNumber(value / LENGTH_UNITS[unit] ** power, unit === 'in' ? 4 : 1)} ${unit}${power === 2 ? '²' : '³'}`
