import { expect } from 'vitest'

/** Matches a list of numbers, each to within `tolerance`; `null` matches any. */
export const near = (values: readonly (number | null)[], tolerance = 1e-6) =>
  values.map((value) => (value === null ? expect.any(Number) : expect.closeTo(value, -Math.log10(2 * tolerance))))

export const cylinderVolume = (radius: number, height: number) => Math.PI * radius ** 2 * height
