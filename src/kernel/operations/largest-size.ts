/** The search ends after this many milliseconds, with the best that it has. */
const PATIENCE = 2500
/**
 * The smallest size tried is the lesser of this fraction of the failing size and this size. Below it, nothing works.
 */
const [LEAST_SHARE, TINY] = [1 / 50, 0.05]

export type Search =
  /** If it is not `complete`, larger sizes may work too. */
  { readonly size: number; readonly complete: boolean } | { readonly size?: undefined; readonly complete: boolean }

const toDigits = (value: number, digits: number) => Number(value.toPrecision(digits))

/** By bisection, the largest size below `failing` that `works`, to three digits. Smaller sizes are assumed to work. */
export function largestSize(failing: number, works: (size: number) => boolean): Search {
  const deadline = performance.now() + PATIENCE
  const least = toDigits(Math.min(failing * LEAST_SHARE, TINY), 1)
  let [good, bad]: [number | undefined, number] = [undefined, failing]
  for (const size of [toDigits(failing / 2, 1), toDigits(failing / 8, 1), least]) {
    if (good !== undefined) break
    if (performance.now() > deadline) return { complete: false }
    if (works(size)) good = size
    else bad = size
  }
  if (good === undefined) return { complete: true }
  // Round numbers come first, since limits often are round.
  for (const digits of [1, 2, 3]) {
    for (;;) {
      const size = toDigits((good + bad) / 2, digits)
      if (size <= good || size >= bad) break
      if (performance.now() > deadline) return { size: good, complete: false }
      if (works(size)) good = size
      else bad = size
    }
  }
  return { size: good, complete: true }
}
