/**
 * A computation that can be spread over frames. It yields the rough cost of each piece that it has done, in
 * microseconds. The costs are estimates, not readings of a clock, so a script gives the same result on any machine.
 */
export type Work<Result> = Generator<number, Result, void>

export const COST = {
  check: 5,
  firstOrder: 25,
  solve: 50,
  perBoxCompared: 0.1,
  perNodeVisited: 0.04,
  perCandidate: 0.5,
  pairing: 5,
  matching: 15,
  perPairingCompared: 0.05,
  overlap: 25,
  perNodePierced: 0.04,
  perFaceStopped: 0.2,
  weighing: 40,
  connection: 200,
} as const

/** Small costs are added up to about this before they are yielded, since yielding costs something too. */
export const PIECE = 30

/** Runs `work` until it is done or has used up `budget`, when it says how much it did use. */
export function proceed<Result>(work: Work<Result>, budget: number): IteratorResult<number, Result> {
  let spent = 0
  for (;;) {
    const step = work.next()
    if (step.done) return step
    spent += step.value
    if (spent >= budget) return { value: spent }
  }
}

export const finish = <Result>(work: Work<Result>): Result => proceed(work, Infinity).value as Result

/** The same work, which adds what it costs to `meter`. */
export function* metered<Result>(work: Work<Result>, meter: { spent: number }): Work<Result> {
  for (;;) {
    const step = proceed(work, PIECE)
    if (step.done) return step.value
    meter.spent += step.value
    yield step.value
  }
}
