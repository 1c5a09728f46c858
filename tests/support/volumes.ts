import { expect } from 'vitest'
import { play } from './script.ts'

const { PI } = Math

/** What a fillet takes from a square corner, in section. */
export const spandrel = (radius: number) => radius ** 2 * (1 - PI / 4)

/** How far in from a side a fillet is, `depth` below the top. */
export const inset = (radius: number, depth: number) => radius - Math.sqrt(radius ** 2 - (radius - depth) ** 2)

/** By the midpoint rule, with steps that crowd towards the ends, where a fillet's slope has no bound. */
export function integral(from: number, to: number, of: (at: number) => number, steps = 20_000) {
  const at = (step: number) => from + ((to - from) * (1 - Math.cos((PI * step) / steps))) / 2
  let total = 0
  for (let step = 0; step < steps; step++) total += of(at(step + 0.5)) * (at(step + 1) - at(step))
  return total
}

/** A block with every edge rounded. */
export function roundedBlock(sizes: readonly number[], radius: number) {
  const [x, y, z] = sizes.map((size) => size - 2 * radius)
  return x * y * z + 2 * radius * (x * y + y * z + z * x) + PI * radius ** 2 * (x + y + z) + (4 / 3) * PI * radius ** 3
}

export const on = (name: string, fields: object) => ({ do: name, part: 'part', ...fields })

/** Plays steps, and expects one valid solid of this volume, with nothing marked. */
export async function expectVolume(steps, volume: number, share = 1e-6) {
  const played = await play(steps)
  expect(played.report.faults).toEqual([])
  expect(played.editor.state.model.system.instances.get('part').body).toMatchObject({ valid: true, solids: 1 })
  expect(Math.abs(played.part('part').volume - volume)).toBeLessThan(share * volume)
  return played
}
