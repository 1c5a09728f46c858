import type { ShapingFeature } from '../../model/feature.ts'
import type { Value } from '../values.ts'

/**
 * The first two arguments of `lengthIn` and its like, for a value that an older file lacks and that a refusal should
 * call by its label.
 */
export function labelled(feature: ShapingFeature, field: string, { label = field, initial }: Value) {
  const noun = label.toLowerCase()
  return [{ ...feature, values: { [noun]: feature.values[field] ?? initial } }, noun] as const
}
