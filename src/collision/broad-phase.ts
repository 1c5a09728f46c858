import type { Neighbourhood } from './neighbourhood.ts'

function meet(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  for (let k = 0; k < 3; k++) if (a[i + k]! > b[j + 3 + k]! || b[j + k]! > a[i + 3 + k]!) return false
  return true
}

/** Widens the box at `i` in `a` to take in the one at `j` in `b`. */
export function widen(a: Float64Array, i: number, b: Float64Array, j: number): void {
  for (let k = 0; k < 3; k++) {
    a[i + k] = Math.min(a[i + k]!, b[j + k]!)
    a[i + 3 + k] = Math.max(a[i + 3 + k]!, b[j + 3 + k]!)
  }
}

const around = new Float64Array(6)

/** Finds the pairs of parts that may run into each other, while some of them move in rigid clusters. */
export class BroadPhase {
  /** The parts that move, by index. */
  readonly movers: readonly number[]
  readonly mayMeet: (mover: string, other: string) => boolean
  private readonly clusters: readonly (readonly number[])[]
  /** For each part, the number of its cluster; −1 for one at rest, and −2 for one that is hidden. */
  private readonly clusterOf: Int32Array

  /** Pairs for which `mayMeet` is false are ignored. */
  constructor(
    neighbourhood: Neighbourhood,
    clusters: readonly (readonly string[])[],
    mayMeet: BroadPhase['mayMeet'] = () => true,
  ) {
    const { parts, hidden } = neighbourhood
    this.mayMeet = mayMeet
    this.clusters = clusters.map((ids) => ids.filter((id) => !hidden.has(id)).map((id) => neighbourhood.indexOf(id)))
    this.movers = this.clusters.flat()
    this.clusterOf = new Int32Array(parts.map(({ id }) => (hidden.has(id) ? -2 : -1)))
    for (const [cluster, members] of this.clusters.entries())
      for (const index of members) this.clusterOf[index] = cluster
  }

  /** Visits each pair whose `boxes` meet, once. The first of the two moves. */
  forPairs(boxes: Float64Array, visit: (mover: number, other: number) => void): void {
    const { clusters, clusterOf } = this
    for (let cluster = 0; cluster < clusters.length; cluster++) {
      const members = clusters[cluster]!
      for (let k = 0; k < 6; k++) around[k] = k < 3 ? Infinity : -Infinity
      for (let nth = 0; nth < members.length; nth++) widen(around, 0, boxes, 6 * members[nth]!)
      for (let other = 0; other < clusterOf.length; other++) {
        if (!meet(around, 0, boxes, 6 * other) || (clusterOf[other] !== -1 && clusterOf[other]! <= cluster)) continue
        for (let nth = 0; nth < members.length; nth++)
          if (meet(boxes, 6 * members[nth]!, boxes, 6 * other)) visit(members[nth]!, other)
      }
    }
  }
}
