/** Enough to begin with that no bump of a drawn curve falls between samples. */
const PIECES = 32
const DEEPEST = 12

/** The integral of a function, by Simpson's rule on pieces that are halved until they agree to a billionth. */
export function integralOf(at: (t: number) => number, first: number, last: number): number {
  const values = Array.from({ length: 2 * PIECES + 1 }, (_, i) => at(first + ((last - first) * i) / (2 * PIECES)))
  const tolerance = 1e-9 * Math.max(...values.map(Math.abs))
  const meanOver = (from: number, width: number, a: number, c: number, e: number, depth: number): number => {
    const [b, d] = [at(from + width / 4), at(from + (3 * width) / 4)]
    const [coarse, fine] = [(a + 4 * c + e) / 6, (a + 4 * b + 2 * c + 4 * d + e) / 12]
    if (depth === DEEPEST || !(Math.abs(fine - coarse) > 15 * tolerance)) return fine
    const half = width / 2
    return (meanOver(from, half, a, b, c, depth + 1) + meanOver(from + half, half, c, d, e, depth + 1)) / 2
  }
  const width = (last - first) / PIECES
  let total = 0
  for (let i = 0; i < PIECES; i++)
    total += width * meanOver(first + i * width, width, values[2 * i]!, values[2 * i + 1]!, values[2 * i + 2]!, 0)
  return total
}
