import { roundTo } from '../geometry/scalar.ts'

/** The coarse pitch of each ISO metric thread, by its diameter, in millimetres. */
const PITCHES = new Map([
  [1.6, 0.35],
  [2, 0.4],
  [2.5, 0.45],
  [3, 0.5],
  [4, 0.7],
  [5, 0.8],
  [6, 1],
  [8, 1.25],
  [10, 1.5],
  [12, 1.75],
  [16, 2],
  [20, 2.5],
  [24, 3],
])

export interface Thread {
  readonly diameter: number
  readonly pitch: number
}

/** Threads are drawn as plain cylinders, anywhere from their root to their crest. */
export const isDrawnAs = ({ diameter, pitch }: Thread, drawn: number): boolean =>
  drawn > diameter - 1.3 * pitch && drawn < diameter + 0.05

export function standardThread(drawn: number): Thread | undefined {
  return Array.from(PITCHES, ([diameter, pitch]) => ({ diameter, pitch })).find((thread) => isDrawnAs(thread, drawn))
}

/** The thread of something that is known to have one, whatever its size. */
export const threadOf = (drawn: number, pitch?: number): Thread => {
  const standard = standardThread(drawn) ?? { diameter: drawn, pitch: roundTo(drawn / 8, 0.05) || 0.05 }
  return { ...standard, ...(pitch && { pitch }) }
}
