/** A half-edge is one side of one triangle. It has the number of the corner that it starts from. */

export const nextHalf = (half: number): number => (half % 3 === 2 ? half - 2 : half + 1)

export const triangleOfHalf = (half: number): number => Math.floor(half / 3)

/** A stable counting sort. */
function orderedBy(items: Uint32Array, keys: Uint32Array, range: number): Uint32Array {
  const starts = new Uint32Array(range + 1)
  for (let i = 0; i < keys.length; i++) starts[keys[i]! + 1]!++
  for (let key = 0; key < range; key++) starts[key + 1]! += starts[key]!
  const ordered = new Uint32Array(items.length)
  for (let i = 0; i < items.length; i++) ordered[starts[keys[items[i]!]!]!++] = items[i]!
  return ordered
}

/** Visits each edge with its half-edges, in the order of their triangles. It takes linear time. */
export function forEachEdge(indices: Uint32Array, visit: (halves: readonly number[]) => void): void {
  const lows = indices.map((from, half) => Math.min(from, indices[nextHalf(half)]!))
  const highs = indices.map((from, half) => Math.max(from, indices[nextHalf(half)]!))
  const range = highs.reduce((most, vertex) => Math.max(most, vertex), 0) + 1
  const all = indices.map((_, half) => half)
  const ordered = orderedBy(orderedBy(all, highs, range), lows, range)
  for (let at = 0; at < ordered.length; ) {
    const first = ordered[at++]!
    const halves = [first]
    while (lows[ordered[at]!] === lows[first] && highs[ordered[at]!] === highs[first]) halves.push(ordered[at++]!)
    visit(halves)
  }
}

/** Cuts triangles at the new vertices that `middles` has for some half-edges. The costliest side is cut first. */
export function withSidesSplit(
  indices: Uint32Array,
  middles: ReadonlyMap<number, number>,
  costOf: (from: number, to: number) => number = () => 0,
): Uint32Array {
  const result: number[] = []
  const cut = (corners: readonly number[], mids: readonly (number | undefined)[]): void => {
    let [side, most] = [-1, -Infinity]
    for (let each = 0; each < 3; each++) {
      const cost = mids[each] === undefined ? -Infinity : costOf(corners[each]!, corners[nextHalf(each)]!)
      if (cost > most) [side, most] = [each, cost]
    }
    if (side < 0) return void result.push(corners[0]!, corners[1]!, corners[2]!)
    const [next, last] = [(side + 1) % 3, (side + 2) % 3]
    cut([corners[side]!, mids[side]!, corners[last]!], [undefined, undefined, mids[last]])
    cut([mids[side]!, corners[next]!, corners[last]!], [undefined, mids[next], undefined])
  }
  for (let at = 0; at < indices.length; at += 3)
    cut([indices[at]!, indices[at + 1]!, indices[at + 2]!], [middles.get(at), middles.get(at + 1), middles.get(at + 2)])
  return Uint32Array.from(result)
}
