import { CONSTRAINT_VALUES } from '../model/constraint.ts'
import { type Document, LENGTH_UNITS, type LengthUnit } from '../model/document.ts'
import { SIZE_LABELS } from '../model/primitive.ts'
import { figure, sentenceCase } from './figures.ts'

export type Measure = 'length' | 'angle' | 'count' | 'share'

const LABELS: Record<string, string> = {
  ...SIZE_LABELS,
  headDiameter: 'Head diameter',
  headDepth: 'Head depth',
  share: 'Along the path',
}

/** What one of a feature's or constraint's values is called, and what sort of number it is. */
export function describeField(
  { features, constraints }: Document,
  owner: string,
  field: string,
): { label: string; measure: Measure } {
  const [feature, constraint] = [features.get(owner), constraints.get(owner)]
  if (constraint)
    return {
      label: sentenceCase(constraint.kind),
      measure: CONSTRAINT_VALUES[constraint.kind]?.unit === '°' ? 'angle' : 'length',
    }
  const name = (feature?.type === 'sketch' && feature.drawing.relations.find(({ id }) => id === field)?.kind) || field
  return {
    label: LABELS[name] ?? sentenceCase(name),
    measure: name === 'angle' || name === 'count' || name === 'share' ? name : 'length',
  }
}

export const unitOf = (measure: Measure, unit: LengthUnit): string =>
  ({ length: unit, angle: '°', count: '', share: '%' })[measure]

/** A value in the display unit, without the unit. */
export const shownValue = (value: number, measure: Measure, unit: LengthUnit): string =>
  measure === 'length' ? figure(value / LENGTH_UNITS[unit], unit === 'in' ? 4 : 3) : figure(value)

export const captioned = (value: number, measure: Measure, unit: LengthUnit): string =>
  `${shownValue(value, measure, unit)}${measure === 'length' ? ' ' : ''}${unitOf(measure, unit)}`

/** An area (`power` 2) or a volume (3), with its unit. */
export const captionedPower = (value: number, power: 2 | 3, unit: LengthUnit): string =>
  `${figure(value / LENGTH_UNITS[unit] ** power, unit === 'in' ? 4 : 1)} ${unit}${power === 2 ? '²' : '³'}`
