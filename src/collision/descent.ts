import { type Allowance, type Hierarchy, isLeaf, secondChild, UNLIMITED, WORDS } from './hierarchy.ts'

/** What a descent looks for. Nodes `i` and `j` are of the hierarchies `a` and `b`. */
export interface Quarry {
  /** What comparing two boxes costs. */
  readonly boxCost: number
  readonly areApart: (a: Float32Array, i: number, b: Float32Array, j: number) => boolean
  /** Compares two leaves' triangles, and says what that cost; negated, if it found something. */
  readonly compare: (a: Hierarchy, i: number, b: Hierarchy, j: number) => number
}

function isLarger(a: Float32Array, i: number, b: Float32Array, j: number): boolean {
  const girth = a[i + 3]! + a[i + 4]! + a[i + 5]! - a[i]! - a[i + 1]! - a[i + 2]!
  return girth > b[j + 3]! + b[j + 4]! + b[j + 5]! - b[j]! - b[j + 1]! - b[j + 2]!
}

/** A resumable traversal of two bounding-volume hierarchies at once. It starts at the pair of leaves last found. */
export class Descent {
  /** Pairs of nodes that are yet to be compared, up to `top`. */
  private readonly pending: number[] = []
  private top = 0
  private hasFound = false
  private foundI = 0
  private foundJ = 0

  get isUnderWay(): boolean {
    return this.top > 0
  }

  abandon(): void {
    this.top = 0
  }

  /** True at each find, false at the end, and undefined when `allowance` runs out. */
  proceed(a: Hierarchy, b: Hierarchy, quarry: Quarry, allowance: Allowance): boolean | undefined {
    if (this.top === 0) this.begin()
    allowance.left -= this.walk(a, b, quarry, Math.ceil(Math.min(allowance.left, UNLIMITED)) | 0)
    return this.hasFound || (this.top > 0 ? undefined : false)
  }

  /**
   * Returns the work spent.
   * It takes a number and not the allowance, whose varying object shapes would deoptimise it in V8.
   */
  private walk(a: Hierarchy, b: Hierarchy, { boxCost, areApart, compare }: Quarry, given: number): number {
    const { pending } = this
    let { top } = this
    let spent = 0
    let found = false
    while (top > 0 && spent < given && !found) {
      const j = pending[--top]!
      const i = pending[--top]!
      spent += boxCost
      if (areApart(a.boxes, i, b.boxes, j)) continue
      const aIsLeaf = isLeaf(a, i)
      const bIsLeaf = isLeaf(b, j)
      if (aIsLeaf && bIsLeaf) {
        const cost = compare(a, i, b, j)
        spent += Math.abs(cost)
        found = cost < 0
        this.foundI = found ? i : this.foundI
        this.foundJ = found ? j : this.foundJ
        continue
      }
      const opensA = bIsLeaf || (!aIsLeaf && isLarger(a.boxes, i, b.boxes, j))
      pending[top++] = opensA ? secondChild(a, i) : i
      pending[top++] = opensA ? j : secondChild(b, j)
      pending[top++] = opensA ? i + WORDS : i
      pending[top++] = opensA ? j : j + WORDS
    }
    this.top = top
    this.hasFound = found
    return spent
  }

  private begin(): void {
    const { pending, foundI, foundJ } = this
    pending[0] = pending[1] = 0
    pending[2] = foundI
    pending[3] = foundJ
    this.top = foundI + foundJ > 0 ? 4 : 2
  }
}
