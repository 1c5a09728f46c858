export type Range = readonly [min: number, max: number]
export type Sign = 1 | -1

export const FULL_TURN = 2 * Math.PI

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI
export const clamp = (value: number, [min, max]: Range): number => Math.min(max, Math.max(min, value))
export const signOf = (value: number): Sign => (value < 0 ? -1 : 1)
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0)

/** The nearest multiple of `step`, without the binary dust of 0.1 × 3. */
export const roundTo = (value: number, step: number): number => Number((Math.round(value / step) * step).toFixed(9))
