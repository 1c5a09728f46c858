import { expect } from 'vitest'
import { block, constrain, cylinder, face, fix, play, unite } from './script.ts'

export const PLATE = 100 * 80 * 10
export const disc = (diameter: number, height: number) => (Math.PI * diameter ** 2 * height) / 4

export const plate = [block('plate', [100, 80, 10]), fix('plate')]

/** A square body with four M3 holes, `pitch` apart, in its underside. */
export const motor = [
  { do: 'parameter', name: 'pitch', value: 31 },
  block('motor', [42, 42, 30], [0, 0, 10]),
  {
    do: 'hole',
    id: 'tap',
    part: 'motor',
    at: [15, 15, 0],
    size: 'M3',
    tapped: true,
    depth: 5,
    x: 'pitch/2',
    y: 'pitch/2',
  },
  { do: 'circular-pattern', part: 'motor', features: ['tap'], about: 'Z', count: 4 },
]

/** A boss of 22 by 2 under the motor, which lies in the plate once that is seated. */
export const pilot = [cylinder('pilot', 11, 2, [0, 0, 8]), unite('motor', 'pilot')]

export const seated = constrain('against', face('motor', [19, 0, 0]), face('plate', [40, 0, 10]))

/** Plays steps, and expects the plate to have lost this much, with nothing marked. */
export async function expectVolume(steps: readonly object[], removed: number, editor?, whole = PLATE) {
  const played = await play(steps, editor)
  expect(played.report.faults).toEqual([])
  expect(played.part('plate').valid).toBe(true)
  expect(whole - played.part('plate').volume).toBeCloseTo(removed, 2)
  return played
}
