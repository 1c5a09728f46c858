import { aboutAxis } from '../../src/geometry/rotation.ts'
import { scale, unit, type Vec3 } from '../../src/geometry/vector.ts'

export type Random = ReturnType<typeof seeded>

/** A repeatable source of numbers, directions and rotations. */
export function seeded(seed: number) {
  let state = (Math.imul(seed + 1, 2654435761) >>> 1) % 2147483647 || 1
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647
  const between = (low: number, high: number) => low + (high - low) * next()
  const direction = (): Vec3 => {
    const [z, angle] = [between(-1, 1), between(0, 2 * Math.PI)]
    return unit([Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z])
  }
  return {
    between,
    direction,
    /** Normally distributed along each axis, by Box and Muller's method. */
    scattered: (deviation: number) =>
      [0, 1, 2].map(
        () => deviation * Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()),
      ) as unknown as Vec3,
    within: (radius: number) => scale(direction(), radius * Math.cbrt(next())),
    rotation: (radians = between(0, Math.PI)) => aboutAxis(direction(), radians),
    pick: <Item>(items: readonly Item[]) => items[Math.floor(next() * items.length)]!,
  }
}
