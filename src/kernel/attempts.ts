/** One try at making a shape. It counts as hung if it takes more than `ms` milliseconds. */
export interface Attempt {
  readonly key: string
  readonly ms: number
}

const countOf = (keys: ReadonlySet<string>, prefix: string) => [...keys].filter((key) => key.startsWith(prefix)).length

/**
 * OpenCASCADE cannot be interrupted, so each attempt is announced as it starts, and `undefined` as it ends. The
 * supervisor terminates a thread whose attempt overruns, and tells the next thread to skip that attempt.
 */
export class Attempts {
  readonly overran = new Set<string>()
  readonly crashed = new Set<string>()
  /** The one in progress; or, after a throw, the one that threw. */
  current: string | undefined
  /** How many times slower than usual this machine is. */
  slowness = 1
  private readonly announce: (attempt: Attempt | undefined) => void

  constructor(announce: Attempts['announce'] = () => {}) {
    this.announce = announce
  }

  /** The key of an attempt begins with that of its operation. */
  overrunsOf(operation: string): number {
    return countOf(this.overran, operation)
  }

  /** Whether an operation has caused so many kernel restarts that other sizes should not be tried. */
  areCostly(operation: string): boolean {
    return this.overrunsOf(operation) > 0 || countOf(this.crashed, operation) > 2
  }

  make<Result>(attempt: Attempt, work: () => Result): Result | undefined {
    if (this.overran.has(attempt.key) || this.crashed.has(attempt.key)) return undefined
    this.current = attempt.key
    this.announce({ ...attempt, ms: attempt.ms * this.slowness })
    try {
      const result = work()
      this.current = undefined
      return result
    } finally {
      this.announce(undefined)
    }
  }
}
