import type { ShapingFeature } from '../model/feature.ts'
import type { Measure } from '../model/measures.ts'
import { LARGEST_SIZE, SMALLEST_SIZE } from '../model/primitive.ts'
import { Refusal } from '../model/refusal.ts'

/** One of a feature's numbers. It can be typed, stepped, dragged by an arrow, or given as an expression. */
export interface Value {
  readonly measure: Measure
  /** What it starts as, in millimetres, degrees or per cent. */
  readonly initial: number
  /** Default: its name, with a capital. */
  readonly label?: string
  /** Whether a script has to give it. Default: false. */
  readonly required?: boolean
}

export const nounOf = (field: string): string => field.replaceAll(/[A-Z]/g, ' $&').toLowerCase()

/** A value that has to be a real length; if `signed`, in either direction. */
export function lengthIn({ values }: ShapingFeature, field: string, signed = false): number {
  const value = values[field] ?? Number.NaN
  const size = signed ? Math.abs(value) : value
  if (size > LARGEST_SIZE) throw new Refusal(`The ${nounOf(field)} must be at most ${LARGEST_SIZE} mm, not ${value}.`)
  if (!(size >= SMALLEST_SIZE)) {
    throw new Refusal(
      `The ${nounOf(field)} must be ${signed ? 'at least' : 'greater than zero, and at least'} ${SMALLEST_SIZE} mm, not ${value}.`,
    )
  }
  return value
}

export function valueWithin({ values }: ShapingFeature, field: string, least: number, most: number): number {
  const value = values[field] ?? Number.NaN
  if (!(value >= least && value <= most))
    throw new Refusal(`The ${nounOf(field)} must be from ${least} to ${most}, not ${value}.`)
  return value
}
