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

/** The item with the least `cost`; of equals, the first. */
export function leastBy<Item>(items: Iterable<Item>, cost: (item: Item) => number): Item | undefined {
  let best: Item | undefined
  let least = Infinity
  for (const item of items) {
    const value = cost(item)
    if (value < least) {
      best = item
      least = value
    }
  }
  return best
}

/** The items in order of `cost`, which is worked out once for each. */
export const sortedBy = <Item>(items: Iterable<Item>, cost: (item: Item) => number): Item[] =>
  Array.from(items, (item) => ({ item, cost: cost(item) }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ item }) => item)
