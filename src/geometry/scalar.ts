export type Range = readonly [min: number, max: number]
export type Sign = 1 | -1

export const FULL_TURN = 2 * Math.PI

export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI
export const clamp = (value: number, [min, max]: Range): number => Math.min(max, Math.max(min, value))
export const signOf = (value: number): Sign => (value < 0 ? -1 : 1)
export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0)

/** The nearest multiple of `step`, without floating-point residue such as 0.30000000000000004. */
export const roundTo = (value: number, step: number): number => Number((Math.round(value / step) * step).toFixed(9))

/** Cumulative lengths: how far each vertex of a path is from its start, given the lengths of its legs. */
export function milestones(legs: readonly number[]): number[] {
  const marks = [0]
  for (const leg of legs) marks.push(marks.at(-1)! + leg)
  return marks
}

/**
 * At a distance `way` along a path: the index of the next vertex, and the fraction of the leg that has been covered.
 */
export function legAt(marks: readonly number[], way: number): { next: number; share: number } {
  const next = Math.max(
    1,
    marks.findIndex((mark) => mark >= way),
  )
  return { next, share: (way - marks[next - 1]!) / (marks[next]! - marks[next - 1]! || 1) }
}
