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

/** How far each joint of a path is from its start, given the lengths of its legs. */
export function milestones(legs: readonly number[]): number[] {
  const marks = [0]
  for (const leg of legs) marks.push(marks.at(-1)! + leg)
  return marks
}

/** The joint that ends the leg on which `way` lies, and the share of that leg that is behind it. */
export function legAt(marks: readonly number[], way: number): { next: number; share: number } {
  const next = Math.max(
    1,
    marks.findIndex((mark) => mark >= way),
  )
  return { next, share: (way - marks[next - 1]!) / (marks[next]! - marks[next - 1]! || 1) }
}
